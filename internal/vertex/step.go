// Package vertex takes the steps of handlers. It holds what lies behind a node.Context, a node.Var and a node.Plan,
// and offers a runtime the [Program] and its [Driver]. It starts no goroutines.
package vertex

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// MaxRounds keeps sums of rounds far from overflow.
const MaxRounds = 1 << 56

// Handler is a node.Handler.
type Handler func(s *Step, inbox []message.Message)

// Step is one step of one vertex. Its methods are those of node.Context, where they are described.
type Step struct {
	ID, Degree, Round int
	Position          int // of the stage, which differs in each pass of a group
	Slot              int // where Vars keep this vertex
	Effects           Effects
	Packer            message.Packer
	Noting            bool
	Collided          bool
	Ordeal
	Order   Order
	Program *Program

	medium     medium.Kind // that of the handler
	ports      int         // that it may send through
	seeded     bool
	links      *links // nil where all edges are up
	local      *Local // nil on a virtual graph
	directions []graph.Direction
	edgeOf     []int32     // by port, if ports are renumbered
	overtaking *overtaking // the driver's
	stream     uint64      // from the seed, the stage and the depth of simulation
	source     rand.PCG
	random     *rand.Rand
	inner      *Step
	trail      trail
	_          [64]byte // as in Effects.reserve
}

// Direction returns that of the edge at a port.
func (s *Step) Direction(port int) graph.Direction {
	edge := s.edge(port)
	if s.directions == nil {
		return graph.Both
	}
	return s.directions[edge]
}

// Weight returns that of the edge at a port.
func (s *Step) Weight(port int) float64 {
	edge := s.edge(port)
	switch {
	case !s.Program.Weighted || s.local == nil:
		panic("asked for a weight: that needs Weights in the Protocol, and an edge of the network itself")
	case s.local.Weights == nil:
		return 1
	}
	return s.local.Weights[s.local.First[s.Slot]+edge]
}

// Up reports whether the edge at a port is up.
func (s *Step) Up(port int) bool {
	edge := s.edge(port)
	return s.links == nil || s.links.down == nil || s.links.down[s.links.first[s.Slot]+edge] == 0
}

// Send packs a message and sends it through one port. It does not call SendPayload, as a call for each message shows.
func (s *Step) Send(port int, kind message.Kind, fields ...int) {
	payload := s.Packer.Pack(kind, fields...)
	if uint(port) >= uint(s.ports) {
		s.sendPastPorts(port, payload)
		return
	}
	s.Effects.Sends = append(s.Effects.Sends, message.Message{Payload: payload, Port: port})
}

// SendPayload sends a payload through one port.
func (s *Step) SendPayload(port int, payload message.Payload) {
	if uint(port) >= uint(s.ports) {
		s.sendPastPorts(port, checked(payload))
		return
	}
	s.Effects.Sends = append(s.Effects.Sends, message.Message{Payload: checked(payload), Port: port})
}

const sending = "sent to"

//go:noinline
func (s *Step) sendPastPorts(port int, payload message.Payload) {
	if port != Self {
		s.refusePort(sending, port)
	}
	s.sendToSelf(payload)
}

// WakeAt sets a timer.
func (s *Step) WakeAt(round int) {
	if round <= s.Round || round > MaxRounds {
		s.refuseTimer(round)
	}
	s.Effects.Timers = append(s.Effects.Timers, round)
}

// Cancel takes back one timer that the vertex has for a later round.
func (s *Step) Cancel(round int) {
	e := &s.Effects
	if at := slices.Index(e.Timers, round); at >= 0 {
		e.Timers = slices.Delete(e.Timers, at, at+1)
	} else {
		e.Cancelled = append(e.Cancelled, round)
	}
}

// Note records a fact in the trace, if there is one.
func (s *Step) Note(kind message.Kind, fields ...int) {
	if s.Noting {
		s.Effects.Notes = append(s.Effects.Notes, s.Packer.Pack(kind, fields...))
	}
}

// Rand returns the step's random stream.
func (s *Step) Rand() *rand.Rand {
	if !s.seeded {
		s.seeded = true
		high := splitmix.Mix(s.stream ^ splitmix.Mix(uint64(s.ID)))
		s.source.Seed(high, splitmix.Mix(high+uint64(s.Round)))
		if s.random == nil {
			s.random = rand.New(&s.source)
		}
	}
	return s.random
}

// Simulate runs a step of a handler on a virtual graph.
func (s *Step) Simulate(handler Handler, round, degree int, inbox []message.Message) *Effects {
	inner := s.Inner()
	inner.Position = s.Position
	inner.Slot, inner.stream = s.Slot, splitmix.Mix(s.stream+1)
	inner.begin(s.ID, degree, round)
	if !s.Noting {
		handler(inner, inbox)
		return &inner.Effects
	}
	outer := s.trail.present
	inner.openTrail(nil)
	inner.ActOn(cause.Cause{})
	handler(inner, inbox)
	s.ActOn(outer)
	s.Effects.Notes = append(s.Effects.Notes, inner.Effects.Notes...)
	return &inner.Effects
}

// Pulse returns a step of the same vertex, with its own edges and random stream, in a round that a synchroniser has made up.
func (s *Step) Pulse(round int) *Step {
	inner := s.Inner()
	inner.Position = s.Position
	inner.Slot, inner.stream, inner.directions, inner.local = s.Slot, s.stream, s.directions, s.local
	inner.begin(s.ID, s.Degree, round)
	return inner
}

// Inner returns the step of the last Simulate or Pulse.
func (s *Step) Inner() *Step {
	if s.inner == nil {
		s.inner = &Step{Program: s.Program, Noting: s.Noting, overtaking: s.overtaking, trail: trail{witness: s.trail.witness}}
		s.inner.Effects.reserve(s.Program.Count)
	}
	return s.inner
}

func (s *Step) begin(id, degree, round int) {
	s.ID, s.Degree, s.Round, s.seeded, s.Order = id, degree, round, false, 0
	s.ports = degree
	e := &s.Effects
	e.Broadcasts, e.Sends, e.Timers, e.Notes, e.Halted = e.Broadcasts[:0], e.Sends[:0], e.Timers[:0], e.Notes[:0], false
	e.Cancelled, e.Deliberate, e.Transmitted = e.Cancelled[:0], false, false
}

func (s *Step) checkPort(verb string, port int) {
	if uint(port) >= uint(s.Degree) || s.medium.Portless() {
		s.refusePort(verb, port)
	}
}

//go:noinline
func (s *Step) refusePort(verb string, port int) {
	if s.medium.Portless() || s.medium == medium.ByID && verb == sending {
		panic(fmt.Sprintf("%s port %d, and %s", verb, port, whyNoPorts(s.medium)))
	}
	panic(fmt.Sprintf("%s port %d, which does not exist: the vertex has degree %d, and ports count from 0", verb, port, s.Degree))
}

//go:noinline
func (s *Step) refuseTimer(round int) {
	panic(fmt.Sprintf("set a timer for round %d in round %d of the stage", round, s.Round))
}

func checked(payload message.Payload) message.Payload {
	if payload.Kind() == 0 {
		panic("sent the zero Payload")
	}
	return payload
}
