package spanner

import (
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/solve"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// task is a leader's work: it turns a view into a client-server spanner problem.
type task struct {
	stretch  int
	directed bool
}

// span adds edges that span those the cluster owns. An edge belongs to the cluster of its tail, or
// of its end with the smaller ID. As published only edges inside a cluster are spanned, which
// leaves out all that join two clusters.
func (t task) span(view *supernode.View, effort solve.Effort) solve.Quality {
	return t.solve(view, effort, func(e *solve.Edge, kept bool) {
		owner := e.From
		if !t.directed && view.Vertices[e.To].ID < view.Vertices[e.From].ID {
			owner = e.To
		}
		e.Client, e.Server, e.Given = int(owner) < view.Members, !kept, kept
	})
}

// improve chooses the edges inside the cluster anew, such that all that they spanned stay spanned.
func (t task) improve(view *supernode.View, effort solve.Effort) solve.Quality {
	return t.solve(view, effort, func(e *solve.Edge, kept bool) {
		inside := int(max(e.From, e.To)) < view.Members
		e.Client, e.Server, e.Given, e.Start = true, inside, kept && !inside, kept && inside
	})
}

// solve gives each edge or arc its roles, solves, and writes what changed as verdicts.
func (t task) solve(view *supernode.View, effort solve.Effort, cast func(e *solve.Edge, kept bool)) solve.Quality {
	type origin struct {
		edge      int32
		direction graph.Direction
	}
	directions := []graph.Direction{graph.Both}
	if t.directed {
		directions = []graph.Direction{graph.Out, graph.In}
	}
	instance := solve.Spanner{Vertices: len(view.Vertices), Stretch: t.stretch, Directed: t.directed, Edges: make([]solve.Edge, 0, len(view.Edges))}
	origins := make([]origin, 0, len(view.Edges))
	for i, seen := range view.Edges {
		existing, kept := unpack(seen.Fact)
		for _, direction := range directions {
			if existing&direction == 0 {
				continue
			}
			e := solve.Edge{From: seen.From, To: seen.To}
			if direction == graph.In {
				e.From, e.To = e.To, e.From
			}
			cast(&e, kept&direction != 0)
			if e.Start {
				view.Edges[i].Verdict |= pack(0, direction)
			}
			instance.Edges, origins = append(instance.Edges, e), append(origins, origin{int32(i), direction})
		}
	}
	chosen, quality := instance.Solve(effort)
	for _, e := range chosen {
		if o := origins[e]; instance.Edges[e].Start {
			view.Edges[o.edge].Verdict &^= pack(0, o.direction)
		} else {
			view.Edges[o.edge].Verdict |= pack(o.direction, 0)
		}
	}
	return quality
}
