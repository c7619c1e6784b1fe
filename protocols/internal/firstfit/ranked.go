package firstfit

import (
	"cmp"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/scramble"
)

var ranked = node.NewKind("ranked", "rank", "@id")

// Ranked appends a stage that colours the network anew, in ascending or descending order of rank.
func Ranked(p *node.Plan, name string, color *node.Var[int], descending bool, rank func(*node.Context) int) {
	c := newChooser(p, color)
	p.Stage(name, node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		if ctx.Round() == 0 {
			color.Recall(ctx)
			ctx.Broadcast(ranked, rank(ctx), ctx.ID())
			ctx.WakeAt(1)
			return
		}
		c.advance(ctx, inbox, func(m node.Message) bool {
			order := cmp.Or(cmp.Compare(m.Int(0), rank(ctx)), cmp.Compare(scramble.ID(m.Int(1)), scramble.ID(ctx.ID())))
			return order > 0 == descending
		})
	})
}

// Compact recolours one class after another, lowest first. No vertex's colour rises, and each then
// has all lower colours beside it.
func Compact(p *node.Plan, color *node.Var[int]) { recolor(p, color, false) }

// Iterate is Culberson's iterated greedy (1992): it recolours one class after another, highest
// first, a few times over. That never adds a colour.
func Iterate(p *node.Plan, color *node.Var[int]) {
	const times = 4
	for range times {
		recolor(p, color, true)
	}
}

func recolor(p *node.Plan, color *node.Var[int], descending bool) {
	Ranked(p, "recolour", color, descending, func(ctx *node.Context) int { return *color.At(ctx) })
}
