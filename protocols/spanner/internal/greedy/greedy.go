// Package greedy builds a spanner with short messages, within a given number of rounds.
//
// Each vertex has one turn, which is early if its degree is high among its neighbours'. An edge
// belongs to the end whose turn is first. Just before a turn the neighbours report the edges that
// they keep, and the vertex then keeps few of its own edges such that all that belong to it are
// spanned. No kept edge is dropped, so a report that is late or cut short costs edges, never validity.
package greedy

import (
	"math"
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/scramble"
)

var (
	hello  = node.NewKind("hello", "@id", "degree")
	turnAt = node.NewKind("turn", "round")
	keep   = node.NewKind("keep", "directions")
	// The ends of edges that the sender keeps, of arcs that leave it, and of arcs that enter it.
	keptEdges = node.NewKind("kept", "@ends...")
	keptOut   = node.NewKind("kept-out", "@heads...")
	keptIn    = node.NewKind("kept-in", "@tails...")
)

const (
	firstTurn = 2    // degrees and turns are exchanged before it
	mostTurns = 4096 // more would hardly part neighbours' turns further
)

// config is what all vertices know before the run.
type config struct {
	turns, stretch int
	directed       bool
	batch          int // IDs that an edge carries in a round
}

// Stages fills the plan's edge output with a spanner in at most the given rounds, which are 4 or more.
func Stages(p *node.Plan, rounds, stretch int, directed bool) {
	c := &config{turns: min(rounds-firstTurn, mostTurns), stretch: stretch, directed: directed}
	c.batch = batchSize(p.N(), p.Int("bandwidth"), directed)
	state, edges := node.NewVar[vertex](p), p.EdgeOutput()
	p.Stage("greedy", firstTurn+c.turns, func(ctx *node.Context, inbox []node.Message) {
		v := state.At(ctx)
		switch ctx.Round() {
		case 0:
			ctx.Broadcast(hello, ctx.ID(), ctx.Degree())
		case 1:
			v.chooseTurn(ctx, c, inbox)
		default:
			v.step(ctx, c, inbox, edges.At(ctx))
		}
	})
}

// batchSize returns how many IDs fit the bandwidth beside a keep message and the heads of the
// reports, which take two bytes each.
func batchSize(n, bandwidth int, directed bool) int {
	const longest = 127 // the length that one byte holds
	room := bandwidth/8 - 4
	if directed {
		room -= 2
	}
	idBytes := (bits.Len(uint(n)) + 6) / 7
	return min(longest, max(1, room/max(1, idBytes)))
}

// link is what a vertex knows of a port.
type link struct {
	id   int32
	told [2]int32 // how much of each list of kept arcs the neighbour has been sent
	turn int16
	kept graph.Direction
}

// The lists of a vertex's kept arcs, in the order in which they are reported. Those that neighbours
// chose are few and tend to lead to hubs, so they say most.
const (
	given = iota
	chosen
)

type vertex struct {
	links []link
	// An arc is the ID of its other end, negated if it enters the vertex.
	kept  [2][]int32
	heard []arc // reported before the vertex's turn
	turn  int16
	alarm int16 // the round of the last timer that was set
}

// chooseTurn goes by the share of neighbours that have a higher degree. The root spreads out the
// hubs, whose choices matter most to each other.
func (v *vertex) chooseTurn(ctx *node.Context, c *config, inbox []node.Message) {
	v.links = make([]link, ctx.Degree())
	above := 0
	for _, m := range inbox {
		id, degree := m.Int(0), m.Int(1)
		v.links[m.Port].id = int32(id)
		if degree > ctx.Degree() || degree == ctx.Degree() && scramble.ID(id) > scramble.ID(ctx.ID()) {
			above++
		}
	}
	share := (float64(above) + ctx.Rand().Float64()) / float64(ctx.Degree()+1)
	v.turn = int16(firstTurn + min(c.turns-1, int(math.Sqrt(share)*float64(c.turns))))
	ctx.Broadcast(turnAt, int(v.turn))
	ctx.WakeAt(int(v.turn))
}

func (v *vertex) step(ctx *node.Context, c *config, inbox []node.Message, output *[]int) {
	if v.links == nil { // it was down when turns were chosen, or has lost its state
		return
	}
	for _, m := range inbox {
		switch m.Kind() {
		case turnAt:
			v.links[m.Port].turn = int16(m.Int(0))
		case keep:
			v.record(c, m.Port, graph.Direction(m.Int(0)), given)
			if graph.Direction(m.Int(0))&graph.Out != 0 && c.directed {
				*output = append(*output, m.Port)
			}
		default:
			v.hear(m)
		}
	}
	if ctx.Round() == int(v.turn) {
		v.takeTurn(ctx, c, output)
	}
	v.report(ctx, c)
}

// record notes that some directions of an edge are kept. An undirected edge counts as an arc out.
func (v *vertex) record(c *config, port int, directions graph.Direction, list int) {
	l := &v.links[port]
	fresh := directions &^ l.kept
	l.kept |= fresh
	if fresh&graph.Out != 0 {
		v.kept[list] = append(v.kept[list], l.id)
	}
	if fresh&graph.In != 0 && c.directed {
		v.kept[list] = append(v.kept[list], -l.id)
	}
}

// owns reports whether the edge at a port is the vertex's to span.
func (v *vertex) owns(ctx *node.Context, port int) bool {
	l := v.links[port]
	return v.turn < l.turn || v.turn == l.turn && ctx.ID() < int(l.id)
}

func (v *vertex) takeTurn(ctx *node.Context, c *config, output *[]int) {
	sides := []graph.Direction{graph.Both}
	if c.directed {
		sides = []graph.Direction{graph.Out, graph.In}
	}
	added := make([]graph.Direction, len(v.links))
	for _, side := range sides {
		cover(ctx, v, side, c.stretch, added)
	}
	v.heard = nil
	for port, directions := range added {
		if directions == 0 {
			continue
		}
		v.record(c, port, directions, chosen)
		if directions&graph.Out != 0 {
			*output = append(*output, port)
		}
		ctx.Send(port, keep, int(directions&graph.Out<<1|directions&graph.In>>1))
	}
}
