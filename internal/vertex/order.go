package vertex

import (
	"cmp"
	"fmt"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
)

// Order is node.Order.
type Order uint8

// The orders. A step that has chosen none gets the first, and a notice if a broadcast overtakes.
const (
	BroadcastsFirst Order = iota + 1
	AsSent
)

// PackAndBroadcast is Broadcast for a new payload. It spares the usual step a call, as one for each message shows.
func (s *Step) PackAndBroadcast(kind message.Kind, fields ...int) {
	payload := s.Packer.Pack(kind, fields...)
	if s.medium != medium.Edges || s.Traitor || len(s.Effects.Sends) > 0 || kind == 0 {
		s.Broadcast(payload)
		return
	}
	s.Effects.Broadcasts = append(s.Effects.Broadcasts, payload)
}

// Broadcast sends a payload through every port.
func (s *Step) Broadcast(payload message.Payload) {
	checked(payload)
	if s.medium != medium.Edges {
		s.broadcastOnMedium(payload)
		return
	}
	if s.Traitor || len(s.Effects.Sends) > 0 && s.Order == AsSent {
		for port := range s.Degree {
			s.SendPayload(port, payload)
		}
		return
	}
	if len(s.Effects.Sends) > 0 && s.Order == 0 {
		s.overtaking.add(overtaking{s.Effects.Sends[0].Kind(), payload.Kind()})
	}
	s.Effects.Broadcasts = append(s.Effects.Broadcasts, payload)
}

// overtaking is a kind that was sent, and one that was broadcast later in the step. The zero value is none.
type overtaking struct{ sent, broadcast message.Kind }

// add keeps the lesser of two, so that the order of the steps does not matter.
func (o *overtaking) add(other overtaking) {
	if other.sent != 0 && (o.sent == 0 || cmp.Or(message.CompareKinds(other.sent, o.sent), message.CompareKinds(other.broadcast, o.broadcast)) < 0) {
		*o = other
	}
}

// Notices returns what the author of the protocol should know about its steps so far, in ascending order.
func (p *Program) Notices() []string {
	var least overtaking
	for _, seen := range p.overtakings {
		least.add(*seen)
	}
	if least.sent == 0 {
		return nil
	}
	return []string{fmt.Sprintf("a step broadcast %q after it sent %q, and the broadcast arrives first: "+
		"begin the handler with ctx.Order(node.AsSent), or ctx.Order(node.BroadcastsFirst) if that is meant", least.broadcast, least.sent)}
}
