package cliquemst

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/boruvka"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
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
	Verify:  boruvka.Check,
	Bounds:  bounds,
}

// bounds counts one more round of tests, which finds that no edge leaves.
func bounds(g *graph.Graph, _ node.Params, _ *node.Outputs) (rounds, messages int) {
	phases := boruvka.MostPhases(g)
	return 3*phases + 1, (phases+1)*2*g.Size() + phases*2*g.Order()
}
