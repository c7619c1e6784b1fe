// Package linialsaks is the weak decomposition of Linial and Saks, "Low Diameter Graph
// Decompositions" (1993), with O(log n) labels and diameter.
package linialsaks

import (
	"math/bits"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/steiner"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a weak (O(log n), O(log n)) decomposition in O(log² n) rounds.
var Protocol = node.Protocol{
	Name:    "linial-saks",
	Summary: "Linial and Saks's weak decomposition: O(log n) labels and diameter",
	Doc: `In each phase every remaining vertex draws a geometric radius and floods its ID that far. A vertex
picks the largest ID that reached it, and joins that cluster unless it is on the rim. The phase is
the label. Clusters need not be connected. Two thirds of the rounds only elect a member to name each
cluster after, which the paper does not need; a sweep's algorithm_rounds leaves them out.

Outputs: cluster, label.`,
	Example: "netdecomp run linial-saks gen:grid,rows=100,cols=100",
	Plan:    plan,
	Verify: func(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
		return verify.Decomposition(g, outputs, verify.Promise{Separation: 2, Weak: true, Labels: formula.Phases(g.Order()),
			Diameter: func(int) int { return 2 * (largestRadius(g.Order()) - 1) }})
	},
}

var ball = node.NewKind("ball", "@center", "hops")

// largestRadius is the paper's B, for radii that halve in probability.
func largestRadius(n int) int { return bits.Len(uint(n)) }

// offer is a centre's ID as it reached a vertex.
type offer struct {
	steiner.Branch

	hops int // that it may still go
}

// A phase floods for B rounds, and then its clusters elect leaders for 2B.
func plan(p *node.Plan) {
	cluster, label := p.Output("cluster", node.Vertex), p.Output("label", node.Number)
	offers, limit := node.NewVar[[]offer](p), largestRadius(p.N())
	period := 3 * limit
	p.Stage("carve", formula.Phased(p, period), func(ctx *node.Context, inbox []node.Message) {
		held, into := offers.At(ctx), ctx.Round()%period
		if into > limit || into == 0 {
			for _, m := range inbox {
				(*held)[slices.IndexFunc(*held, func(o offer) bool { return o.Key == m.Int(0) })].Hear(ctx, m)
			}
		} else {
			// With the largest IDs first, no offer is passed on that a later one of this round beats.
			slices.SortStableFunc(inbox, func(a, b node.Message) int { return b.Compare(a.Payload) })
			for _, m := range inbox {
				take(ctx, held, offer{steiner.Branch{Key: m.Int(0), Parent: m.Port}, m.Int(1)})
			}
		}
		switch {
		case into == limit:
			if best := largest(*held); best.hops > 0 {
				*label.At(ctx) = ctx.Round()/period + 1
				best.Volunteer(ctx)
			}
		case into == 0 && *label.At(ctx) != 0:
			*cluster.At(ctx), *held = largest(*held).Leader, nil
			ctx.Halt()
		case into == 0:
			*held = (*held)[:0]
			take(ctx, held, offer{steiner.Branch{Key: ctx.ID(), Parent: steiner.Root}, min(limit, bits.TrailingZeros64(ctx.Rand().Uint64()))})
			ctx.WakeAt(ctx.Round() + limit)
			ctx.WakeAt(ctx.Round() + period)
		}
	})
}

// take keeps an offer and passes it on, unless one with as large an ID goes as far.
func take(ctx *node.Context, held *[]offer, o offer) {
	if slices.ContainsFunc(*held, func(h offer) bool { return h.Key >= o.Key && h.hops >= o.hops }) {
		return
	}
	*held = append(*held, o)
	if o.hops > 0 {
		ctx.Broadcast(ball, o.Key, o.hops-1)
	}
}

func largest(held []offer) *offer {
	best := &held[0]
	for i := range held {
		if held[i].Key > best.Key {
			best = &held[i]
		}
	}
	return best
}
