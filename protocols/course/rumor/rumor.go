// Package rumor spreads news by random phone calls, in a network where any vertex can call any other.
package rumor

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course/internal/news"
)

var ask = node.NewKind("ask")

func plan(p *node.Plan) {
	rounds := p.Int("rounds")
	pushes, pulls := p.Text("mode") != "pull", p.Text("mode") != "push"
	knowledge := news.Declare(p)

	p.Stage("gossip", rounds, func(ctx *node.Context, inbox []node.Message) {
		knows := knowledge.Hear(ctx, inbox)
		if ctx.Round() >= rounds || ctx.N() == 1 {
			return
		}
		if knows && pulls {
			for _, message := range inbox {
				if message.Kind() == ask {
					ctx.SendTo(ctx.Sender(message), news.Kind, ctx.Round()+1)
				}
			}
		}
		switch {
		case knows && pushes:
			ctx.SendTo(someoneElse(ctx), news.Kind, ctx.Round()+1)
			ctx.WakeAt(ctx.Round() + 1)
		case !knows && pulls:
			ctx.Unprompted()
			ctx.SendTo(someoneElse(ctx), ask)
			ctx.WakeAt(ctx.Round() + 1)
		}
	})
}

// someoneElse draws the ID of another vertex.
func someoneElse(ctx *node.Context) int {
	id := 1 + ctx.Rand().IntN(ctx.N()-1)
	if id >= ctx.ID() {
		id++
	}
	return id
}
