package trace

import (
	"cmp"
	"slices"
	"sort"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// Causes holds part of a trace in memory, to tell the cause of each output and message in it.
type Causes struct {
	// Decisions holds each change of an output, by round and vertex.
	Decisions []Decision

	trace    *Trace
	first    int               // the first round that it holds
	recorded *tracefile.Choice // the vertices whose notes the trace has; nil for all
	stages   []bool            // those that the trace has
	diaries  map[int]*diary    // by vertex
}

// Decision is a step's setting of one output.
type Decision struct {
	Round, Stage int
	Vertex       int  // an index
	Column       int  // its position in Trace.Columns, or -1 for an edge
	Value        int  // the column's value; for an edge, the index of the neighbour
	Removed      bool // the edge left the vertex's output
	Unchanged    bool // the column had that value before, and the handler gave a cause for keeping it

	claim claim
}

// diary is what one vertex got and did.
type diary struct {
	mail      []delivery // by round of arrival and sender
	stages    []activity
	recovered []int // rounds
}

type delivery struct {
	message *message
	arrived int
	twin    int // how many before it have the same sender, round and arrival
}

type message struct {
	Event // without its receivers

	claim claim
}

// activity is what shows of a vertex in one stage.
type activity struct {
	stage  int
	last   int // the last round in which it took a step
	halted bool
}

// Causes reads the rounds up to the given one, or all for 0, in one pass. Its memory goes by their messages.
func (t *Trace) Causes(lastRound int) (*Causes, error) {
	return t.gather(actor.TraceFilter{LastRound: lastRound})
}

func (t *Trace) gather(filter actor.TraceFilter) (*Causes, error) {
	c := &Causes{trace: t, first: max(1, filter.FirstRound, t.Filter.FirstRound), diaries: map[int]*diary{}}
	var errVertices, errStages error
	c.recorded, errVertices = t.file.Filter.SelectVertices(t.file.Links)
	c.stages, errStages = t.file.Filter.SelectStages(t.file.Stages)
	if err := cmp.Or(errVertices, errStages); err != nil {
		return nil, node.Inputf("%w", err)
	}
	var s stepReader
	for e, err := range t.Events(Query{TraceFilter: filter, Bookkeeping: true}) {
		if err != nil {
			return nil, err
		}
		if now := (step{e.Stage, e.Round, e.From}); now != s.step {
			s = stepReader{step: now, spans: s.spans[:0]}
		}
		c.add(e, &s)
	}
	for _, d := range c.diaries {
		slices.SortStableFunc(d.mail, func(a, b delivery) int { return cmp.Or(a.arrived-b.arrived, a.message.From-b.message.From) })
		d.numberTwins()
	}
	return c, nil
}

func (d *diary) numberTwins() {
	for i := 1; i < len(d.mail); i++ {
		a, b := &d.mail[i-1], &d.mail[i]
		if a.arrived == b.arrived && a.message.From == b.message.From && a.message.Round == b.message.Round {
			b.twin = a.twin + 1
		}
	}
}

func (c *Causes) diary(v int) *diary {
	if c.diaries[v] == nil {
		c.diaries[v] = &diary{}
	}
	return c.diaries[v]
}

// stepReader follows the notes of causes in one step, which come before its messages.
type stepReader struct {
	step              step
	claim             claim
	spans             []span
	broadcasts, sends int // so far
	halted            bool
}

// span gives the cause of a step's messages, from a broadcast and a send on.
type span struct {
	broadcast, send int
	claim           claim
}

// next returns the cause of the step's next message.
func (s *stepReader) next(e *Event) claim {
	var after int
	if e.port == engine.AllPorts {
		after = sort.Search(len(s.spans), func(i int) bool { return s.spans[i].broadcast > s.broadcasts })
		s.broadcasts++
	} else {
		after = sort.Search(len(s.spans), func(i int) bool { return s.spans[i].send > s.sends })
		s.sends++
	}
	if after == 0 {
		return s.claim
	}
	return s.spans[after-1].claim
}

func (c *Causes) add(e *Event, s *stepReader) {
	d := c.diary(e.From)
	if _, changed := e.Change(); changed {
		if e.Kind.fault == faults.RecoverNote {
			d.recovered = append(d.recovered, e.Round)
		}
		return
	}
	if len(d.stages) == 0 || d.stages[len(d.stages)-1].stage != e.Stage {
		d.stages = append(d.stages, activity{stage: e.Stage})
	}
	d.stages[len(d.stages)-1] = activity{stage: e.Stage, last: e.Round}
	if len(e.To) == 0 {
		c.addNote(e, s)
		s.halted = s.halted || e.Halt()
	} else {
		c.addMessage(e, s.next(e))
	}
	d.stages[len(d.stages)-1].halted = s.halted
}

func (c *Causes) addMessage(e *Event, why claim) {
	m := &message{Event{Round: e.Round, Stage: e.Stage, From: e.From, Kind: e.Kind, Values: slices.Clone(e.Values), Bits: e.Bits}, why}
	for i, to := range e.To {
		d, fate := c.diary(int(to)), e.Fate(i)
		for _, arrived := range [...]int{fate.Arrived, fate.Again} {
			if arrived > e.Round {
				d.mail = append(d.mail, delivery{message: m, arrived: arrived})
			}
		}
	}
}

func (c *Causes) addNote(e *Event, s *stepReader) {
	t := c.trace
	decision := Decision{Round: e.Round, Stage: e.Stage, Vertex: e.From, Column: -1, claim: s.claim}
	switch e.Kind.book {
	case becauseBook:
		s.claim = t.claim(e, e.Values)
	case sendsBook:
		s.spans = append(s.spans, span{broadcast: e.Values[0], send: e.Values[1], claim: t.claim(e, e.Values[2:])})
	case edgeBook:
		neighbor, added, _ := e.EdgeOutput()
		decision.Value, decision.Removed = neighbor, !added
		c.Decisions = append(c.Decisions, decision)
	case affirmedBook:
		if uint(e.Values[0]) < uint(len(t.Columns)) {
			decision.Column, decision.Value, decision.Unchanged = e.Values[0], e.Values[1], true
			c.Decisions = append(c.Decisions, decision)
		}
	default:
		name, changed := e.Output()
		decision.Column = slices.IndexFunc(t.Columns, func(column node.Column) bool { return changed && column.Name == name })
		if decision.Column >= 0 {
			decision.Value = e.Values[0]
			c.Decisions = append(c.Decisions, decision)
		}
	}
}
