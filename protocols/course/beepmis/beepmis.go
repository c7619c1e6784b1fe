// Package beepmis finds a maximal independent set with beeps alone. It is Luby's algorithm, with the
// numbers compared bit by bit: a vertex beeps its ones, and gives up if it hears a beep on a zero.
package beepmis

import (
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
)

// numberBits returns the lengths of a number's two parts. The random bits make ties rare, and the ID
// after them settles those, since two neighbours that beep together do not notice.
func numberBits(n int) (random, id int) {
	id = bits.Len(uint(n))
	return id + 1, id
}

// phaseLength has a round for each bit, and one in which the winners beep.
func phaseLength(n int) int {
	random, id := numberBits(n)
	return random + id + 1
}

func plan(p *node.Plan) {
	randomBits, _ := numberBits(p.N())
	length := phaseLength(p.N())
	member, competing := p.Output("member", node.Flag), node.NewVar[bool](p)

	p.Stage("compete", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		ctx.BecauseFirst(inbox)
		slot, heard := ctx.Round()%length, len(inbox) > 0
		bitsLeft := length - 1 - slot
		if slot == 0 {
			*competing.At(ctx) = true
		}
		switch {
		case slot == 0 && heard: // a neighbour has won
			member.Remember(ctx)
			ctx.Halt()
		case heard && *competing.At(ctx), slot > 0 && ctx.Recovered():
			*competing.At(ctx) = false
			ctx.WakeAt(ctx.Round() + length - slot)
		case !*competing.At(ctx):
		case bitsLeft == 0:
			*member.At(ctx) = 1
			ctx.Beep()
			ctx.Halt()
		default:
			bit := ctx.ID() >> (bitsLeft - 1) & 1
			if slot < randomBits {
				bit = ctx.Rand().IntN(2)
			}
			if bit == 1 {
				ctx.Beep()
			}
			ctx.WakeAt(ctx.Round() + 1)
		}
	})
}
