package cliquemst

import (
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol finds a minimum spanning tree of each component in O(log n) rounds, whatever the diameter.
var Protocol = node.Protocol{
	Name:    "clique-mst",
	Family:  course.Family,
	Summary: "a minimum spanning forest in the congested clique, in O(log n) rounds",
	Doc: `The graph is only the input: any vertex can send to any other. A phase of Boruvka's merging takes three
rounds. Neighbours tell each other their fragments; each vertex offers its lightest edge to another
fragment to the vertex with ID 1; and that takes the lightest of each fragment, merges, and answers.
There are at most log2 n phases, of at most 2m + 2n messages each. No pair carries two in a round.

Output: edges. Metric: weight, their sum.`,
	Example: "netdecomp run clique-mst gen:grid,rows=2,cols=300,weights=99 --model congest",
	Medium:  node.ByID,
	Weights: true,
	Resolve: premise.Undirected,
	Premise: premise.PlainWeights,
	Plan:    plan,
	Verify:  check,
	Bounds:  bounds,
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	verdict := verify.MinimumSpanningForest(g, params, outputs)
	verdict.Expect("phases", float64(outputs.Tallies["phases"]), float64(mostPhases(g)), "each phase at least halves the fragments")
	return verdict
}

func mostPhases(g *graph.Graph) int { return bits.Len(uint(g.Order() / 2)) }

// bounds counts one more round of tests, which finds that no edge leaves.
func bounds(g *graph.Graph, _ node.Params, _ *node.Outputs) (rounds, messages int) {
	phases := mostPhases(g)
	return 3*phases + 1, (phases+1)*2*g.Size() + phases*2*g.Order()
}
