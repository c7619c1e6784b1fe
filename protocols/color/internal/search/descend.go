package search

import "github.com/netdecomp/netdecomp/node"

// leastLimit is where the search stops, as two colours are the job of [sides].
const leastLimit = 3

// descend is a step of the stage that lowers the limit on colours.
//
// Its rounds are cut into floods. At the start of one, each vertex states a need, and the greatest
// spreads until the flood ends: see [vertex.need]. The search goes on all the while.
func (v *vertex) descend(ctx *node.Context, inbox []node.Message, length int) {
	round := ctx.Round()
	if round == 0 {
		v.saved = v.color
		v.limit = max(v.color, leastLimit)
		v.sides.start(ctx)
		// The winners of the lottery have not told their colours.
		ctx.Broadcast(hold, v.color)
	}
	mark, needed := v.sides.mark, v.needed
	moves := v.hear(inbox)
	if v.sides.mark != mark && round < length {
		ctx.Broadcast(wave, v.sides.mark)
	}
	news := v.needed > needed

	flood := floodLength(length)
	if round%flood == 1 {
		if round > 1 {
			v.endFlood()
		}
		v.candidate = v.color
		v.needed = v.need()
		news = true
		if round+flood <= length {
			ctx.WakeAt(round + flood)
		}
	}
	if round == 0 {
		ctx.WakeAt(1)
		return
	}
	if round == length {
		return
	}
	if news {
		ctx.Broadcast(need, v.needed)
	}
	if round%flood == 1 {
		v.tellSlack(ctx)
	}
	// A limit that keeps a vertex in trouble for this long is hopeless, and not worth more messages.
	patience := 30 + length/20
	if v.troubled() && v.effort < patience {
		v.effort++
		v.improve(ctx, moves)
	}
}

// floodLength is how far news travels before a vertex acts on it. A longer flood keeps a wider region in
// step, and a shorter one leaves time to take more colours away.
func floodLength(length int) int {
	return min(4+length/50, 7)
}

// need is twice the vertex's colour if all is well with it. Otherwise it is odd, and more than any vertex
// that is well within the same limit can state. So the greatest need tells both whether a region's
// colouring was proper, and how many colours it had.
func (v *vertex) need() int {
	if v.troubled() {
		return 2*v.limit + 1
	}
	return 2 * v.color
}

// endFlood saves the colour and lowers the limit, if the flood told of no conflict.
func (v *vertex) endFlood() {
	colors := v.needed / 2
	if v.needed%2 == 1 {
		v.limit = max(colors, leastLimit)
		return
	}
	v.saved = v.candidate
	v.effort = 0
	v.limit = max(colors-1, leastLimit)
}

// mend is a step of the stage that returns to the saved colours and removes the conflicts among them.
// The limit is the highest saved colour heard of. Who is in conflict near the end gives up its colour.
func (v *vertex) mend(ctx *node.Context, inbox []node.Message, length int) {
	round := ctx.Round()
	if round == 0 {
		side, bipartite := v.sides.color()
		if bipartite {
			v.saved = side
		}
		v.needed = v.saved
		v.take(ctx, v.saved)
		ctx.Broadcast(need, v.needed)
		ctx.WakeAt(1)
		return
	}
	needed := v.needed
	moves := v.hear(inbox)
	switch length - round {
	case 0:
	case 1:
		if v.conflicts > 0 {
			v.take(ctx, 0)
		}
	default:
		if v.needed > needed {
			ctx.Broadcast(need, v.needed)
		}
		v.limit = max(v.needed, leastLimit)
		v.improve(ctx, moves)
	}
}
