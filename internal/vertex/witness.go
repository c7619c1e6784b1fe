package vertex

import (
	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/message"
)

// The notes by which a driver keeps its books. docs/traces.md describes them.
var (
	HaltNote     = message.NewKind("runtime:halt")
	edgeNote     = message.NewKind("runtime:edge", "port", "listed")
	affirmedNote = message.NewKind("runtime:affirmed", "column", "value")
	becauseNote  = message.NewKind("runtime:because", "cause...")
	sendsNote    = message.NewKind("runtime:sends", "broadcast", "send", "cause...")
)

// witness watches a driver's steps for a trace: what changes in the outputs, and why.
type witness struct {
	_        [64]byte     // as in Effects.reserve
	now      cause.Moment // the network's
	clock    int          // the protocol's round, which differs under a synchroniser
	present  cause.Cause
	fallback cause.Cause // stands for an unnamed one during a synchroniser's pulse
	noted    cause.Cause // what the step's last note of a cause says
	watched  []watched
	edges    edgeWatch
	fields   [8]int // scratch
	carried  *perVertex[cargo]
	lives    *perVertex[int] // recoveries; nil without faults
	_        [64]byte
}

type watched struct {
	Output

	values       []int
	kind         message.Kind
	before, seen int
	cause        cause.Cause
	affirmed     bool     // remembered in this step
	_            [64]byte // as in Effects.reserve
}

func newWitness(p *Program) *witness {
	if p.carried == nil {
		p.carried = &perVertex[cargo]{count: p.Count}
		if p.KeepsVars {
			p.lives = &perVertex[int]{count: p.Count}
		}
	}
	w := &witness{now: cause.Moment{Stage: -1}, carried: p.carried, lives: p.lives}
	for _, column := range p.Outputs {
		w.watched = append(w.watched, watched{Output: column, values: column.Words(), kind: column.noteKind()})
	}
	if p.Edges != nil {
		w.edges.lists = p.Edges.All()
	}
	return w
}

func (w *witness) life(slot int) int {
	if w.lives == nil {
		return 0
	}
	return *w.lives.at(slot)
}

// watch takes a step, and notes what it did.
func (w *witness) watch(s *Step, handler Handler, inbox []message.Message) {
	w.now.Round, w.clock, w.present, w.noted = s.Round, s.Round, cause.Cause{}, cause.Cause{}
	for i := range w.watched {
		column := &w.watched[i]
		column.before, column.seen, column.affirmed = column.values[s.Slot], column.values[s.Slot], false
	}
	if w.edges.lists != nil {
		w.edges.open(s.Slot)
	}
	s.openTrail(inbox)
	handler(s, inbox)
	w.attribute(s.Slot)
	w.noteOutputs(s)
	if w.edges.lists != nil {
		w.noteEdges(s)
	}
	w.noteSends(s)
	if s.Effects.Halted {
		s.Note(HaltNote)
	}
}

// attribute puts what has changed since its last call down to the present cause.
func (w *witness) attribute(slot int) {
	for i := range w.watched {
		if column := &w.watched[i]; column.values[slot] != column.seen {
			column.seen, column.cause = column.values[slot], w.present
			*column.memory.at(slot) = remembered{w.present, w.life(slot)}
		}
	}
	if w.edges.lists != nil {
		w.edges.attribute(slot, w.present)
	}
}

func (w *witness) noteOutputs(s *Step) {
	for i := range w.watched {
		switch column := &w.watched[i]; {
		case column.seen != column.before:
			w.noteCause(s, column.cause)
			s.Note(column.kind, column.Value(column.seen))
		case column.affirmed && column.cause.Kind != cause.Unnamed:
			w.noteCause(s, column.cause)
			s.Note(affirmedNote, i, column.Value(column.seen))
		}
	}
}

func (w *witness) noteEdges(s *Step) {
	for _, change := range w.edges.close(s.Slot) {
		if uint(change.port) >= uint(s.Degree) {
			continue // the run's end refuses it
		}
		port := change.port
		if s.local.Ports != nil {
			port = int(s.local.ports(s.Slot)[port])
		}
		w.noteCause(s, change.cause)
		s.Note(edgeNote, port, change.listed)
	}
}

// noteSends gives the causes of the step's messages. That of the first is the last one noted.
func (w *witness) noteSends(s *Step) {
	for i, span := range s.trail.spans {
		switch {
		case span.broadcasts == len(s.Effects.Broadcasts) && span.sends == len(s.Effects.Sends):
		case i == 0:
			w.noteCause(s, span.cause)
		default:
			s.Note(sendsNote, span.cause.Append(append(w.fields[:0], span.broadcasts, span.sends), w.now)...)
		}
	}
}

// noteCause gives the cause of the step's further notes.
func (w *witness) noteCause(s *Step, next cause.Cause) {
	if next != w.noted {
		w.noted = next
		s.Note(becauseNote, next.Append(w.fields[:0], w.now)...)
	}
}
