// Package skeleton computes a sparse spanning subgraph from a network decomposition: the clusters'
// trees, and one edge for each pair of adjacent clusters.
package skeleton

import (
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes the skeleton.
var Protocol = node.Protocol{
	Name:    "skeleton",
	Summary: "a spanner with O(n^(1+1/k)) edges: cluster trees, and one edge between adjacent clusters",
	Doc: `Decomposes the graph, deterministically by default, and keeps each cluster's tree and one edge
for each pair of adjacent clusters.

Output: edges. Metric: stretch, the largest distance in the skeleton between the ends of an edge.`,
	Example: "netdecomp run skeleton gen:gnm,n=2000,m=40000 --k 4",
	Params:  []node.Param{param.K, param.Partition("deterministic"), param.Beta, param.C},
	Resolve: func(params *node.Params, _ node.Network) error { return param.ResolvePartition(params) },
	Plan:    plan,
	Verify:  check,
}

var cluster = node.NewKind("cluster", "level", "@leader")

// link is a port that leads to another cluster.
type link struct{ leader, port int }

func plan(p *node.Plan) {
	config := decompose.ConfigOf(p.Params)
	config.Labeling = decompose.None
	clusters, edges, links := config.Stages(p), p.EdgeOutput(), node.NewVar[[]link](p)

	// Of two adjacent clusters the lower one answers for the edge, so none has more than its H-degree.
	p.Stage("meet", 1, func(ctx *node.Context, inbox []node.Message) {
		level, leader := clusters.Level(ctx), clusters.Leader(ctx)
		if ctx.Round() == 0 {
			clusters.Recall(ctx)
			ctx.Broadcast(cluster, level, leader)
			if port, found := clusters.ParentPort(ctx); found {
				*edges.At(ctx) = append(*edges.At(ctx), port)
			}
		}
		for _, m := range inbox {
			if m.Int(0) > level || (m.Int(0) == level && m.Int(1) > leader) {
				*links.At(ctx) = append(*links.At(ctx), link{m.Int(1), m.Port})
			}
		}
	})
	clusters.Elect(p, "choose edges", func(ctx *node.Context) (leaders []int) {
		for _, l := range *links.At(ctx) {
			leaders = append(leaders, l.leader)
		}
		return leaders
	}, func(ctx *node.Context, leader int) {
		mine := *links.At(ctx)
		*edges.At(ctx) = append(*edges.At(ctx), mine[slices.IndexFunc(mine, func(l link) bool { return l.leader == leader })].port)
	})
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	config, n := decompose.ConfigOf(params), float64(g.Order())
	// An edge's ends are joined through their two trees and the edge between them.
	report := verify.Stretch(g, outputs, 2*config.Diameter(g.Order(), config.K)+1)
	report.Expect("edges", float64(len(outputs.Edges)), math.Floor(n*config.HDegree(g.Order())+n), "")
	return report
}
