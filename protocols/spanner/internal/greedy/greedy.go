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

// batchSize returns how many IDs fit the bandwidth beside the heads of the reports, which take two bytes each.
func batchSize(n, bandwidth int, directed bool) int {
	const longest = 127 // the length that one byte holds
	room := bandwidth/8 - 2
	if directed {
		room -= 2
	}
	idBytes := (bits.Len(uint(n)) + 6) / 7
	return min(longest, max(1, room/max(1, idBytes)))
}

// link is what a vertex knows of a port.
type link struct {
	id   int32
	told int32 // how many of the kept arcs the neighbour has been sent
	turn int16
	kept graph.Direction
}

type vertex struct {
	links []link
	// The kept arcs, each as the ID of its other end, negated if it enters the vertex. Those that
	// earlier neighbours chose come first, which suits a report: they tend to lead to hubs.
	kept  []int32
	heard *reports // before the vertex's turn
	turn  int16
	alarm int16 // the round in which the next report is due
}

// chooseTurn goes by the share of neighbours that have a higher degree. The root spreads out the
// hubs, whose choices matter most to each other.
func (v *vertex) chooseTurn(ctx *node.Context, c *config, inbox []node.Message) {
	v.links = make([]link, ctx.Degree())
	v.kept = make([]int32, 0, ctx.Degree())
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
	changed := ctx.Round() == int(v.alarm)
	for _, m := range inbox {
		switch m.Kind() {
		case turnAt:
			v.links[m.Port].turn = int16(m.Int(0))
		case keep:
			directions := graph.Direction(m.Int(0))
			v.record(c, m.Port, directions)
			if c.directed && directions&graph.Out != 0 {
				*output = append(*output, m.Port)
			}
			changed = true
		default:
			v.hear(m)
		}
	}
	if ctx.Round() == int(v.turn) {
		v.takeTurn(ctx, c, output)
		changed = true
	}
	if changed {
		v.report(ctx, c)
	}
}

// record notes that some directions of an edge are kept. An undirected edge counts as an arc out.
func (v *vertex) record(c *config, port int, directions graph.Direction) {
	l := &v.links[port]
	fresh := directions &^ l.kept
	l.kept |= fresh
	if fresh&graph.Out != 0 {
		v.kept = append(v.kept, l.id)
	}
	if fresh&graph.In != 0 && c.directed {
		v.kept = append(v.kept, -l.id)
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
	s := sights.Get().(*sight)
	defer sights.Put(s)
	s.read(v)
	added := make([]graph.Direction, len(v.links))
	for _, side := range sides {
		s.cover(ctx, v, side, c.stretch, added)
	}
	ports := make([]int, 0, 32)
	for port, directions := range added {
		if directions == 0 {
			continue
		}
		v.record(c, port, directions)
		if directions&graph.Out != 0 {
			ports = append(ports, port)
		}
		ctx.Send(port, keep, int(directions&graph.Out<<1|directions&graph.In>>1))
	}
	*output = append(*output, ports...)
}
