package trace

import (
	"sort"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/node"
)

// Link is one step back in a chain of causes: a message that was read, or the chain's end.
type Link struct {
	End End // if it is not Continues, the other fields are zero

	Round    int  // in which the message was sent
	From, To int  // indices
	Arrived  int  // the round in which its receiver got it
	Guess    bool // the receiver named no cause, and this is the likeliest of the messages that it had read

	message *message
	twin    int // as in its delivery
}

// End says why a chain goes no further back.
type End string

// The ends of chains.
const (
	Continues  End = ""
	OwnState   End = "own state"  // the handler said that it acted on no message, or it had read none
	Unrecorded End = "unrecorded" // the trace does not hold the cause
	Initial    End = "initial"    // no step set the output
	TooDeep    End = "depth"      // the chain is longer than was asked for
)

// Event returns the link's message, with its one receiver, or nil for an end.
func (l Link) Event() *Event {
	if l.message == nil {
		return nil
	}
	e := l.message.Event
	e.To, e.fates = []int32{int32(l.To)}, []Fate{{Arrived: l.Arrived}}
	return &e
}

func (d delivery) link(to int, guess bool) Link {
	return Link{Round: d.message.Round, From: d.message.From, To: to, Arrived: d.arrived, Guess: guess, message: d.message, twin: d.twin}
}

// act is something that a vertex did: it sent a message or set an output.
type act struct {
	vertex, stage, round int
	claim                claim
	sent                 *Event
	value                int // the output's, or -1
	isVertex             bool
}

func (t *Trace) actOf(d Decision) act {
	a := act{vertex: d.Vertex, stage: d.Stage, round: d.Round, claim: d.claim, value: d.Value}
	if d.Column < 0 {
		a.value++
	} else {
		a.isVertex = t.Columns[d.Column].Type == node.Vertex && d.Value != d.Vertex+1
	}
	return a
}

func (l Link) act() act {
	m := l.message
	return act{vertex: m.From, stage: m.Stage, round: m.Round, claim: m.claim, sent: &m.Event, value: -1}
}

// Of returns the cause of one of the decisions.
func (c *Causes) Of(d Decision) Link { return c.causeOf(c.trace.actOf(d)) }

// Behind returns the cause of a link's message, or the link itself if it is an end. Links may be compared with ==.
func (c *Causes) Behind(l Link) Link {
	if l.message == nil {
		return l
	}
	return c.causeOf(l.act())
}

func (c *Causes) causeOf(a act) Link {
	d := c.diaries[a.vertex]
	switch {
	case d == nil || c.recorded != nil && !c.recorded.Has(a.vertex):
		return Link{End: Unrecorded}
	case a.claim.kind == cause.Unprompted:
		return Link{End: OwnState}
	case a.claim.kind == cause.Unnamed:
		return c.guess(a)
	}
	inbox := d.between(a.claim.round, a.claim.round)
	from := int(a.claim.from)
	at := sort.Search(len(inbox), func(i int) bool { return inbox[i].message.From > from }) - 1 - int(a.claim.place)
	if at < 0 || at >= len(inbox) || inbox[at].message.From != from {
		return Link{End: Unrecorded}
	}
	return inbox[at].link(a.vertex, a.claim.kind == cause.Guessed)
}

// between returns the mail that arrived in a span of rounds.
func (d *diary) between(first, last int) []delivery {
	mail := d.mail[sort.Search(len(d.mail), func(i int) bool { return d.mail[i].arrived >= first }):]
	return mail[:sort.Search(len(mail), func(i int) bool { return mail[i].arrived > last })]
}

// born returns the round since which the vertex had had its state in a given one.
func (d *diary) born(round int) int {
	if after := sort.SearchInts(d.recovered, round+1); after > 0 {
		return d.recovered[after-1]
	}
	return 1
}
