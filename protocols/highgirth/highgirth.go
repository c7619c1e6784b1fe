// Package highgirth colours a graph of girth above 2k with O(n^(1/k+epsilon)) colours, in constant
// time and with short messages, over the peeled H-partition of Barenboim and Elkin (2008).
package highgirth

import (
	"fmt"
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/firstfit"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/randomcolor"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// Protocol colours a network of high girth.
var Protocol = node.Protocol{
	Name:    "color-high-girth",
	Summary: "colour a graph of girth above 2k with n^(1/k+epsilon) colours, in constant time within CONGEST",
	Doc: `A graph with no short cycle is sparse throughout, so peeling off the vertices of low degree soon
leaves none. The layers are then coloured at random, last first. The tight profile starts peeling at
degree 1, raises that by factors of 1+epsilon, and colours first-fit. A graph with a cycle of
--girth edges or fewer is refused.

Output: color.`,
	Example: "netdecomp run color-high-girth gen:cycle,n=1001 --girth 6 --profile paper --model congest",
	Params: []node.Param{
		{Name: "girth", Default: "4", Min: 4, Max: 1 << 30, Doc: "every cycle of the graph is longer than this"},
		param.Epsilon, param.C,
	},
	Premise: func(g *graph.Graph, params node.Params) error { return colorkit.RequireGirth(g, params.Int("girth")) },
	Plan:    plan,
	Verify: func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		return colorkit.VerifyWithBound(g, outputs, colorer(params, g.Order()).Palette(g.Order()))
	},
}

// colorer spends half of epsilon on the degree A of the layers, and half on the palette. No subgraph
// has an average degree above n^(1/k) + 1, so each peeling leaves at most one vertex in n^(epsilon/2).
func colorer(params node.Params, n int) randomcolor.Config {
	half := params.Float("epsilon") / 2
	degree := (formula.Root(n, params.Int("girth")/2) + 1) * math.Pow(float64(n), half)
	return randomcolor.Config{Degree: degree, Epsilon: half, C: params.Float("c")}
}

func plan(p *node.Plan) {
	color, random := p.Output("color", node.Number), colorer(p.Params, p.N())
	if !p.Paper() {
		// Each threshold gets the rounds in which halving would peel the whole graph.
		rounds, growth := formula.Ceil(math.Log2(float64(p.N()))+1), math.Log1p(p.Float("epsilon"))
		layer := peel(p, node.UntilQuiet, func(degree int) int { return rounds * formula.Ceil(math.Log(float64(max(1, degree)))/growth) })
		firstfit.Ranked(p, "first-fit", color, true, func(ctx *node.Context) int { return *layer.At(ctx) })
		firstfit.Iterate(p, color)
		return
	}
	layers := formula.Ceil(1 / random.Epsilon)
	layer := peel(p, layers, func(degree int) int {
		if float64(degree) <= random.Degree {
			return 0
		}
		return layers - 1
	})
	network := supernode.New(p, 1).Top()
	for i := layers; i >= 1; i-- {
		random.Waits = func(ctx *node.Context) bool { return *layer.At(ctx) < i }
		p.Within(fmt.Sprint("colour/layer ", i), func() { random.Color(p, network, color) })
	}
}

var peeled = node.NewKind("peeled")

// peel gives each vertex its layer: one more than the round in which it left. A vertex with so
// many neighbours left may leave from the round that ripe returns.
func peel(p *node.Plan, rounds int, ripe func(degree int) int) *node.Var[int] {
	layer, gone := node.NewVar[int](p), node.NewVar[int](p)
	p.Stage("peel", rounds, func(ctx *node.Context, inbox []node.Message) {
		*gone.At(ctx) += len(inbox)
		layer.Recall(ctx)
		if ctx.Round() == 0 || len(inbox) > 0 {
			ctx.BecauseFirst(inbox)
			layer.Remember(ctx)
		}
		if from := ripe(ctx.Degree() - *gone.At(ctx)); from > ctx.Round() {
			ctx.WakeAt(from)
			return
		}
		*layer.At(ctx) = ctx.Round() + 1
		ctx.Broadcast(peeled)
		ctx.Halt()
	})
	return layer
}
