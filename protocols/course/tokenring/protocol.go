package tokenring

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
)

// Protocol passes one token round a directed ring, and comes to do so from any state.
var Protocol = node.Protocol{
	Name:    "token-ring",
	Family:  course.Family,
	Summary: "come to have one token on a ring, from any state",
	Doc: `Dijkstra's self-stabilising algorithm. Each vertex shows its successor a counter from 0 to n. The vertex
with ID 1 has a token if its counter equals its predecessor's, and then adds one. Any other has a token
if they differ, and then copies. The graph must be one directed cycle, as gen:ring is.

Outputs: token and counter, in the last round. Series: tokens. Metric: settled, the first round from which
there is one token for good.`,
	Example:    `netdecomp run token-ring gen:ring,n=16 --corrupt --rounds 200`,
	Params:     []node.Param{{Name: "rounds", Min: 1, Max: 1e9, Doc: "how long it runs (default 4n)"}},
	Directions: true,
	Resolve: func(params *node.Params, network node.Network) error {
		params.DefaultNumber("rounds", float64(4*max(1, network.Vertices)))
		return nil
	},
	Premise: ring,
	Plan:    plan,
	Verify:  check,
	Bounds:  bounds,
}

func ring(g *graph.Graph, _ node.Params) error {
	const wanted = "the graph must be one directed cycle, as gen:ring is"
	if g.Order() == 0 {
		return node.Inputf("%s, and it has no vertices", wanted)
	}
	for v := range g.Order() {
		if g.Degree(v) != 2 || !slices.Contains(g.Directions(v), graph.Out) || !slices.Contains(g.Directions(v), graph.In) {
			return node.Inputf("%s, and vertex %s does not have just one arc in and one arc out", wanted, g.Name(v))
		}
	}
	successor := func(v int) int { return int(g.Neighbors(v)[slices.Index(g.Directions(v), graph.Out)]) }
	length := 1
	for v := successor(0); v != 0; v = successor(v) {
		length++
	}
	if length < g.Order() {
		return node.Inputf("%s, and the cycle through %s has only %d of the %d vertices", wanted, g.Name(0), length, g.Order())
	}
	return nil
}

func check(g *graph.Graph, _ node.Params, outputs *node.Outputs) (report node.Report) {
	var holders []string
	for v, token := range outputs.Column("token") {
		if token != 0 {
			holders = append(holders, g.Name(v))
		}
	}
	switch len(holders) {
	case 0:
		report.Require("tokens too many or too few", 1, 0, "no vertex has one at the end")
	case 1:
		report.Require("tokens too many or too few", 0, 0, "")
	default:
		report.Require("tokens too many or too few", float64(len(holders)-1), 0, fmt.Sprintf("vertices %s and %s both have one at the end", holders[0], holders[1]))
	}
	return report
}

func bounds(g *graph.Graph, params node.Params, _ *node.Outputs) (rounds, messages int) {
	return params.Int("rounds"), g.Order() * params.Int("rounds")
}
