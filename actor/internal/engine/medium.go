package engine

import (
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// air is the layer for a medium other than edges. It changes two things. Where messages are addressed, a port is
// the far vertex itself, and each message travels as an envelope. Where the medium is shared, an inbox is cut down to
// what its vertex can hear.
type air struct {
	medium.Model

	now     int           // the round being played, counted from 1 over the whole run
	reach   *medium.Reach // nil unless the network is changing
	meeting [][]int32     // by shard: the vertices that a meeting wakes
	spoke   []int         // by vertex, less Low: the round after its last transmission, if the medium is shared
}

// newAir returns nil if the medium needs nothing of the engine.
func newAir(e *Engine) *air {
	model := e.Program.Medium
	if !model.Addressed() && !model.Kind.Shared() {
		return nil
	}
	a := &air{Model: model}
	if model.Changing {
		a.reach, a.meeting = e.Meetings.Open(), make([][]int32, len(e.shards))
	}
	if model.Kind.Shared() {
		a.spoke = make([]int, e.High-e.Low)
	}
	e.Program.Around = vertex.Surroundings{First: e.First[e.Low:], Heads: e.Heads, Reach: a.reach}
	return a
}

// begin moves the network on to a round, and queues the shards in which vertices meet.
func (a *air) begin(e *Engine, now int) {
	a.now = now
	if !a.Changing {
		return
	}
	a.reach.Advance(now)
	a.reach.Index()
	if a.Kind != medium.Nearby {
		return
	}
	for _, v := range a.reach.Meeting {
		if e.Owns(v) {
			s := e.shardOf(v)
			a.meeting[s] = append(a.meeting[s], v)
			e.due.add(s)
		}
	}
}

// markMeetings marks the vertices of the lane's shard that a meeting wakes. It comes just before the mail is sorted.
func (l *lane) markMeetings() {
	e := l.engine
	if e.air.Changing {
		meeting := &e.air.meeting[l.shard]
		for _, v := range *meeting {
			if !e.halted[int(v)-e.Low] {
				l.mark(v - l.base)
			}
		}
		*meeting = (*meeting)[:0]
	}
	l.alarmed = append(l.alarmed[:0], l.marks...)
}

// degree returns the number of a vertex's edges or, on a changing network, of those that it meets.
func (e *Engine) degree(v int32) int {
	if e.air != nil && e.air.Changing {
		return e.air.reach.Degree(v)
	}
	return e.First[v+1] - e.First[v]
}

// far returns the vertex at a port of another.
func (e *Engine) far(v int32, port int) int32 {
	if e.addressed {
		return int32(port)
	}
	return e.Heads[e.First[v]+port]
}

// listen leaves what the lane's vertex hears in its inbox, and reports whether it has to be woken.
func (l *lane) listen() bool {
	e, a := l.engine, l.engine.air
	heard, collided, detected := a.Kind.Hear(len(l.inbox), a.spoke[int(l.vertex)-e.Low] == a.now)
	l.inbox = l.inbox[:heard]
	if collided {
		l.report.Collisions++
	}
	l.driver.Detect(detected)
	i := l.vertex - l.room.base
	return len(l.inbox) > 0 || detected || e.round == 0 || l.room.alarmed[i>>6]>>(i&63)&1 != 0
}

// countOnMedium counts what only this medium has of a step.
func (l *lane) countOnMedium(effects *vertex.Effects) {
	a, r := l.engine.air, &l.report
	switch {
	case a.Kind == medium.ByID:
		r.MaxSent, r.MaxReceived = max(r.MaxSent, len(effects.Sends)), max(r.MaxReceived, len(l.inbox))
		return
	case !effects.Transmitted:
		return
	case a.Kind == medium.Beeps:
		r.Beeps++
	default:
		r.Transmissions++
	}
	a.spoke[int(l.vertex)-l.engine.Low] = a.now + 1
}

func openAddressed(inbox []message.Message, letters []letter) []message.Message {
	for i := range letters {
		inbox = append(inbox, message.Message{Payload: letters[i].payload, Port: int(letters[i].from)})
	}
	return inbox
}
