// Package randomcolor is Procedure Random-Color (Barenboim, 2012): d n^epsilon colours in
// O(1/epsilon) rounds, with short messages.
package randomcolor

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

var (
	propose = node.NewKind("propose", "color", "@id")
	object  = node.NewKind("object", "color", "@id")
)

// Config describes a colouring.
type Config struct {
	Degree  float64 // bounds the neighbours that a vertex must differ from
	Epsilon float64
	C       float64 // there are C/Epsilon trials

	// Waits, if not nil, picks the vertices that stay out, to be coloured by a later stage.
	Waits func(*node.Context) bool
}

// Palette returns the number of colours on n vertices.
func (c Config) Palette(n int) int {
	return max(int(c.Degree)+1, formula.Ceil(c.Degree*math.Pow(float64(n), c.Epsilon)))
}

// Color appends a stage that colours g, from 1. Guests that have a colour already keep it, and
// the others avoid it.
//
// A trial takes two rounds: vertices propose a random colour, and those that own a proposed colour
// object. So nobody stores its neighbours' colours, and a supernode hears one short message at
// most. A vertex that is still uncoloured after the scheduled trials goes on in overtime, and
// doubles its palette after each further schedule's worth of failures.
func (c Config) Color(p *node.Plan, g supernode.Graph, color *node.Var[int]) {
	palette, trials := c.Palette(p.N()), max(1, formula.Ceil(c.C/c.Epsilon))
	proposed := node.NewVar[int](p) // 0 once the proposal has failed
	sameColor := supernode.Combiner{Least: 1, Wants: func(said, heard node.Payload) bool { return said.Int(0) == heard.Int(0) }}

	g.Combined(p, "random-color", 2*trials, sameColor, func(ctx *node.Context, inbox []node.Message) {
		owned, mine := color.At(ctx), proposed.At(ctx)
		if *owned != 0 {
			if ctx.Round()%2 == 1 && mentions(inbox, *owned) {
				ctx.BecauseHeard(inbox, 0, *owned)
				ctx.Broadcast(object, *owned, ctx.ID())
			}
			return
		}
		if c.Waits != nil && c.Waits(ctx) {
			ctx.Halt()
			return
		}
		proposed.Recall(ctx)
		if ctx.Round() == 0 {
			ctx.Unprompted()
		}
		if mentions(inbox, *mine) {
			ctx.BecauseHeard(inbox, 0, *mine)
			*mine = 0
		}
		proposed.Remember(ctx)
		switch {
		case ctx.Round()%2 == 1:
		case *mine != 0:
			*owned = *mine
			color.Remember(ctx)
		default:
			doublings := max(0, ctx.Round()/2/trials-1)
			*mine = 1 + ctx.Rand().IntN(palette<<doublings)
			ctx.Broadcast(propose, *mine, ctx.ID())
			ctx.WakeAt(ctx.Round() + 2)
		}
	})
}

func mentions(inbox []node.Message, color int) bool {
	for _, m := range inbox {
		if m.Int(0) == color {
			return true
		}
	}
	return false
}
