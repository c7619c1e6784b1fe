package trace

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/faults"
)

// cursor is one pass of Events.
type cursor struct {
	*Trace

	query  Query
	filter tracefile.Filter
	yield  func(*Event, error) bool

	stages  []bool
	chosen  *tracefile.Choice
	defined []definition   // by the frame's numbers
	wanted  []*faults.Note // the notes of the fates that the query's kinds select
	ledger  ledger
	event   Event
	some    []int32
	fates   []Fate // those of some
	done    bool
}

type definition struct {
	kind     *Kind
	selected bool
}

func (c *cursor) run() (err error) {
	c.stages, err = c.filter.SelectStages(c.file.Stages)
	if err != nil {
		return err
	}
	c.chosen, err = c.filter.SelectVertices(c.file.Links)
	if err != nil {
		return err
	}
	if first := slices.Index(c.stages, true); first >= 0 {
		c.filter.FirstRound = max(c.filter.FirstRound, c.Stages[first].First)
		for last := len(c.stages) - 1; !c.stages[last]; last-- {
			c.endAt(c.Stages[last].First)
		}
	}
	for _, note := range faults.Notes {
		if c.fated() && note.TellsFate() && c.query.selects(note.Name) {
			c.wanted = append(c.wanted, note)
		}
	}
	for _, block := range c.file.Blocks {
		if block.First != 0 && !c.done && c.filter.Covers(block.First, block.Last) {
			c.defined = c.defined[:0]
			if err := c.file.Decode(block, c.define, c.visit); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *cursor) endAt(round int) {
	if round != 0 {
		c.filter.LastRound = min(cmp.Or(c.filter.LastRound, round), round)
	}
}

func (c *cursor) define(name string, fields []string) {
	kind := c.kind(name, fields)
	c.defined = append(c.defined, definition{kind, c.query.selects(name) && (kind.book == notBook || c.query.wantsBooks())})
}

func (c *cursor) visit(r *tracefile.Record) bool {
	c.done = c.Unfinished != "" && r.Round > c.Rounds
	if c.done {
		return false
	}
	defined := c.defined[r.Kind]
	if !defined.selected && !c.fated() || !c.stages[r.Stage] || !c.filter.Covers(r.Round, r.Round) {
		return true
	}
	c.ledger.enter(r)
	c.event = Event{Round: r.Round, Stage: r.Stage, From: r.Vertex, Kind: defined.kind, Values: r.Values, Bits: r.Bits, port: r.Port}
	if r.Port == engine.NoPort && c.takeNote(r, defined) || r.Port != engine.NoPort && c.takeMessage(r, defined) {
		c.done = !c.yield(&c.event, nil)
	}
	return !c.done
}

func (c *cursor) has(v int) bool { return c.chosen == nil || c.chosen.Has(v) }

// takeNote reports whether a note is to be yielded.
func (c *cursor) takeNote(r *tracefile.Record, defined definition) bool {
	if defined.kind.book == edgeBook {
		neighbors := c.Graph.Neighbors(r.Vertex)
		if uint(r.Values[0]) >= uint(len(neighbors)) {
			return false
		}
		c.event.far = int(neighbors[r.Values[0]])
	}
	if !defined.kind.fault.TellsFate() {
		return defined.selected && c.has(r.Vertex)
	}
	to := c.ledger.note(c.file.Links, defined.kind.fault, r)
	return c.query.fateNotes && defined.selected && to >= 0 && (c.has(r.Vertex) || c.has(to))
}

// takeMessage gives the event its selected receivers and their fates, and reports whether there are any.
func (c *cursor) takeMessage(r *tracefile.Record, defined definition) bool {
	e := &c.event
	e.To, e.fates = c.file.Links.Receivers(r.Vertex, r.Port), c.ledger.settle(r)
	if defined.selected && c.has(r.Vertex) {
		return true
	}
	c.some, c.fates = c.some[:0], c.fates[:0]
	switch {
	case c.has(r.Vertex):
		for i := range e.fates {
			c.keep(i, defined)
		}
	case r.Port == engine.AllPorts:
		for _, port := range c.chosen.Ports(r.Vertex) {
			c.keep(int(port), defined)
		}
	case c.has(int(e.To[0])):
		c.keep(0, defined)
	}
	e.To, e.fates = c.some, c.fates
	return len(e.To) > 0
}

// keep selects the event's receiver i, if the query wants the message's kind or its fate there.
func (c *cursor) keep(i int, defined definition) {
	fate := c.event.Fate(i)
	if defined.selected || slices.ContainsFunc(c.wanted, func(note *faults.Note) bool { return fate.shows(note, c.event.Round) }) {
		c.some, c.fates = append(c.some, c.event.To[i]), append(c.fates, fate)
	}
}
