package node

import (
	"fmt"
	"math/rand/v2"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Handler is one step of one vertex. The inbox is in port order; from one port come first the
// broadcasts and then the other messages, each in the order they were sent: see [Order]. The context
// and the inbox slice are valid during the call only.
//
// Calls for different vertices run concurrently. A panic fails the run with an error that names
// the vertex, the round and the stage.
type Handler func(ctx *Context, inbox []Message)

// Context is a vertex's view of the network during one step.
type Context struct {
	id, degree, round int
	slot              int // where Vars keep this vertex
	effects           Effects
	packer            Packer
	seeded            bool
	noting            bool
	anonymous         bool
	recovered         bool
	order             Order
	overtaking        *overtaking // the driver's
	links             *links      // nil on a virtual graph
	weighing          bool
	directions        []graph.Direction
	local             *Local  // nil on a virtual graph
	edgeOf            []int32 // by port, if ports are renumbered
	n                 int
	stream            uint64 // from the seed, the stage and the depth of simulation
	source            rand.PCG
	random            *rand.Rand
	inner             *Context
	trail             trail
	_                 [64]byte // as in Effects.reserve
}

// ID returns the vertex's ID, between 1 and N. In an anonymous network it fails the run.
func (c *Context) ID() int {
	if c.anonymous {
		panic("asked for its ID, and under --anonymous a vertex has none")
	}
	return c.id
}

// N returns the number of vertices in the network.
func (c *Context) N() int { return c.n }

// Degree returns the number of ports, which count from 0.
func (c *Context) Degree() int { return c.degree }

// Round returns how many rounds of this stage have passed: 0 in the vertex's first step.
func (c *Context) Round() int { return c.round }

// Direction returns the direction of the edge at a port: graph.Both unless the graph is directed.
// See [Protocol.Directions].
func (c *Context) Direction(port int) graph.Direction {
	edge := c.edge(port)
	if c.directions == nil {
		return graph.Both
	}
	return c.directions[edge]
}

// Weight returns the weight of the edge at a port: 1 unless the graph has weights. The protocol must
// set [Protocol.Weights], and the edges of a virtual graph have none.
func (c *Context) Weight(port int) float64 {
	edge := c.edge(port)
	switch {
	case !c.weighing:
		panic("asked for a weight: that needs Weights in the Protocol, and an edge of the network itself")
	case c.local.Weights == nil:
		return 1
	}
	return c.local.Weights[c.local.First[c.slot]+edge]
}

// Pack returns a payload without sending it.
func (c *Context) Pack(kind Kind, fields ...int) Payload { return c.packer.Pack(kind, fields...) }

// Send sends a message through one port.
func (c *Context) Send(port int, kind Kind, fields ...int) {
	c.SendPayload(port, c.packer.Pack(kind, fields...))
}

// SendPayload is Send for a payload that exists already, such as one from the inbox.
func (c *Context) SendPayload(port int, payload Payload) {
	c.checkPort("sent to", port)
	c.effects.Sends = append(c.effects.Sends, Message{checked(payload), port})
}

// Broadcast sends a message through every port. It is counted once an edge, and stored once.
// It arrives before what the step has sent through single ports, unless [Context.Order] says otherwise.
func (c *Context) Broadcast(kind Kind, fields ...int) {
	c.broadcast(c.packer.Pack(kind, fields...))
}

// BroadcastPayload is Broadcast for a payload that exists already.
func (c *Context) BroadcastPayload(payload Payload) {
	c.broadcast(checked(payload))
}

// WakeAt sets a timer: the handler runs in that later round of the stage, with or without mail.
// A vertex may have many timers.
func (c *Context) WakeAt(round int) {
	if round <= c.round || round > maxRounds {
		fail("set a timer for round %d in round %d of the stage", round, c.round)
	}
	c.effects.Timers = append(c.effects.Timers, round)
}

// Halt ends the vertex's part in this stage. What it sent in this step is delivered. Its timers
// are cancelled, and later mail to it is counted but not read. The next stage wakes it again.
func (c *Context) Halt() { c.effects.Halted = true }

// Note records a fact about the vertex's state in the trace, if there is one. It is no message
// and has no cost. Changes of outputs are noted without being asked for.
func (c *Context) Note(kind Kind, fields ...int) {
	if c.noting {
		c.effects.Notes = append(c.effects.Notes, c.packer.Pack(kind, fields...))
	}
}

// Rand returns the vertex's random stream, which derives from the seed, the ID, the stage and the
// round. It is valid during this step only.
func (c *Context) Rand() *rand.Rand {
	if !c.seeded {
		c.seeded = true
		high := mix(c.stream ^ mix(uint64(c.id)))
		c.source.Seed(high, mix(high+uint64(c.round)))
		if c.random == nil {
			c.random = rand.New(&c.source)
		}
	}
	return c.random
}

// Simulate runs one step of another handler on behalf of this vertex, with the same ID and Vars
// but with the given round, number of ports and inbox. Nothing that it does takes effect, notes
// aside: the caller gets the effects, valid until its next call, and carries them out in its own
// way. This is how an adaptor runs a handler on a virtual graph.
func (c *Context) Simulate(handler Handler, round, degree int, inbox []Message) *Effects {
	if c.inner == nil {
		c.inner = &Context{n: c.n, noting: c.noting, anonymous: c.anonymous, overtaking: c.overtaking, trail: trail{witness: c.trail.witness}}
		c.inner.effects.reserve()
	}
	inner := c.inner
	inner.slot, inner.stream = c.slot, mix(c.stream+1)
	inner.begin(c.id, degree, round)
	if !c.noting {
		handler(inner, inbox)
		return &inner.effects
	}
	outer := c.trail.present
	inner.openTrail(nil)
	inner.actOn(cause{})
	handler(inner, inbox)
	c.actOn(outer)
	c.effects.Notes = append(c.effects.Notes, inner.effects.Notes...)
	return &inner.effects
}

func (c *Context) begin(id, degree, round int) {
	c.id, c.degree, c.round, c.seeded, c.order = id, degree, round, false, 0
	e := &c.effects
	e.Broadcasts, e.Sends, e.Timers, e.Notes, e.Halted = e.Broadcasts[:0], e.Sends[:0], e.Timers[:0], e.Notes[:0], false
}

func (c *Context) checkPort(verb string, port int) {
	if uint(port) >= uint(c.degree) {
		c.refusePort(verb, port)
	}
}

//go:noinline
func (c *Context) refusePort(verb string, port int) {
	panic(fmt.Sprintf("%s port %d, which does not exist: the vertex has degree %d, and ports count from 0", verb, port, c.degree))
}

//go:noinline
func fail(format string, a, b int) { panic(fmt.Sprintf(format, a, b)) }

func checked(payload Payload) Payload {
	if payload.word == 0 {
		panic("sent the zero Payload")
	}
	return payload
}

// mix is the output function of SplitMix64 (Steele, Lea and Flood, 2014).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
