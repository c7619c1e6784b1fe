// Package tokenring is Dijkstra's self-stabilising ring, which comes to have one token from any state.
package tokenring

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

var shows = node.NewKind("shows", "counter")

func plan(p *node.Plan) {
	rounds, states := p.Int("rounds"), p.N()+1 // so some value is at no vertex
	token := p.Output("token", node.Flag)
	counter := p.Output("counter", node.Number).Range(p, 0, states-1)
	behind := p.Variable("behind", node.Number).Range(p, 0, states-1) // the predecessor's counter, as last heard

	tokens := node.Total(token.Of)
	p.Series("tokens", tokens)
	p.Eventually("settled", tokens.Between(1, 1))

	p.Stage("circulate", rounds, func(ctx *node.Context, inbox []node.Message) {
		mine, theirs := counter.At(ctx), behind.At(ctx)
		ctx.BecauseFirst(inbox)
		for _, m := range inbox {
			*theirs = m.Int(0)
		}
		switch first := ctx.ID() == 1; {
		case first && *mine == *theirs:
			*token.At(ctx), *mine = 1, (*mine+1)%states
		case !first && *mine != *theirs:
			*token.At(ctx), *mine = 1, *theirs
		default:
			*token.At(ctx) = 0
		}
		if ctx.Round() >= rounds {
			ctx.Halt()
			return
		}
		for port := range ctx.Degree() {
			if ctx.Direction(port) == graph.Out {
				ctx.Send(port, shows, *mine)
			}
		}
		ctx.WakeAt(ctx.Round() + 1)
	})
}
