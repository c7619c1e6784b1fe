// Package trianglefree colours a triangle-free graph with O(n^(1/2+epsilon)) colours, in constant
// time and with short messages.
package trianglefree

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/firstfit"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
)

// Protocol colours a triangle-free network.
var Protocol = node.Protocol{
	Name:    "color-triangle-free",
	Summary: "colour a triangle-free graph with n^(1/2+epsilon) colours, in constant time within CONGEST",
	Doc: `Decomposes with k = 2, so that each cluster is a star or one vertex, and labels at random. A star
has no edge between two leaves, so it needs two colours for its label. The tight profile then
recolours first-fit, one colour class after another. A graph with a triangle is refused.

Output: color.`,
	Example: "netdecomp run color-triangle-free gen:grid,rows=50,cols=50 --profile paper --model congest",
	Params:  []node.Param{param.Epsilon, param.C},
	Premise: func(g *graph.Graph, _ node.Params) error { return colorkit.RequireGirth(g, 3) },
	Plan:    plan,
	Verify: func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		return colorkit.VerifyWithBound(g, outputs, 2*configOf(params).Palette(g.Order()))
	},
}

func configOf(params node.Params) decompose.Config {
	config := decompose.ConfigOf(params)
	config.K, config.Labeling = 2, decompose.ArbRandom
	return config
}

func plan(p *node.Plan) {
	stars, color := configOf(p.Params).Stages(p), p.Output("color", node.Number)
	p.Stage("colour stars", 0, func(ctx *node.Context, _ []node.Message) {
		stars.Label.Recall(ctx)
		*color.At(ctx) = 2 * *stars.Label.At(ctx)
		if stars.Leader(ctx) == ctx.ID() {
			*color.At(ctx)--
		}
	})
	if !p.Paper() {
		firstfit.Iterate(p, color)
	}
}
