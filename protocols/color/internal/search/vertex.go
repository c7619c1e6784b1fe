package search

import "github.com/netdecomp/netdecomp/node"

// The messages, all broadcast. The most that share an edge in a round are a hold, a need, a slack and
// a wave, which take at most 16 bytes up to a million colours.
var (
	hold    = node.NewKind("hold", "color")            // the sender's colour; 0 is none
	bid     = node.NewKind("bid", "color", "priority") // the sender asks for a colour
	pending = node.NewKind("pending", "@vertex")       // the sender enters the lottery
	need    = node.NewKind("need", "colors")           // a vertex near the sender needs so many colours
	slack   = node.NewKind("slack", "loose")           // 1 if the sender has another free colour
	wave    = node.NewKind("wave", "mark")             // see [sides]
)

// neighbor is what a vertex knows of the other end of a port.
type neighbor struct {
	color  int32
	weight int32 // what a conflict on this edge costs beyond its base
	loose  bool  // it has another free colour, so a conflict with it is soon over
}

// cost is what a conflict with the neighbour weighs.
func (u neighbor) cost() int32 {
	if u.loose {
		return looseWeight + u.weight
	}
	return baseWeight + u.weight
}

// vertex is the state of one vertex through all stages.
type vertex struct {
	color     int        // 0 is none
	neighbors []neighbor // by port
	conflicts int        // neighbours that hold the same colour

	offer offer // the bid that awaits its answer
	ahead int   // neighbours whose latest bids had a higher priority

	loose  bool // as last told to the neighbours
	effort int  // rounds of search since the latest save
	limit  int  // the highest colour that the search may use

	needed    int // the greatest need heard of in this flood
	candidate int // the colour when this flood began
	saved     int // the colour to return to

	sides sides
}

// take changes the vertex's colour and tells its neighbours.
func (v *vertex) take(ctx *node.Context, color int) {
	if color == v.color {
		return
	}
	v.color = color
	v.conflicts = 0
	for _, u := range v.neighbors {
		if color != 0 && int(u.color) == color {
			v.conflicts++
		}
	}
	ctx.Broadcast(hold, color)
}

// hear records what neighbours tell, and returns how many have taken a colour. It is the one pass over most
// inboxes, since each costs a mispredicted branch for most messages.
func (v *vertex) hear(inbox []node.Message) (moves int) {
	for _, m := range inbox {
		switch m.Kind() {
		case need:
			v.needed = max(v.needed, m.Int(0))
		case slack:
			v.neighbors[m.Port].loose = m.Int(0) == 1
		case wave:
			v.sides.hear(m.Int(0))
		case hold:
			moves++
			v.recolor(&v.neighbors[m.Port], m.Int(0))
		}
	}
	return moves
}

func (v *vertex) recolor(u *neighbor, color int) {
	if v.color != 0 && int(u.color) == v.color {
		v.conflicts--
	}
	u.color = int32(color)
	if v.color != 0 && color == v.color {
		v.conflicts++
	}
}

// costs returns, for each colour up to highest, the weight of the edges to neighbours that hold it.
// The result is indexed by colour, and uses the buffer if it fits.
func (v *vertex) costs(buffer []int32, highest int) []int32 {
	costs := append(buffer[:0], make([]int32, highest+1)...)
	for _, u := range v.neighbors {
		if int(u.color) <= highest {
			costs[u.color] += u.cost()
		}
	}
	return costs
}
