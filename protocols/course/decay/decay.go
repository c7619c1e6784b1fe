// Package decay broadcasts in a radio network, as in Bar-Yehuda, Goldreich and Itai's "On the
// Time-Complexity of Broadcast in Multi-hop Radio Networks" (1992). In a phase, those who transmit
// halve in number from round to round, so a listener is likely to have a round with just one.
package decay

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course/internal/news"
)

type sender struct {
	started    bool
	next       int // the round of its next transmission
	phasesLeft int
}

func plan(p *node.Plan) {
	length, phases := phaseLength(p.Params), phaseCount(p.Params, p.N())
	knowledge, senders := news.Declare(p), node.NewVar[sender](p)
	phaseFrom := func(round int) int { return (round + length - 1) / length * length }

	p.Stage("decay", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		if !knowledge.Hear(ctx, inbox) {
			return
		}
		s, now := senders.At(ctx), ctx.Round()
		if !s.started {
			*s = sender{started: true, next: phaseFrom(now), phasesLeft: phases}
			if s.next > now {
				ctx.WakeAt(s.next)
			}
		}
		if now != s.next {
			return
		}
		ctx.Broadcast(news.Kind, now+1)
		s.next = now + 1
		if ctx.Rand().IntN(2) == 0 { // silent for the rest of the phase
			s.next = phaseFrom(s.next)
		}
		if s.next%length == 0 {
			s.phasesLeft--
		}
		if s.phasesLeft == 0 {
			ctx.Halt()
			return
		}
		ctx.WakeAt(s.next)
	})
}
