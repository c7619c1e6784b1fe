package verify

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// rows is an adjacency structure.
type rows struct {
	first []int
	head  []int32
}

func (r *rows) of(v int32) []int32 { return r.head[r.first[v]:r.first[v+1]] }

// fetch reads both ends of some rows, and returns a sum of no meaning. In a large graph a search
// mostly waits for memory, and these reads wait together.
func (r *rows) fetch(vertices []int32) (sum int32) {
	for _, v := range vertices {
		if row := r.of(v); len(row) > 0 {
			sum += row[0] + row[len(row)-1]
		}
	}
	return sum
}

// newRows holds the pairs as arcs: forwards, backwards, or both.
func newRows(n int, pairs [][2]int32, forwards, backwards bool) *rows {
	r := &rows{first: make([]int, n+2)}
	each := func(visit func(from, to int32)) {
		for _, pair := range pairs {
			if forwards {
				visit(pair[0], pair[1])
			}
			if backwards {
				visit(pair[1], pair[0])
			}
		}
	}
	each(func(from, _ int32) { r.first[from+2]++ })
	for v := range n + 1 {
		r.first[v+1] += r.first[v]
	}
	r.head = make([]int32, r.first[n+1])
	each(func(from, to int32) {
		r.head[r.first[from+1]] = to
		r.first[from+1]++
	})
	return r
}

// hasArc reports whether g has an edge that may be taken from u to v.
func hasArc(g *graph.Graph, u, v int32) bool {
	if u < 0 || int(u) >= g.Order() {
		return false
	}
	port, found := g.Port(int(u), int(v))
	return found && (!g.Directed() || g.Directions(int(u))[port]&graph.Out != 0)
}

// realEdges requires that the output edges are the graph's, and reports whether that is so.
func realEdges(report *node.Report, g *graph.Graph, outputs *node.Outputs) bool {
	var found faults
	for _, edge := range outputs.Edges {
		if !hasArc(g, edge[0], edge[1]) {
			found.add(func() string {
				if uint(edge[0]) >= uint(g.Order()) || uint(edge[1]) >= uint(g.Order()) {
					return "an edge ends at no vertex"
				}
				return fmt.Sprintf("there is no edge from %s to %s", g.Name(int(edge[0])), g.Name(int(edge[1])))
			})
		}
	}
	report.Measure("edges", float64(len(outputs.Edges)))
	return forbid(report, "edges not in the graph", found)
}

// ruler measures distances by searching from both ends, always growing the cheaper side.
type ruler struct {
	sides   [2]side
	steps   int   // taken so far
	fetched int32 // keeps the compiler from dropping the fetches
}

type side struct {
	search

	rows *rows
	cost int // of growing the last layer
}

func newRuler(n int, out, in *rows) *ruler {
	return &ruler{sides: [2]side{{rows: out, search: newSearch(n)}, {rows: in, search: newSearch(n)}}}
}

// distance returns the length of a shortest path from u to v, or limit+1 if that is less. With
// detour set, the path may not be the arc from u to v itself.
func (r *ruler) distance(u, v int32, limit int, detour bool) int {
	ends := [2]int32{u, v}
	for i := range r.sides {
		s := &r.sides[i]
		s.restart(ends[i])
		s.cost = len(s.rows.of(ends[i]))
	}
	for length := 1; length <= limit; length++ {
		i := 0
		if r.sides[1].cost < r.sides[0].cost {
			i = 1
		}
		s, other := &r.sides[i], &r.sides[1-i]
		if s.cost == 0 {
			break
		}
		r.steps += s.cost
		s.cost = 0
		layer := s.nextLayer()
		r.fetched += s.rows.fetch(layer)
		for _, x := range layer {
			for _, y := range s.rows.of(x) {
				switch {
				case detour && x == ends[i] && y == ends[1-i]:
				case other.seen.has(y):
					return length
				case length < limit && s.seen.add(y):
					s.push(y)
					s.cost += len(s.rows.of(y))
				}
			}
		}
	}
	return limit + 1
}
