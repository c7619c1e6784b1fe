package mst

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/boruvka"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
)

// Protocol finds a minimum spanning tree of each component.
var Protocol = node.Protocol{
	Name:    "mst",
	Family:  course.Family,
	Summary: "a minimum spanning forest, by Boruvka's merging",
	Doc: `Each vertex starts as a fragment. In each phase every fragment finds the lightest edge that leaves it,
and merges across that edge, as in Gallager, Humblet and Spira's algorithm. IDs break ties, and weights
may be negative. There are at most log2 n such phases, of O(n) rounds and O(m + n) messages each.

Output: edges. Metric: weight, their sum. The check "phases" counts those that merge: the costs list one
more, which finds that no edge leaves.`,
	Example: "netdecomp run mst gen:grid,rows=3,cols=3,weights=9",
	Weights: true,
	Resolve: premise.Undirected,
	Premise: premise.PlainWeights,
	Plan:    plan,
	Verify:  boruvka.Check,
	Bounds:  bounds,
}

// bounds counts one more phase, which finds that no edge leaves. A phase tests each edge both ways, and
// then crosses each tree three times.
func bounds(g *graph.Graph, _ node.Params, _ *node.Outputs) (rounds, messages int) {
	n, phases := g.Order(), boruvka.MostPhases(g)+1
	return phases * (3*n + 1), phases * (2*g.Size() + 3*n)
}
