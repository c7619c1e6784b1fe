package engine

import (
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// Event is a message or a note of a recorded round.
type Event struct {
	Payload message.Payload
	Vertex  int32 // the ID of the sender
	Port    int32 // the sender's port, AllPorts or NoPort
}

// The ports of events that have no single one.
const (
	AllPorts = -1 // a broadcast
	NoPort   = -2 // a note
)

// Events returns the events of the last round, if it was recorded, in batches that are valid until
// the next round. Sorted stably by their first vertex, the batches are in order of vertex. A vertex's
// notes come first, then its broadcasts, then its other messages.
func (e *Engine) Events() [][]Event {
	var batches [][]Event
	for _, l := range e.lanes {
		l.journal.cut()
		batches = append(batches, l.journal.batches...)
	}
	return batches
}

// journal holds a lane's events in pages, so that growing copies nothing.
type journal struct {
	pages   [][]Event
	used    int
	open    []Event // the batch being written, with the rest of its page as capacity
	batches [][]Event
}

const pageEvents = 2048

func (j *journal) reset() { j.used, j.open, j.batches = 0, nil, j.batches[:0] }

// cut ends a batch.
func (j *journal) cut() {
	if len(j.open) > 0 {
		j.batches, j.open = append(j.batches, j.open), j.open[len(j.open):]
	}
}

func (j *journal) add(event Event) {
	if len(j.open) == cap(j.open) {
		j.cut()
		if j.used == len(j.pages) {
			j.pages = append(j.pages, make([]Event, 0, pageEvents))
		}
		j.open, j.used = j.pages[j.used], j.used+1
	}
	j.open = append(j.open, event)
}

func (j *journal) record(id int32, effects *vertex.Effects, degree int) {
	for _, note := range effects.Notes {
		j.add(Event{note, id, NoPort})
	}
	if degree > 0 {
		for _, payload := range effects.Broadcasts {
			j.add(Event{payload, id, AllPorts})
		}
	}
	for _, m := range effects.Sends {
		j.add(Event{m.Payload, id, int32(m.Port)})
	}
}
