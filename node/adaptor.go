package node

import "github.com/netdecomp/netdecomp/internal/message"

// Simulate runs one step of another handler on behalf of this vertex, with the same ID and Vars
// but with the given round, number of ports and inbox. Nothing that it does takes effect, notes
// aside: the caller gets the effects, valid until its next call, and carries them out in its own
// way. This is how an adaptor runs a handler on a virtual graph.
func (c *Context) Simulate(handler Handler, round, degree int, inbox []Message) *Effects {
	return effectsOf(c.step.Simulate(handler.forSteps(), round, degree, rawInbox(inbox)))
}

// Wrap returns a payload of the given kind whose fields are the header and then those of inner.
// It is how an adaptor addresses another handler's message.
func (c *Context) Wrap(kind Kind, inner Payload, header ...int) Payload {
	return Payload(message.Wrap(&c.step.Packer, message.Kind(kind), message.Payload(inner), header...))
}

// Unwrap undoes [Context.Wrap]: it returns a payload of the given kind whose fields are those of outer
// after a header of so many.
func (c *Context) Unwrap(kind Kind, outer Payload, header int) Payload {
	return Payload(message.Unwrap(&c.step.Packer, message.Kind(kind), message.Payload(outer), header))
}
