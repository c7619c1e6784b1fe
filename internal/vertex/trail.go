package vertex

import (
	"sort"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
)

// trail is a step's record of the causes in one step, if notes are kept.
type trail struct {
	*witness

	inbox  []message.Message // a copy, with the runtime's ports; empty in a simulation
	causes []cause.Cause     // those of the inbox, under a synchroniser
	spans  []span
	found  int // the position in the inbox of the last cause without a port
}

// span gives the cause of a step's messages, from a broadcast and a send on.
type span struct {
	broadcasts, sends int
	cause             cause.Cause
}

// ActOn makes a cause the present one.
func (s *Step) ActOn(next cause.Cause) {
	t := &s.trail
	if next.Kind == cause.Unnamed {
		next = t.fallback
	}
	if next != t.present {
		t.attribute(s.Slot)
		t.present = next
	}
	broadcasts, sends := len(s.Effects.Broadcasts), len(s.Effects.Sends)
	last := &t.spans[len(t.spans)-1]
	switch {
	case last.broadcasts == broadcasts && last.sends == sends:
		last.cause = next
	case last.cause != next:
		t.spans = append(t.spans, span{broadcasts, sends, next})
	}
}

// openTrail begins a step in which no cause is named yet.
func (s *Step) openTrail(inbox []message.Message) {
	s.trail.inbox, s.trail.found = append(s.trail.inbox[:0], inbox...), 0
	s.trail.spans = append(s.trail.spans[:0], span{})
}

// OpenPulse is for a step that [Step.Pulse] made. It gives the causes of its inbox, and a guess for what it does not name.
func (s *Step) OpenPulse(inbox []message.Message, causes []cause.Cause, guess cause.Cause) {
	s.openTrail(inbox)
	s.trail.clock, s.trail.causes, s.trail.fallback = s.Round, causes, guess
	s.ActOn(cause.Cause{})
}

// ClosePulse ends the guess of [Step.OpenPulse].
func (s *Step) ClosePulse() {
	s.trail.fallback = cause.Cause{}
	s.ActOn(cause.Cause{})
}

// Cause returns the present one.
func (s *Step) Cause() cause.Cause { return s.trail.present }

// Unprompted makes the present cause that of what is done on no message.
func (s *Step) Unprompted() { s.ActOn(cause.Cause{Kind: cause.Unprompted}) }

// BecauseFirst acts on the first message, or on none.
//
//go:noinline
func (s *Step) BecauseFirst(inbox []message.Message) {
	if len(inbox) == 0 {
		s.Unprompted()
	} else {
		s.Because(inbox[0])
	}
}

// BecauseHeard acts on the first message that has a value in a field, or on none.
func (s *Step) BecauseHeard(inbox []message.Message, field, value int) {
	for _, m := range inbox {
		if field < m.Len() && m.Int(field) == value {
			s.Because(m)
			return
		}
	}
	s.Unprompted()
}

// Because acts on a message of the inbox, or on one that is carried.
func (s *Step) Because(m message.Message) {
	t := &s.trail
	at := s.findInInbox(m)
	switch {
	case at < 0:
		s.ActOn(s.cargo().find(m))
	case t.causes != nil:
		s.ActOn(t.causes[at])
	default:
		s.ActOn(s.CauseAt(at))
	}
}

// findInInbox returns the position of a message in the trail's inbox, or -1.
func (s *Step) findInInbox(m message.Message) int {
	inbox, port := s.trail.inbox, m.Port
	if port == NoPort && s.medium.Portless() {
		return s.trail.findUnsigned(m.Payload)
	}
	if uint(port) < uint(len(s.edgeOf)) && s.medium == medium.Edges {
		port = int(s.edgeOf[port])
	}
	for at := firstAtPort(inbox, port); at < len(inbox) && inbox[at].Port == port; at++ {
		if message.Same(inbox[at].Payload, m.Payload) {
			return at
		}
	}
	return -1
}

// findUnsigned is findInInbox for a message that has no port. It starts from the last one found, so that a
// handler which goes through its inbox in order does not search it once for each message.
func (t *trail) findUnsigned(payload message.Payload) int {
	for i := range t.inbox {
		at := (t.found + i) % len(t.inbox)
		if message.Same(t.inbox[at].Payload, payload) {
			t.found = at
			return at
		}
	}
	return -1
}

// firstAtPort returns the position of the first message from a port or a higher one.
func firstAtPort(inbox []message.Message, port int) int {
	const few = 16
	if len(inbox) > few {
		return sort.Search(len(inbox), func(i int) bool { return inbox[i].Port >= port })
	}
	at := 0
	for at < len(inbox) && inbox[at].Port < port {
		at++
	}
	return at
}

// CauseAt returns the cause that a message of the network's inbox is. Places count from the last
// message, since a trace that begins late lacks the oldest.
func (s *Step) CauseAt(at int) cause.Cause {
	t := &s.trail
	port, later := t.inbox[at].Port, t.inbox[at+1:]
	place := firstAtPort(later, port+1)
	return cause.Cause{Kind: cause.Named, Moment: t.now, Port: int32(port), Place: int32(place)}
}

// CauseOfMessage returns the cause of a message of the step, whose broadcasts are counted first.
func (s *Step) CauseOfMessage(i int) cause.Cause {
	spans, send := s.trail.spans, i-len(s.Effects.Broadcasts)
	after := sort.Search(len(spans), func(k int) bool {
		if send < 0 {
			return spans[k].broadcasts > i
		}
		return spans[k].sends > send
	})
	return spans[max(0, after-1)].cause
}
