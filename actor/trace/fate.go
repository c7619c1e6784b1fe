package trace

import (
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/faults"
)

// Fate is what became of a message on one edge.
type Fate struct {
	Arrived int // the round in which its receiver got it; 0 if it was lost
	Again   int // the round in which a copy came; 0 if none did

	// Lost is empty if it arrived, and otherwise says why not: "chance", "drop" for a scenario's row or
	// a sender that was crashing, "cut" if its edge was down, "crash" if its receiver was,
	// "silence" if a traitor kept it back, or "collision" if a radio's receiver had another or transmitted itself.
	Lost string

	// Forged has a bit for each of the event's first 64 values that a traitor changed, and Truth is what the
	// first of them was before.
	Forged uint64
	Truth  int
}

// fated reports whether a message can fail to arrive in the next round.
func (t *Trace) fated() bool { return t.Faults != "" || t.file.Medium.Kind.Shared() }

// Fate returns what became of a message on its way to To[i].
func (e *Event) Fate(i int) Fate {
	if len(e.fates) == 0 {
		return Fate{Arrived: e.Round + 1}
	}
	return e.fates[i]
}

// Change reports whether the event is a note by which the runtime records that the network changed, and
// how: "crash", "recover", "traitor" or "corrupt" of the vertex From, or "cut" or "restore" of its edge to the vertex whose ID is
// the event's only value. Both ends note a change of their edge.
func (e *Event) Change() (what string, changed bool) {
	note := e.Kind.fault
	if note == nil || note.TellsFate() {
		return "", false
	}
	return string(note.Event), len(e.To) == 0
}

// shows reports whether a fate, of a message sent in a round, is one that a kind of note records.
func (f Fate) shows(note *faults.Note, sent int) bool {
	switch note {
	case faults.LostNote:
		return f.Arrived == 0
	case faults.DelayedNote:
		return f.Arrived > sent+1
	case faults.ForgedNote:
		return f.Forged != 0
	default:
		return f.Again != 0
	}
}

// ledger matches the notes of fates in one step of a vertex with the messages that follow them.
type ledger struct {
	step  step
	noted bool         // the step has such notes
	count int          // of the steps with such notes
	ports []portLedger // valid if noted
	fates []Fate       // of the last message, by receiver
}

type step struct{ stage, round, vertex int }

type portLedger struct {
	step    int // the count of the step that it is of
	sent    int // messages so far
	entries []entry
	used    int // entries
}

// entry is a note about the message with a place on its edge. Its value is a cause or a number of rounds.
type entry struct {
	note         *faults.Note
	place, value int
	truth        int // of a forged field, whose position is the value
}

// enter takes each record before anything else is done with it.
func (l *ledger) enter(r *tracefile.Record) {
	if now := (step{r.Stage, r.Round, r.Vertex}); now != l.step {
		l.step, l.noted = now, false
	}
}

// note takes a note of a fate, and returns the index of the message's receiver, or -1 if that is no neighbour.
func (l *ledger) note(links tracefile.Links, note *faults.Note, r *tracefile.Record) int {
	to, place, value := r.Values[0]-1, r.Values[1], r.Values[2]
	port, linked := links.Port(r.Vertex, to)
	if !linked {
		return -1
	}
	if !l.noted {
		degree := len(links.Of(r.Vertex))
		l.noted, l.count, l.ports = true, l.count+1, slices.Grow(l.ports[:0], degree)[:degree]
	}
	p := l.port(port)
	p.entries = append(p.entries, entry{note, place, value, r.Values[len(r.Values)-1]})
	return to
}

// port returns the ledger of a port in this step. Each is emptied when it is needed, since there may be one for every vertex.
func (l *ledger) port(port int) *portLedger {
	p := &l.ports[port]
	if p.step != l.count {
		*p = portLedger{step: l.count, entries: p.entries[:0]}
	}
	return p
}

// settle returns the fates of a message, by receiver, or nil if all in its step took one round.
func (l *ledger) settle(r *tracefile.Record) []Fate {
	if !l.noted || r.Port == engine.NoPort {
		return nil
	}
	first, end := 0, len(l.ports)
	if r.Port != engine.AllPorts {
		first, end = r.Port, r.Port+1
	}
	l.fates = l.fates[:0]
	for port := first; port < end; port++ {
		l.fates = append(l.fates, l.port(port).next(r.Round))
	}
	return l.fates
}

// next returns the fate of the port's next message.
func (p *portLedger) next(round int) Fate {
	p.sent++
	fate := Fate{Arrived: round + 1}
	for ; p.used < len(p.entries) && p.entries[p.used].place == p.sent; p.used++ {
		switch e := p.entries[p.used]; e.note {
		case faults.LostNote:
			fate.Arrived, fate.Lost = 0, faults.FindLoss(func(l *faults.Loss) bool { return l.Code == e.value }).Name
		case faults.ForgedNote:
			if fate.Forged == 0 {
				fate.Truth = e.truth
			}
			fate.Forged |= 1 << min(uint(e.value), 63)
		case faults.DelayedNote:
			fate.Arrived = round + e.value
		default:
			fate.Again = round + e.value
		}
	}
	return fate
}
