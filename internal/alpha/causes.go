package alpha

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// logbook keeps causes across one vertex's synchroniser, if notes are kept. A message of the protocol is
// read in a later step than that of its arrival, and may be sent again in a later one than its pulse.
type logbook struct {
	arrived map[numberOnEdge]cause.Cause // the first copy of each that waits for its turn
	mail    []loggedLetter               // those in the agenda
	sent    [][]loggedSend               // by port: those that may be unacknowledged
	last    cause.Cause                  // a message of the last pulse that had mail
}

type numberOnEdge struct{ port, number int }

type loggedLetter struct {
	pulse int
	cause cause.Cause
}

type loggedSend struct {
	number int
	cause  cause.Cause
}

// begin starts a stage.
func (l *logbook) begin(degree int) {
	*l = logbook{arrived: map[numberOnEdge]cause.Cause{}, sent: make([][]loggedSend, degree), last: l.last}
}

// arrive takes a message of the network's inbox, before its channel does.
func (l *logbook) arrive(c *channel, m message.Message, arrival cause.Cause) {
	if m.Len() < headerFields || m.Int(sequenceField) <= c.received {
		return
	}
	key := numberOnEdge{c.port, m.Int(sequenceField)}
	if _, known := l.arrived[key]; !known {
		l.arrived[key] = arrival
	}
}

// release returns the cause that the message is which a channel has just given out.
func (l *logbook) release(c *channel) cause.Cause {
	key := numberOnEdge{c.port, c.received}
	arrival := l.arrived[key]
	delete(l.arrived, key)
	return arrival
}

// open gives the handler's step the causes of a pulse's inbox, and a guess for what it does not name.
func (l *logbook) open(inner *vertex.Step, pulse int, inbox []message.Message) {
	var causes []cause.Cause
	for _, letter := range l.mail {
		if letter.pulse == pulse {
			causes = append(causes, letter.cause)
		}
	}
	l.mail = slices.DeleteFunc(l.mail, func(letter loggedLetter) bool { return letter.pulse == pulse })
	slices.SortStableFunc(causes, func(a, b cause.Cause) int { return cmp.Compare(a.Port, b.Port) })
	if len(causes) > 0 {
		l.last = causes[0]
		l.last.Kind = cause.Guessed
	}
	inner.OpenPulse(inbox, causes, cmp.Or(l.last, cause.Cause{Kind: cause.Unprompted}))
}

// send keeps the present cause for the message that a channel has just sent.
func (l *logbook) send(ctx *vertex.Step, c *channel) {
	pending := l.sent[c.port]
	for len(pending) > 0 && pending[0].number <= c.acked() {
		pending = pending[1:]
	}
	l.sent[c.port] = append(pending, loggedSend{c.sent, ctx.Cause()})
}

// repeat names the cause of a message that a channel sends again.
func (l *logbook) repeat(ctx *vertex.Step, c *channel, number int) {
	pending := l.sent[c.port]
	at, found := slices.BinarySearchFunc(pending, number, func(s loggedSend, number int) int { return s.number - number })
	if found {
		ctx.ActOn(pending[at].cause)
	} else {
		ctx.ActOn(cause.Cause{})
	}
}
