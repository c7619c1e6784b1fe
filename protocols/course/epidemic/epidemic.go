// Package epidemic passes news on at every meeting, in a network that may change from round to round.
package epidemic

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course/internal/news"
)

func plan(p *node.Plan) {
	rounds, changing := p.Int("rounds"), p.Changing()
	knowledge := news.Declare(p)

	p.Stage("spread", rounds, func(ctx *node.Context, inbox []node.Message) {
		knows := knowledge.Hear(ctx, inbox)
		if !knows || ctx.Round() >= rounds || ctx.Degree() == 0 {
			return
		}
		ctx.Broadcast(news.Kind, ctx.Round()+1)
		if !changing { // otherwise its next meeting wakes it
			ctx.WakeAt(ctx.Round() + 1)
		}
	})
}
