package figure

import (
	"slices"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
)

// edge is a pair of vertices, the smaller first.
type edge struct{ u, v int }

func edgeOf(u, v int) edge { return edge{min(u, v), max(u, v)} }

// message is one that is on an edge in the figure's round.
type message struct {
	from, to int
	sent     int
	kind     string
	fields   string // their names
	payload  string
	fate     trace.Fate
}

// state is a run when the handlers of one round have taken their steps.
type state struct {
	scales   []look.Scale
	values   [][]int // by column and vertex
	sources  []int   // by column: the first vertex that ends pointing to no other, or -1
	leaders  []int   // by vertex: the ID of the leader of its outermost supernode, or 0
	crashed  []bool
	traitors []bool
	down     map[edge]bool
	keepers  map[[2]int]bool // a vertex, and the neighbour whose edge it keeps
	messages []message
	stage    int // of the round's last event, or else the last that began before it

	unlisted int // messages past the most that a figure holds

	// On a shared medium, the vertices that transmit in the round, and those that a transmission reaches unheard.
	transmits, misses map[int]bool

	edgesRecorded bool // the trace tells when edges were kept
	edgesUnknown  bool // it does not, though the result has some
}

// readState reads the whole trace, since scales span all rounds. Round 0 is the result.
func readState(t *trace.Trace, round int, drawn []int) (*state, error) {
	n := t.Graph.Order()
	s := &state{leaders: make([]int, n), crashed: make([]bool, n), traitors: make([]bool, n), down: map[edge]bool{}, keepers: map[[2]int]bool{}}
	s.transmits, s.misses = map[int]bool{}, map[int]bool{}
	for i, stage := range t.Stages {
		if stage.First != 0 && stage.First <= round {
			s.stage = i
		}
	}
	shown := make([]bool, n)
	for _, v := range drawn {
		shown[v] = true
	}
	columns := map[string]int{}
	for i, column := range t.Columns {
		columns[column.Name] = i
		s.values = append(s.values, slices.Repeat([]int{column.Type.Initial()}, n))
	}
	changes, last := make([][]look.Change, len(t.Columns)), t.Rounds
	for e, err := range t.Events(trace.Query{Bookkeeping: true}) {
		if err != nil {
			return nil, err
		}
		last = max(last, e.Round)
		past := round == 0 || e.Round <= round
		if e.Round == round {
			s.stage = e.Stage
		}
		_, _, isEdge := e.EdgeOutput()
		s.edgesRecorded = s.edgesRecorded || isEdge
		name, isOutput := e.Output()
		column, declared := columns[name]
		switch {
		case isOutput && declared:
			changes[column] = append(changes[column], look.Change{Vertex: e.From, Value: e.Values[0]})
			if past {
				s.values[column][e.From] = e.Values[0]
			}
		case past && len(e.To) == 0:
			s.note(e)
		case e.Round <= round:
			s.send(t, e, round, shown)
		}
	}
	if round > last {
		return nil, node.Inputf("there is no round %d: the trace ends with round %d; leave out --round for the result", round, last)
	}
	return s, s.conclude(t, round == 0, changes)
}

func (s *state) note(e *trace.Event) {
	switch what, _ := e.Change(); what {
	case "crash", "recover":
		s.crashed[e.From] = what == "crash"
	case "traitor":
		s.traitors[e.From] = true
	case "cut", "restore":
		s.down[edgeOf(e.From, e.Values[0]-1)] = what == "cut"
	}
	if neighbor, added, changed := e.EdgeOutput(); changed {
		s.keepers[[2]int{e.From, neighbor}] = added
	}
	if e.Kind.Name == "supernode" && len(e.Values) == 2 && e.Kind.Fields[len(e.Kind.Fields)-1].Vertex {
		s.leaders[e.From] = e.Values[1]
	}
}

// send keeps the messages that are sent in the round, and earlier ones that are still on their way.
func (s *state) send(t *trace.Trace, e *trace.Event, round int, shown []bool) {
	model := medium.Model{Kind: medium.Kind(t.Medium), Changing: t.Changing}
	if e.Round == round && model.Kind.Shared() {
		s.transmits[e.From] = true
	}
	for i, to := range e.To {
		fate := e.Fate(i)
		if e.Round == round && fate.Lost == faults.ByCollision.Name {
			s.misses[int(to)] = true
		}
		switch {
		case !shown[e.From] || !shown[to] || e.Round < round && max(fate.Arrived, fate.Again) <= round:
		case model.Addressed() && len(s.messages) >= mostMessages:
			s.unlisted++
		default:
			m := message{from: e.From, to: int(to), sent: e.Round, kind: e.Kind.Name, fate: fate}
			m.fields, m.payload = payloadOf(t, e)
			s.messages = append(s.messages, m)
		}
	}
}

// conclude chooses the scales and, for a figure of the result, takes the outputs that the trace ends with.
func (s *state) conclude(t *trace.Trace, result bool, changes [][]look.Change) error {
	outputs, err := t.Outputs()
	if err != nil {
		return err
	}
	for i, column := range t.Columns {
		if outputs != nil {
			column = outputs.Columns[i]
		}
		s.scales = append(s.scales, look.NewScale(t.Graph, column, changes[i]))
		s.sources = append(s.sources, sourceOf(column.Values))
	}
	s.edgesUnknown = !result && !s.edgesRecorded && outputs != nil && len(outputs.Edges) > 0
	if !result || outputs == nil {
		return nil
	}
	for i, column := range outputs.Columns {
		s.values[i] = column.Values
	}
	clear(s.leaders) // a result has clusters or nothing
	clear(s.keepers)
	for _, ends := range outputs.Edges {
		s.keepers[[2]int{int(ends[0]), int(ends[1])}] = true
	}
	return nil
}

func (s *state) kept(e edge) bool { return s.keepers[[2]int{e.u, e.v}] || s.keepers[[2]int{e.v, e.u}] }

func sourceOf(pointers []int) int {
	for v, id := range pointers {
		if id == 0 || id == v+1 {
			return v
		}
	}
	return -1
}
