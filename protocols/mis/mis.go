// Package mis computes a maximal independent set through a network decomposition.
package mis

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/clusterwise"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a maximal independent set, one label after another.
var Protocol = node.Protocol{
	Name:    "mis",
	Summary: "a maximal independent set through a decomposition",
	Doc: `Clusters act label by label. Each leader gathers its cluster and the vertices beside it, and adds
greedily those of its own that have no neighbour in the set.

Output: member. Metric: largest_view, the most vertices that one leader gathered.`,
	Example: "netdecomp run mis gen:gnm,n=10000,m=50000 --k 4",
	Params:  []node.Param{param.K, param.Partition("random"), param.Beta, param.C},
	Resolve: func(params *node.Params, _ node.Network) error { return param.ResolvePartition(params) },
	Plan:    plan,
	Verify:  check,
}

func plan(p *node.Plan) {
	config, member := decompose.ConfigOf(p.Params), p.Output("member", node.Flag)
	clusters := config.Stages(p)
	clusters.Survey(p, "choose", clusterwise.Watch(p)(supernode.Survey{
		Reach: 1, Turn: clusters.Label, Turns: config.Palette(p.N()),
		VertexFacts: func(ctx *node.Context, facts []int) []int { return append(facts, *member.At(ctx)) },
		Decide:      choose,
		OnVertex:    func(ctx *node.Context, _ int) { *member.At(ctx) = 1 },
	}))
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	report := verify.MaximalIndependentSet(g, params, outputs)
	clusterwise.MeasureView(&report, outputs)
	return report
}

func choose(_ *node.Context, view *supernode.View) {
	neighbors := make([][]int32, len(view.Vertices))
	for _, e := range view.Edges {
		neighbors[e.From], neighbors[e.To] = append(neighbors[e.From], e.To), append(neighbors[e.To], e.From)
	}
	for v := range view.Members {
		verdict := 1
		for _, u := range neighbors[v] {
			if other := &view.Vertices[u]; other.Facts[0] == 1 || other.Verdict == 1 {
				verdict = 0
			}
		}
		view.Vertices[v].Verdict = verdict
	}
}
