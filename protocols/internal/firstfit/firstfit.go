// Package firstfit colours greedily, in the parallel form of Jones and Plassmann (1993): a vertex
// waits for its neighbours of higher priority and takes the least colour that none of them has.
package firstfit

import (
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/scramble"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

var (
	waiting = node.NewKind("waiting", "@id")
	taken   = node.NewKind("taken", "color")
	chose   = node.NewKind("chose", "color", "@id")
)

// chooser holds the variables of one colouring.
type chooser struct {
	color  *node.Var[int]
	states *node.Var[state]
	higher *node.Var[colorkit.Set] // the neighbours' colours past lowColors, less that many
}

// state is small and has no pointers, since most steps of a large run wait for it to be read.
type state struct {
	ahead int32  // neighbours that choose first and have not yet
	low   uint32 // a bit for each of the first colours that a neighbour has
}

const lowColors = 32

func newChooser(p *node.Plan, color *node.Var[int]) *chooser {
	return &chooser{color: color, states: node.NewVar[state](p), higher: node.NewVar[colorkit.Set](p)}
}

// Color appends a stage that colours g, from 1. Vertices that have a colour already keep it, and
// the others avoid it. It uses no randomness.
func Color(p *node.Plan, g supernode.Graph, color *node.Var[int]) {
	c := newChooser(p, color)
	g.Combined(p, "first-fit", node.UntilQuiet, supernode.Union(), func(ctx *node.Context, inbox []node.Message) {
		if ctx.Round() == 0 {
			if owned := *color.At(ctx); owned != 0 {
				color.Recall(ctx)
				ctx.Broadcast(taken, owned)
				ctx.Halt()
			} else {
				ctx.Unprompted()
				ctx.Broadcast(waiting, ctx.ID())
				ctx.WakeAt(1)
			}
			return
		}
		c.advance(ctx, inbox, func(m node.Message) bool { return scramble.ID(m.Int(0)) > scramble.ID(ctx.ID()) })
	})
}

// advance reads the inbox, and chooses if no neighbour is left ahead. IsAhead judges the message by
// which a neighbour says that it is waiting.
func (c *chooser) advance(ctx *node.Context, inbox []node.Message, isAhead func(node.Message) bool) {
	s := c.states.At(ctx)
	ctx.BecauseFirst(inbox) // unless it has waited for one
	for _, m := range inbox {
		switch m.Kind() {
		case chose:
			ctx.Because(m)
			s.ahead--
			c.avoid(ctx, s, m.Int(0))
		case taken:
			c.avoid(ctx, s, m.Int(0))
		default:
			if isAhead(m) {
				s.ahead++
			}
		}
	}
	if s.ahead == 0 {
		least := c.leastFree(ctx, s)
		*c.color.At(ctx) = least
		c.color.Remember(ctx)
		ctx.Broadcast(chose, least, ctx.ID())
		ctx.Halt()
	}
}

func (c *chooser) avoid(ctx *node.Context, s *state, color int) {
	if color <= lowColors {
		s.low |= 1 << (color - 1)
	} else {
		c.higher.At(ctx).Add(color - lowColors)
	}
}

func (c *chooser) leastFree(ctx *node.Context, s *state) int {
	if free := ^s.low; free != 0 {
		return 1 + bits.TrailingZeros32(free)
	}
	return lowColors + c.higher.At(ctx).LeastMissing()
}
