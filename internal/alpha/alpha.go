// Package alpha is a synchroniser: it gives handlers their synchronous rounds over a network that loses and delays.
package alpha

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// never is a pulse later than any. A pulse is a round of the protocol, as against one of the network.
const never = math.MaxInt

// station is all that the synchroniser keeps at one vertex. It has three layers: channels make each edge
// reliable, the alpha rule orders the pulses, and waves on a tree skip those in which nothing happens.
type station struct {
	channels []channel // by the runtime's port
	tree     tree
	agenda   agenda
	log      *logbook // nil unless notes are kept

	safe  int // all that the vertex sends up to this pulse is on its channels
	goal  int // the pulse that it has reason to be safe for
	floor int // in the whole component, the pulses before this one are over and their mail has arrived
	alarm int // the round of the network for which it last set a timer
}

// synchronizer runs a handler in pulses, by the rule of Awerbuch's synchroniser alpha: a vertex takes
// pulse p once each neighbour has said that it is safe for p-1. A driver has one, for its scratch space.
type synchronizer struct {
	stations []station // by slot; a step touches only its own vertex's
	handler  vertex.Handler
	limit    int // of the protocol's bits on an edge in a pulse

	wrapper
	inbox []message.Message
	loads []int // by port
}

// Over puts a synchroniser between a program and the network. The limit is of its bits on an edge in a pulse.
func Over(program *vertex.Program, limit int) {
	stations := sync.OnceValue(func() []station { return make([]station, program.Count) })
	program.NewLayer = func() func(vertex.Handler) vertex.Handler {
		s := &synchronizer{stations: stations(), limit: limit}
		return func(handler vertex.Handler) vertex.Handler {
			s.handler = handler
			return s.step
		}
	}
}

// step is the handler that the network runs. It takes at most one pulse, so that a trace shows each.
func (s *synchronizer) step(ctx *vertex.Step, inbox []message.Message) {
	v := &s.stations[ctx.Slot]
	ctx.Effects.Simulated = vertex.Simulated{}
	if ctx.Round == 0 {
		v.begin(ctx)
	}
	for i, m := range inbox {
		c := &v.channels[m.Port]
		if ctx.Noting {
			v.log.arrive(c, m, ctx.CauseAt(i))
		}
		for payload, ready := c.receive(ctx, m.Payload); ready; payload, ready = c.release() {
			s.read(ctx, v, c, payload)
		}
	}
	cleared := v.cleared()
	if pulse := v.agenda.next(); pulse <= cleared {
		s.pulse(ctx, v, pulse)
	}
	v.advance(ctx, cleared)
	v.report(ctx)
	v.flush(ctx)
}

// begin starts a stage. The last one ended on quiet, so nothing of it is still in flight.
func (v *station) begin(ctx *vertex.Step) {
	if v.channels == nil {
		v.channels = make([]channel, ctx.Degree)
	}
	for port := range v.channels {
		v.channels[port].open(port)
	}
	v.safe, v.goal, v.floor, v.alarm = -1, -1, 0, 0
	v.agenda.begin()
	if ctx.Noting {
		v.log = cmp.Or(v.log, &logbook{})
		v.log.begin(ctx.Degree)
	}
	v.beginWaves(ctx)
}

// read takes in the next message of a channel.
func (s *synchronizer) read(ctx *vertex.Step, v *station, c *channel, payload message.Payload) {
	ctx.Effects.Simulated.Pulses = 1
	value := payload.Int(valueField)
	var arrival cause.Cause
	if ctx.Noting {
		arrival = v.log.release(c)
	}
	switch payload.Kind() {
	case safeKind:
		c.heard = value
		v.goal = max(v.goal, value)
	case exploreKind:
		v.explored(ctx, c.port, value)
	case echoKind:
		v.echoed(ctx, c.port, value, payload.Int(heightField))
	case floorKind:
		v.raiseFloor(ctx, value, payload.Int(heightField))
	case earliestKind:
		v.tree.reported(value)
	case finishedKind:
		v.tree.reported(never)
	default:
		v.agenda.post(value+1, message.Message{Payload: s.unwrap(ctx, payload), Port: c.port})
		if ctx.Noting && !v.agenda.halted {
			v.log.mail = append(v.log.mail, loggedLetter{value + 1, arrival})
		}
	}
}

// cleared returns the last pulse for which all of the vertex's mail is known to be in.
func (v *station) cleared() int {
	cleared := never - 1
	for i := range v.channels {
		cleared = min(cleared, v.channels[i].heard+1)
	}
	return max(cleared, v.floor)
}

// advance tells the neighbours how far the vertex is safe. It goes no further than it has reason to: as far
// as a neighbour has gone, or up to a pulse of its own that is near. So a mark of safety is also the
// request for one, and marks stop when nobody has anything to do. A far pulse is left to the waves.
func (v *station) advance(ctx *vertex.Step, cleared int) {
	next := v.agenda.next()
	if next <= cleared {
		ctx.WakeAt(ctx.Round + 1)
	}
	if next <= v.safe+v.tree.horizon() {
		v.goal = max(v.goal, next-1)
	}
	safe := min(v.goal, cleared, next-1)
	if safe <= v.safe {
		return
	}
	v.safe = safe
	for i := range v.channels {
		v.channels[i].send(ctx, safeKind, safe)
	}
}

// pulse runs the protocol's handler, and carries out what it asks for.
func (s *synchronizer) pulse(ctx *vertex.Step, v *station, pulse int) {
	inner := ctx.Pulse(pulse)
	s.inbox = v.agenda.take(pulse, s.inbox[:0])
	if ctx.Noting {
		v.log.open(inner, pulse, s.inbox)
	}
	s.handler(inner, s.inbox)

	effects, counts := &inner.Effects, &ctx.Effects.Simulated
	ctx.Effects.Notes = append(ctx.Effects.Notes, effects.Notes...)
	v.agenda.book(effects)
	counts.Pulses, counts.Round = 1, pulse
	s.loads = append(s.loads[:0], make([]int, ctx.Degree)...)
	for i, payload := range effects.Broadcasts {
		for port := range v.channels {
			s.forward(ctx, v, message.Message{Payload: payload, Port: port}, i)
		}
	}
	for i, m := range effects.Sends {
		s.forward(ctx, v, m, len(effects.Broadcasts)+i)
	}
	if ctx.Noting {
		ctx.ClosePulse()
	}
	if effects.Halted {
		ctx.Note(vertex.HaltNote)
	}
	if counts.Messages == 0 {
		return
	}
	if load := slices.Max(s.loads); load > s.limit {
		panic(fmt.Sprintf("an edge from it carries %d bits, and --model congest allows %d", load, s.limit))
	}
	counts.Round = pulse + 1 // the round of arrival counts, even if the receivers have halted
	v.goal = max(v.goal, pulse)
	v.tree.earliest = min(v.tree.earliest, pulse)
}

// forward sends and counts the pulse's message i.
func (s *synchronizer) forward(ctx *vertex.Step, v *station, m message.Message, i int) {
	c, payload := &v.channels[m.Port], m.Payload
	if ctx.Noting {
		ctx.ActOn(ctx.Inner().CauseOfMessage(i))
	}
	bits := payload.Bits()
	s.loads[c.port] += bits
	ctx.Effects.Simulated.Messages++
	ctx.Effects.Simulated.Bits += bits
	kind, values := s.wrap(ctx.Inner().Round, payload)
	c.send(ctx, kind, values...)
	c.lastMail = c.sent
	if ctx.Noting {
		v.log.send(ctx, c)
	}
}

// flush ends a step: it acknowledges, repeats what is overdue, and sets a timer for the next to be.
func (v *station) flush(ctx *vertex.Step) {
	due := never
	for i := range v.channels {
		due = min(due, v.channels[i].flush(ctx, v.log))
	}
	if due != never && (v.alarm <= ctx.Round || due < v.alarm) {
		v.alarm = due
		ctx.WakeAt(due)
	}
}
