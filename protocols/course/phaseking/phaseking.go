// Package phaseking is Berman and Garay's algorithm for agreement among vertices of which some lie.
package phaseking

import "github.com/netdecomp/netdecomp/node"

var (
	vote   = node.NewKind("vote", "value")
	decree = node.NewKind("decree", "value")
)

// Each phase takes two rounds, and its king is the vertex with its number. One of f + 1 kings is loyal.
func plan(p *node.Plan) {
	f := p.Int("f")
	rounds := 2 * (f + 1)
	input, proposal, decision := p.Input("value"), p.Output("proposal", node.Optional), p.Output("decision", node.Optional)
	opinion, support := p.Variable("opinion", node.Number), p.Variable("support", node.Number)
	p.Lies(vote, "value", 0, 1)
	p.Lies(decree, "value", 0, 1)
	p.Sometimes("a vertex decides", node.Count(func(v node.Seen) bool { return decision.Of(v) != node.Unset }).AtLeast(1))

	p.Stage("phases", rounds, func(ctx *node.Context, inbox []node.Message) {
		if ctx.Recovered() { // it has forgotten its opinion, and stays out
			ctx.Halt()
			return
		}
		mine, round := opinion.At(ctx), ctx.Round()
		opinion.Recall(ctx)
		switch {
		case round == 0:
			ctx.Unprompted()
			*mine = *input.At(ctx)
			if *mine == node.Unset {
				*mine = ctx.Rand().IntN(2)
			}
			*proposal.At(ctx) = *mine
		case round%2 == 1:
			*mine, *support.At(ctx) = commonest(*mine, inbox)
			ctx.BecauseHeard(inbox, 0, *mine)
			if ctx.ID() == round/2+1 {
				ctx.Broadcast(decree, *mine)
			}
		case *support.At(ctx) <= ctx.N()/2+f: // with more, every loyal vertex saw a majority for the same value
			for _, m := range inbox {
				if m.Kind() == decree && m.Int(0) != node.Unset {
					ctx.Because(m)
					*mine = m.Int(0)
				}
			}
		}
		if round == rounds {
			*decision.At(ctx) = *mine
			ctx.Halt()
			return
		}
		if round%2 == 0 {
			ctx.Broadcast(vote, *mine)
		}
		ctx.WakeAt(round + 1)
	})
}

// commonest returns the value with the most votes, the least of them in a tie. Each port has one vote.
func commonest(own int, inbox []node.Message) (best, count int) {
	votes, voted := map[int]int{own: 1}, node.Self
	best = own
	for _, m := range inbox {
		if m.Kind() != vote || m.Port == voted || m.Int(0) == node.Unset {
			continue
		}
		value := m.Int(0)
		voted = m.Port
		votes[value]++
		if votes[value] > votes[best] || votes[value] == votes[best] && value < best {
			best = value
		}
	}
	return best, votes[best]
}
