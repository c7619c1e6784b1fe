// Package matching computes a maximal matching through a network decomposition.
package matching

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/clusterwise"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a maximal matching, one label after another.
var Protocol = node.Protocol{
	Name:    "matching",
	Summary: "a maximal matching through a decomposition",
	Doc: `Clusters act label by label. Each leader gathers the edges that touch its cluster, and takes
greedily those with two free ends. The decomposition is 3-separated, so no two clusters that act
together can claim one vertex.

Output: edges. Metric: largest_view, the most vertices that one leader gathered.`,
	Example: "netdecomp run matching gen:grid,rows=50,cols=50",
	Params:  []node.Param{param.K, param.Partition("random"), param.Beta, param.C},
	Resolve: func(params *node.Params, _ node.Network) error { return param.ResolvePartition(params) },
	Plan:    plan,
	Verify:  check,
}

func plan(p *node.Plan) {
	config, edges, matched := decompose.ConfigOf(p.Params), p.EdgeOutput(), node.NewVar[int](p)
	config.Sigma, config.Weak = 3, true
	clusters := config.Stages(p)
	clusters.Survey(p, "choose", clusterwise.Watch(p)(supernode.Survey{
		Reach: 1, Turn: clusters.Label, Turns: config.Palette(p.N()),
		VertexFacts: func(ctx *node.Context, facts []int) []int { return append(facts, *matched.At(ctx)) },
		Decide: func(_ *node.Context, view *supernode.View) {
			for i, e := range view.Edges {
				if u, v := &view.Vertices[e.From], &view.Vertices[e.To]; u.Facts[0]+u.Verdict+v.Facts[0]+v.Verdict == 0 {
					view.Edges[i].Verdict, u.Verdict, v.Verdict = 1, 1, 1
				}
			}
		},
		OnVertex: func(ctx *node.Context, _ int) { *matched.At(ctx) = 1 },
		OnEdge:   func(ctx *node.Context, port, _ int) { *edges.At(ctx) = []int{port} },
	}))
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	report := verify.MaximalMatching(g, params, outputs)
	clusterwise.MeasureView(&report, outputs)
	return report
}
