// Package lowintersecting computes the low-intersecting partitions of Busch, Dutta, Radhakrishnan,
// Rajaraman and Srinivasagopalan (2012), in which every ball of radius gamma meets few clusters.
package lowintersecting

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a low-intersecting partition as a strong separated decomposition.
var Protocol = node.Protocol{
	Name:    "low-intersecting",
	Summary: "connected clusters of which every ball of radius gamma meets few",
	Doc: `Runs a strong (2 gamma + 1)-separated decomposition. A ball of radius gamma could meet each
label only once, so the labels need not be computed.

Outputs: cluster, level. Metrics: alpha, the largest strong diameter over gamma; and beta, also
called intersections, the most clusters that one ball meets.`,
	Example: "netdecomp run low-intersecting gen:grid,rows=100,cols=100 --gamma 2",
	Params: []node.Param{
		param.K, {Name: "gamma", Default: "1", Min: 1, Max: 100, Doc: "radius of the balls"},
		param.Partition("ruling"), param.Beta, param.C,
	},
	Resolve: func(params *node.Params, _ node.Network) error { return param.ResolvePartition(params) },
	Plan:    func(p *node.Plan) { configOf(p.Params).Stages(p).Publish(p) },
	Verify:  check,
}

func configOf(params node.Params) decompose.Config {
	config := decompose.ConfigOf(params)
	config.Sigma, config.Labeling = 2*params.Int("gamma")+1, decompose.None
	return config
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	config, gamma := configOf(params), params.Int("gamma")
	report := config.Verify(g, outputs)
	if !report.Valid() {
		return report
	}
	beta := float64(verify.Intersections(g, outputs, gamma))
	report.Measure("alpha", report.Metrics["diameter"]/float64(gamma))
	report.Measure("beta", beta)
	report.Measure("intersections", beta)
	report.Expect("clusters in a ball", beta, math.Floor(config.HDegree(g.Order()))+1, "")
	return report
}
