package partition

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/rulingset"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol runs one partition step by itself.
var Protocol = node.Protocol{
	Name:    "partition",
	Summary: "split into a low-degree set and a few small clusters (Procedure Partition)",
	Doc: `Each vertex becomes a centre with probability 1/q, and those within sigma-1 of a centre join
one. With high probability there are at most 2n/q clusters, and each vertex left over (the set A)
has at most c q ln n others within sigma-1. With a ruling set as centres (RS-Partition), the bounds
are n/q and q and always hold, and the clusters are wider.

Output: cluster, the centre's name, or null in A.`,
	Example: `netdecomp run partition gen:gnm,n=10000,m=100000 --q 10
netdecomp run partition gen:grid,rows=100,cols=100 --q 10 --sigma 3 --partition ruling`,
	Params: []node.Param{
		{Name: "q", Type: node.FloatParam, Min: 1, Max: 1e9, Doc: "about one vertex in q becomes a centre (default n^(1/3))"},
		param.Partition("random"), param.Beta, param.Sigma, param.C,
	},
	Resolve: func(params *node.Params, network node.Network) error {
		params.DefaultNumber("q", formula.Root(network.Vertices, 3))
		return param.ResolvePartition(params)
	},
	Plan: func(p *node.Plan) {
		p.Publish("cluster", node.Vertex, configOf(p.Params).Stages(p, supernode.New(p, 1).Top()))
	},
	Verify: func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		config, n := configOf(params), float64(g.Order())
		split := verify.Split{Radius: config.Radius(g.Order()), Hops: config.Hops,
			Degree: float64(formula.Ceil(config.Q) - 1), Clusters: math.Floor(n / config.Q), Certain: true}
		if config.Ruling == nil {
			// The paper bounds the clusters only for q < n/(2c ln n). Past that, the bound at that q holds.
			likely := params.Float("c") * formula.Log(g.Order())
			split.Degree, split.Clusters, split.Certain = math.Ceil(config.Q*likely), math.Ceil(2*max(n/config.Q, 2*likely)), false
		}
		return verify.Partition(g, outputs, split)
	},
}

func configOf(params node.Params) Config {
	config := Config{Q: params.Float("q"), Hops: params.Int("sigma") - 1}
	switch params.Text("partition") {
	case "ruling":
		config.Ruling = &rulingset.Config{Beta: params.Int("beta"), C: params.Float("c"), Scheduled: params.Paper()}
	case "deterministic":
		config.Ruling = &rulingset.Config{Deterministic: true}
	}
	return config
}
