// Package cliquemst finds a minimum spanning forest by Borůvka's merging in the congested clique, where
// the graph is only the input and any vertex can send a short message to any other. So a phase takes
// three rounds, however wide its fragments are.
package cliquemst

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

var (
	test   = node.NewKind("test", "@fragment")
	offer  = node.NewKind("offer", "~weight", "@other")
	rename = node.NewKind("rename", "@fragment")
	keep   = node.NewKind("keep", "@fragment", "@other") // a rename for one whose offer is taken
)

// refereeID is the vertex that merges the fragments.
const refereeID = 1

type vertex struct {
	fragment int
	ports    []int // in the order of the IDs that they lead to
	inside   bool  // all its neighbours are in its fragment, whose name it stops following
}

func plan(p *node.Plan) {
	vertices, referees := node.NewVar[vertex](p), node.NewVar[*referee](p)
	tree, phases := p.EdgeOutput(), p.Tally("phases", node.Max)

	p.Stage("merge", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		v := vertices.At(ctx)
		if v.fragment == 0 {
			ctx.Unprompted()
			v.start(ctx)
		}
		var offers []node.Message
		for _, message := range inbox {
			switch message.Kind() {
			case offer:
				offers = append(offers, message)
			case keep, rename:
				ctx.Because(message)
				if message.Kind() == keep {
					*tree.At(ctx) = append(*tree.At(ctx), v.portTo(ctx, message.Int(1)))
				}
				v.join(ctx, message.Int(0))
			}
		}
		v.offerLightest(ctx, inbox)
		if len(offers) > 0 {
			if *referees.At(ctx) == nil {
				*referees.At(ctx) = newReferee(ctx.N())
			}
			(*referees.At(ctx)).merge(ctx, offers)
			*phases.At(ctx)++
		}
	})
}

func (v *vertex) start(ctx *node.Context) {
	v.ports = make([]int, ctx.Degree())
	for port := range v.ports {
		v.ports[port] = port
	}
	slices.SortFunc(v.ports, func(a, b int) int { return ctx.Neighbor(a) - ctx.Neighbor(b) })
	v.join(ctx, ctx.ID())
}

// join takes a fragment's name, and tells it to the neighbours in the input graph.
func (v *vertex) join(ctx *node.Context, fragment int) {
	v.fragment = fragment
	for _, port := range v.ports {
		ctx.SendTo(ctx.Neighbor(port), test, fragment)
	}
}

// offerLightest tells the referee the lightest edge to a neighbour that names another fragment. A vertex that
// has none gets no answer and so falls silent. Its neighbours lose nothing, being in its fragment for good.
func (v *vertex) offerLightest(ctx *node.Context, inbox []node.Message) {
	var best edge
	tested := false
	for _, message := range inbox {
		if v.inside || message.Kind() != test {
			continue
		}
		tested = true
		if message.Int(0) == v.fragment {
			continue
		}
		other := ctx.Sender(message)
		e := edge{weight: ctx.Weight(v.portTo(ctx, other)), from: ctx.ID(), to: other}
		if e.beats(best) {
			ctx.Because(message)
			best = e
		}
	}
	if best != (edge{}) {
		ctx.SendTo(refereeID, offer, node.PackReal(best.weight), best.to)
	} else if tested {
		v.inside = true
	}
}

func (v *vertex) portTo(ctx *node.Context, id int) int {
	at, found := slices.BinarySearchFunc(v.ports, id, func(port, id int) int { return ctx.Neighbor(port) - id })
	if !found {
		panic("was told of an edge that it does not have")
	}
	return v.ports[at]
}
