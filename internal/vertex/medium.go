package vertex

import (
	"fmt"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
)

// NoPort is that of a message whose sender is not known.
const NoPort = -1

// BeepKind is the kind of a beep.
var BeepKind = message.NewKind("beep")

// Surroundings is what steps read of the runtime's network where messages are addressed.
type Surroundings struct {
	First []int   // where the arcs of each of the program's vertices begin
	Heads []int32 // indices in the whole network
	Reach *medium.Reach
}

// onMedium returns a handler for the runtime that runs one under the rules of a medium other than edges.
func onMedium(kind medium.Kind, handler Handler) Handler {
	var unsigned []message.Message
	return func(s *Step, inbox []message.Message) {
		s.medium, s.ports = kind, 0
		if kind.Portless() {
			unsigned = append(unsigned[:0], inbox...)
			for i := range unsigned {
				unsigned[i].Port = NoPort
			}
			inbox = unsigned
		}
		handler(s, inbox)
	}
}

// broadcastOnMedium is Broadcast for a medium other than edges. Where messages are addressed, it sends one to each hearer.
func (s *Step) broadcastOnMedium(payload message.Payload) {
	e := &s.Effects
	switch {
	case s.medium == medium.Beeps && payload.Kind() != BeepKind:
		panic("broadcast a message where vertices can only beep: call Beep")
	case s.medium == medium.Beeps && e.Transmitted:
		return
	case s.medium.Shared() && e.Transmitted:
		panic("transmitted twice in one round, and a radio sends one message at a time")
	}
	e.Transmitted = s.medium.Shared()
	switch {
	case s.medium == medium.ByID:
		for v := range s.Program.N {
			if v+1 != s.ID {
				s.post(v, payload)
			}
		}
	case s.Program.Medium.Changing:
		for _, v := range s.Program.Around.Reach.Near(int32(s.ID - 1)) {
			s.post(int(v), payload)
		}
	case s.Traitor:
		for port := range s.Degree {
			s.post(port, payload)
		}
	default:
		e.Broadcasts = append(e.Broadcasts, payload)
	}
}

func (s *Step) post(port int, payload message.Payload) {
	s.Effects.Sends = append(s.Effects.Sends, message.Message{Payload: payload, Port: port})
}

// Beep broadcasts a beep.
func (s *Step) Beep() {
	s.require(medium.Beeps, "beeped", "Beeps")
	s.broadcastOnMedium(s.Packer.Pack(BeepKind))
}

// SendTo sends a payload to the vertex with an ID.
func (s *Step) SendTo(id int, payload message.Payload) {
	s.require(medium.ByID, "sent to an ID", "ByID")
	switch {
	case id < 1 || id > s.Program.N:
		panic(fmt.Sprintf("sent to the ID %d, and IDs are 1 to %d", id, s.Program.N))
	case id == s.ID:
		s.sendToSelf(checked(payload))
	default:
		s.post(id-1, checked(payload))
	}
}

// Sender returns the ID of the vertex that sent a message with a port.
func (s *Step) Sender(port int) int {
	s.require(medium.ByID, "asked who sent a message", "ByID")
	if port == Self {
		return s.ID
	}
	return port + 1
}

// Neighbor returns the ID at the far end of an edge of the input.
func (s *Step) Neighbor(port int) int {
	s.require(medium.ByID, "asked for a neighbour's ID", "ByID")
	around := &s.Program.Around
	return int(around.Heads[around.First[s.Slot]+s.edge(port)]) + 1
}

// Place returns where the vertex is.
func (s *Step) Place() medium.Point {
	reach := s.Program.Around.Reach
	if reach == nil || reach.Positions() == nil {
		panic("asked for its position, and a vertex has one only under --mobility")
	}
	return reach.Positions()[s.ID-1]
}

func (s *Step) require(kind medium.Kind, did, constant string) {
	if s.medium != kind {
		refuseMedium(did, constant)
	}
}

//go:noinline
func refuseMedium(did, constant string) {
	panic(did + ", which needs Medium: node." + constant + " in the Protocol")
}

// whyNoPorts says why a medium other than edges has no use for a port.
func whyNoPorts(kind medium.Kind) string {
	if kind == medium.ByID {
		return "messages go by ID here: call SendTo, with Sender or Neighbor for the ID"
	}
	return fmt.Sprintf("the medium (%s) has no ports: a vertex can only speak to all that are in reach", kind)
}
