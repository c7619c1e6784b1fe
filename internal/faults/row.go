package faults

import (
	"cmp"
	"slices"
)

// Row is one choice of a fault.
type Row struct {
	Round int // counted from 1 over the whole run
	Last  int // the round with which a span ends; 0 if only one round was given
	Event Event

	Vertex, Other int    // IDs; 0 for none
	Side          string // of a partition

	Place int // which of the round's messages on the edge, from 1; 0 is all
	Takes int // rounds

	Field string // a variable, or a field of a message
	Value Value

	Comment string // is written, and never read
}

func (r *Row) hits(to, place int) bool { return r.Other == to && (r.Place == 0 || r.Place == place) }

func (r *Row) covers(round int) bool { return r.Round <= round && round <= max(r.Round, r.Last) }

// Message tells one message from all others of a run.
type Message struct {
	Round    int // in which it is sent
	From, To int // IDs
	Place    int // among those of the round on its edge, from 1
}

// Incident is a fault that takes several rows, such as a crash in the middle of a broadcast. Its parts
// can be left out one by one, but none can happen without the row itself.
type Incident struct {
	Row
	Parts []Row
	Ends  []Row // cannot be left out
	Timed bool  // as its kind is
}

// sortRows keeps the order of those that begin in one round.
func sortRows(rows []Row) {
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.Round, b.Round) })
}
