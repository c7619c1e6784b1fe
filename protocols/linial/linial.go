// Package linial is Linial's deterministic colouring with O(d^2) colours in O(log* n) rounds, and
// its form for oriented graphs, Arb-Linial (Barenboim and Elkin, 2008).
package linial

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

var (
	colored = node.NewKind("color", "color")
	ranked  = node.NewKind("ranked-color", "color", "rank", "@id")
)

// Config describes a colouring.
type Config struct {
	// Degree bounds the neighbours of a vertex, or with a Rank its parents.
	Degree int

	// Rounds limits the steps (the paper's t). With 0 it takes as many as help.
	Rounds int

	// Rank, if set, makes it Arb-Linial: a vertex avoids only its parents, which are the neighbours
	// of higher rank, and those of its own rank with a larger ID.
	Rank func(*node.Context) int
}

// Palette returns the number of colours on n vertices.
func (c Config) Palette(n int) int {
	if steps := families(n, c.Degree, c.Rounds); len(steps) > 0 {
		return steps[len(steps)-1].ground()
	}
	return n
}

// Color appends a stage that colours g, from 1. A vertex whose degree is over the bound may find
// its set covered. It then leaves the palette for a colour of its own: the palette's size plus its ID.
func (c Config) Color(p *node.Plan, g supernode.Graph, color *node.Var[int]) {
	steps, palette := families(p.N(), c.Degree, c.Rounds), c.Palette(p.N())
	combiner := supernode.Union()
	if c.Rank != nil {
		combiner.Wants = func(said, heard node.Payload) bool { return isParent(said.Int(1), said.Int(2), heard) }
	}
	g.Combined(p, "linial", len(steps), combiner, func(ctx *node.Context, inbox []node.Message) {
		mine, step := ctx.ID()-1, ctx.Round()
		color.Recall(ctx)
		if step == 0 || len(inbox) > 0 {
			ctx.BecauseFirst(inbox) // all count
		}
		color.Remember(ctx)
		if step > 0 {
			var found bool
			mine, found = steps[step-1].uncovered(*color.At(ctx)-1, c.avoided(ctx, inbox, make([]int, 0, 32)))
			if !found {
				*color.At(ctx) = palette + ctx.ID()
				ctx.Halt()
				return
			}
		}
		*color.At(ctx) = mine + 1
		if step == len(steps) {
			return
		}
		if c.Rank != nil {
			ctx.Broadcast(ranked, mine, c.Rank(ctx), ctx.ID())
		} else {
			ctx.Broadcast(colored, mine)
		}
		ctx.WakeAt(step + 1)
	})
}

// avoided appends the colours whose sets the vertex must keep out of.
func (c Config) avoided(ctx *node.Context, inbox []node.Message, colors []int) []int {
	for _, m := range inbox {
		if c.Rank == nil || isParent(c.Rank(ctx), ctx.ID(), m.Payload) {
			colors = append(colors, m.Int(0))
		}
	}
	return colors
}

func isParent(rank, id int, other node.Payload) bool {
	return other.Int(1) > rank || (other.Int(1) == rank && other.Int(2) > id)
}
