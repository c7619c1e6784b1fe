package floodset

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

var valueInput = node.Input{Name: "value", Type: node.Real, Optional: true, Doc: "the number that it proposes (default its ID)"}

// Protocol makes the vertices that do not crash decide on the same value, if at most f do.
var Protocol = node.Protocol{
	Name:    "floodset",
	Family:  course.Family,
	Summary: "agree on one value although f vertices crash, in f + 1 rounds",
	Doc: `In each of f + 1 rounds a vertex tells all others the least value that it has heard of, and then it
decides on that. If at most f vertices crash, there is a round in which none does, and after it all know
the same. The graph must be complete. Lost or delayed messages can break agreement.

Input: value, by default the ID. Output: decision, null if the vertex crashed.`,
	Example: `netdecomp run floodset gen:clique,n=5 --f 2 --crashes 2
netdecomp stress floodset gen:clique,n=4 --f 1 --crashes 2 -o scenario.csv`,
	Params:  []node.Param{{Name: "f", Default: "1", Max: 1e9, Doc: "how many crashes it tolerates"}},
	Inputs:  []node.Input{valueInput},
	Premise: premise.Complete,
	Plan:    plan,
	Verify:  check,
	Bounds:  bounds,
}

func check(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
	return verify.Consensus(g, outputs, valueInput)
}

func bounds(g *graph.Graph, params node.Params, _ *node.Outputs) (rounds, messages int) {
	rounds = params.Int("f") + 1
	return rounds, 2 * g.Size() * rounds
}
