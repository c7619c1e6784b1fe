package vertex

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/message"
)

// renumberPorts returns a handler for a runtime, whose ports are in the order of the neighbours' IDs,
// that runs one for which they are in the order of [Local.Ports].
func renumberPorts(handler Handler) Handler {
	var portOf []int32 // by the runtime's port
	return func(s *Step, inbox []message.Message) {
		s.edgeOf = s.local.ports(s.Slot)
		if s.Program.Medium.Addressed() { // ports name edges of the input, and no message has one
			handler(s, inbox)
			return
		}
		if len(inbox) > 0 {
			portOf = slices.Grow(portOf[:0], s.Degree)[:s.Degree]
			for port, edge := range s.edgeOf {
				portOf[edge] = int32(port)
			}
			for i := range inbox {
				inbox[i].Port = int(portOf[inbox[i].Port])
			}
			slices.SortStableFunc(inbox, func(a, b message.Message) int { return cmp.Compare(a.Port, b.Port) })
		}
		handler(s, inbox)
		for i := range s.Effects.Sends {
			m := &s.Effects.Sends[i]
			m.Port = int(s.edgeOf[m.Port])
		}
	}
}

func (l *Local) ports(slot int) []int32 { return l.Ports[l.First[slot]:l.First[slot+1]] }

// edge returns the runtime's number for a port.
func (s *Step) edge(port int) int {
	s.checkPort("asked about", port)
	if s.edgeOf == nil {
		return port
	}
	return int(s.edgeOf[port])
}
