package beepmis

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a maximal independent set in O(log^2 n) rounds with high probability.
var Protocol = node.Protocol{
	Name:    "beep-mis",
	Family:  course.Family,
	Summary: "a maximal independent set, by beeps alone",
	Doc: `A vertex beeps or listens, and a listener learns only whether some neighbour beeped. In each phase every
undecided vertex spells out a number: random bits, and then its ID. It beeps for a 1 and listens for a 0,
and if it hears a beep it waits for the next phase. One that gets to the end joins and beeps once more,
and its neighbours drop out. The set is always right. With high probability it takes O(log n) phases,
of about 2 log2 n rounds each.

Output: member.`,
	Example: "netdecomp run beep-mis gen:grid,rows=10,cols=10",
	Medium:  node.Beeps,
	Resolve: resolve,
	Plan:    plan,
	Verify:  verify.MaximalIndependentSet,
	Bounds:  bounds,
}

func resolve(params *node.Params, _ node.Network) error {
	if params.Changing() {
		return node.Inputf("beep-mis needs edges that stay: with contacts or movement there is no one graph for its set to be independent in")
	}
	return nil
}

func bounds(g *graph.Graph, _ node.Params, _ *node.Outputs) (rounds, messages int) {
	return formula.Phases(g.Order()) * phaseLength(g.Order()), 0
}
