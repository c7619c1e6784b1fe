package vertex

import "github.com/netdecomp/netdecomp/internal/message"

// Self is the port of a vertex's messages to itself. It is not -1, which programs use for no port.
const Self = -2

// sendToSelf keeps a payload for the vertex's next round. It crosses no edge, so a trace has it as a note.
func (s *Step) sendToSelf(payload message.Payload) {
	if s.local == nil {
		panic("sent to itself on a virtual graph, where a vertex has only its ports")
	}
	m := message.Message{Payload: payload, Port: Self}
	own := s.Program.ownMail.At(s.Slot)
	*own = append(*own, m)
	s.WakeAt(s.Round + 1)
	if s.Noting {
		s.Effects.Notes = append(s.Effects.Notes, payload)
		s.Carry(m, 1)
	}
}

// withOwnMail returns a handler that puts what the vertex sent to itself at the head of the inbox. That is
// from the round before, since sending sets a timer.
func withOwnMail(handler Handler) Handler {
	return func(s *Step, inbox []message.Message) {
		if !s.Program.ownMail.Taken() {
			handler(s, inbox)
			return
		}
		own := s.Program.ownMail.At(s.Slot)
		if *own != nil && s.Round > 0 { // in round 0 it is left from a stage in which the vertex halted
			inbox = append(*own, inbox...)
		}
		*own = nil
		handler(s, inbox)
	}
}
