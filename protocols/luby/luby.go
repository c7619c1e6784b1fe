// Package luby is Luby's maximal independent set, in its form with random priorities: "A Simple
// Parallel Algorithm for the Maximal Independent Set Problem" (1986).
package luby

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a maximal independent set in O(log n) rounds with high probability.
var Protocol = node.Protocol{
	Name:    "luby",
	Summary: "a maximal independent set by Luby's algorithm",
	Doc: `In each phase of two rounds every undecided vertex draws a number. One whose number is below all
its neighbours' joins, and its neighbours drop out.

Output: member.`,
	Example: "netdecomp run luby gen:gnm,n=10000,m=50000",
	Plan:    plan,
	Verify:  verify.MaximalIndependentSet,
}

var (
	drew  = node.NewKind("drew", "number")
	joins = node.NewKind("joins")
)

func plan(p *node.Plan) {
	member, number := p.Output("member", node.Flag), node.NewVar[int](p)
	p.Stage("luby", formula.Phased(p, 2), func(ctx *node.Context, inbox []node.Message) {
		ctx.BecauseFirst(inbox)
		if ctx.Round()%2 == 0 {
			if len(inbox) > 0 { // a neighbour joined
				member.Remember(ctx)
				ctx.Halt()
				return
			}
			*number.At(ctx) = ctx.Rand().IntN(1 << 28) // a tie only costs a phase
			ctx.Broadcast(drew, *number.At(ctx))
			ctx.WakeAt(ctx.Round() + 1)
			return
		}
		for _, m := range inbox {
			if m.Int(0) <= *number.At(ctx) {
				ctx.WakeAt(ctx.Round() + 1)
				return
			}
		}
		*member.At(ctx) = 1
		ctx.Broadcast(joins)
		ctx.Halt()
	})
}
