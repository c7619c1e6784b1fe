package node

import (
	"cmp"
	"fmt"
)

// Order says in which order one step's messages leave through a port. It matters only to a handler that
// calls Broadcast after Send.
type Order uint8

// The orders.
const (
	BroadcastsFirst Order = iota + 1 // the broadcasts, and then the other messages
	AsSent                           // that of the calls; a broadcast after a Send is then a Send for each port
)

// Order sets the order for the rest of this step. A step that sets none gets [BroadcastsFirst], and the
// run a notice if a broadcast overtakes.
func (c *Context) Order(order Order) { c.order = order }

// broadcast sends a payload through every port.
func (c *Context) broadcast(payload Payload) {
	if len(c.effects.Sends) > 0 && c.order == AsSent {
		for port := range c.degree {
			c.effects.Sends = append(c.effects.Sends, Message{payload, port})
		}
		return
	}
	if len(c.effects.Sends) > 0 && c.order == 0 {
		c.overtaking.add(overtaking{c.effects.Sends[0].Kind(), payload.Kind()})
	}
	c.effects.Broadcasts = append(c.effects.Broadcasts, payload)
}

// overtaking is a kind that was sent, and one that was broadcast later in the step. The zero value is none.
type overtaking struct{ sent, broadcast Kind }

// add keeps the lesser of two, so that the order of the steps does not matter.
func (o *overtaking) add(other overtaking) {
	if other.sent != 0 && (o.sent == 0 || cmp.Or(other.sent.compare(o.sent), other.broadcast.compare(o.broadcast)) < 0) {
		*o = other
	}
}

// Notices returns what the author of the protocol should know about its steps so far, in ascending order.
func (p *Program) Notices() []string {
	var least overtaking
	for _, seen := range p.plan.overtakings {
		least.add(*seen)
	}
	if least.sent == 0 {
		return nil
	}
	return []string{fmt.Sprintf("a step broadcast %q after it sent %q, and the broadcast arrives first: "+
		"begin the handler with ctx.Order(node.AsSent), or ctx.Order(node.BroadcastsFirst) if that is meant", least.broadcast, least.sent)}
}
