package rulingset

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a ruling set for all vertices.
var Protocol = node.Protocol{
	Name:    "ruling-set",
	Summary: "vertices that are far apart, yet near every vertex",
	Doc: `Members are at least --separation apart. With s that separation, every vertex is within
(s-1) * beta of a member, or within (s-1) * ceil(log2 n) if deterministic.

Output: member. Metric: reach, the largest distance to a member.`,
	Example: `netdecomp run ruling-set gen:grid,rows=100,cols=100 --separation 5
netdecomp run ruling-set gen:gnm,n=10000,m=30000 --deterministic`,
	Params: []node.Param{
		{Name: "separation", Default: "3", Min: 2, Max: 1000, Doc: "least distance between members"},
		param.Beta,
		{Name: "deterministic", Type: node.BoolParam, Doc: "use the bits of the IDs, and no randomness"},
		param.C,
	},
	Resolve: func(params *node.Params, _ node.Network) error {
		if params.Bool("deterministic") {
			return params.Exclude("tunes the randomised ruling set, and does not go with --deterministic", "beta", "c")
		}
		return nil
	},
	Plan: func(p *node.Plan) {
		member := p.Output("member", node.Flag)
		p.Stage("candidates", 0, func(ctx *node.Context, _ []node.Message) {
			ctx.Unprompted()
			*member.At(ctx) = 1
		})
		configOf(p.Params).Thin(p, supernode.New(p, 1).Top().Power(p.Int("separation")-1), member)
	},
	Verify: func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		separation := params.Int("separation")
		return verify.RulingSet(g, outputs, separation, (separation-1)*configOf(params).Reach(g.Order()))
	},
}

func configOf(params node.Params) Config {
	if params.Bool("deterministic") {
		return Config{Deterministic: true}
	}
	return Config{Beta: params.Int("beta"), C: params.Float("c"), Scheduled: params.Paper()}
}
