// Package elkinneiman is the strong decomposition of Elkin and Neiman, "Distributed Strong Diameter
// Network Decomposition" (2016), with O(log n) labels and diameter.
package elkinneiman

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a strong (O(log n), O(log n)) decomposition in O(log² n) rounds.
var Protocol = node.Protocol{
	Name:    "elkin-neiman",
	Summary: "Elkin and Neiman's strong decomposition: O(log n) labels and diameter",
	Doc: `In each phase every remaining vertex draws an exponential radius, which shrinks by one with each
hop. A vertex joins the centre whose radius is largest there, if that beats the second by more than
one. The phase is the label.

Outputs: cluster, label.`,
	Example: "netdecomp run elkin-neiman gen:grid,rows=100,cols=100",
	Params: []node.Param{
		{Name: "phases", Type: node.ChoiceParam, Default: "safe", Choices: []string{"safe", "short"},
			Doc: "how many to schedule: safe leaves a vertex over with probability 1/n, and short with 1/4"},
	},
	Plan: plan,
	Verify: func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		return verify.Decomposition(g, outputs, verify.Promise{Separation: 2, Labels: phases(g.Order(), params),
			Diameter: func(int) int { return 2*reach(g.Order()) - 2 }})
	},
}

var shifted = node.NewKind("shifted", "@center", "radius")

// hop is the length of an edge: radii are whole numbers of this many parts.
const hop = 256

// reach is the paper's k. Radii are cut off below k+1, which the paper shows is rarely needed. With
// this k their rate ln(4n)/k is at most 1.
func reach(n int) int { return formula.Ceil(math.Log(4 * float64(n))) }

// rate is that of the exponential radii.
func rate(n int) float64 { return math.Log(4*float64(n)) / float64(reach(n)) }

// phases returns how many are scheduled. Each decides a vertex with probability exp(-rate) > 1/3, so after
// exp(rate) ln(4n) of them a vertex is left with probability 1/4n. The safe number is that of the other rivals.
func phases(n int, params node.Params) int {
	if params.Text("phases") == "short" {
		return formula.Ceil(math.Exp(rate(n)) * math.Log(4*float64(n)))
	}
	return formula.Phases(n)
}

type offer struct{ center, radius int }

func (o offer) beats(other offer) bool {
	return o.radius > other.radius || (o.radius == other.radius && o.center > other.center)
}

// best holds the two largest offers of different centres. No other matters to any vertex further on.
type best [2]offer

func (b *best) take(o offer) {
	switch {
	case o.center == b[0].center:
	case o.beats(b[0]):
		b[0], b[1] = o, b[0]
	case o.beats(b[1]):
		b[1] = o
	}
}

// receipt stands for the offer in [node.Context.Carry]. No port is negative.
func (o offer) receipt() node.Message { return node.Message{Port: -(o.radius<<31 | o.center)} }

func plan(p *node.Plan) {
	cluster, label, offers := p.Output("cluster", node.Vertex), p.Output("label", node.Number), node.NewVar[best](p)
	k, beta := reach(p.N()), rate(p.N())
	schedule := node.UntilQuiet
	if p.Paper() {
		schedule = k * phases(p.N(), p.Params)
	}
	p.Stage("carve", schedule, func(ctx *node.Context, inbox []node.Message) {
		held := offers.At(ctx)
		before := *held
		for _, m := range inbox {
			o := offer{m.Int(0), m.Int(1)}
			ctx.Because(m)
			ctx.Carry(o.receipt(), (k-ctx.Round()%k)%k)
			held.take(o)
		}
		if ctx.Round()%k == 0 {
			if held[0].radius-held[1].radius > hop {
				ctx.Because(held[0].receipt())
				*cluster.At(ctx), *label.At(ctx) = held[0].center, ctx.Round()/k
				ctx.Halt()
				return
			}
			radius := min((k+1)*hop-1, int(ctx.Rand().ExpFloat64()/beta*hop))
			before, *held = best{}, best{{center: ctx.ID(), radius: radius}}
			ctx.Unprompted()
			ctx.Carry(held[0].receipt(), k)
			ctx.WakeAt(ctx.Round() + k)
		}
		for _, o := range held {
			if o != before[0] && o != before[1] && o.radius >= hop {
				ctx.Because(o.receipt())
				ctx.Broadcast(shifted, o.center, o.radius-hop)
			}
		}
	})
}
