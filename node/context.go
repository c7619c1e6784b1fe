package node

import (
	"math/rand/v2"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Handler is one step of one vertex. The inbox is in port order; from one port come first the
// broadcasts and then the other messages, each in the order they were sent: see [Order]. The context
// and the inbox slice are valid during the call only.
//
// Calls for different vertices run concurrently. A panic fails the run with an error that names
// the vertex, the round and the stage.
type Handler func(ctx *Context, inbox []Message)

// forSteps returns the handler as one of steps. A Context is a step and nothing more, so the two kinds of
// function are called alike, and a step costs no call between them.
func (h Handler) forSteps() vertex.Handler { return *(*vertex.Handler)(unsafe.Pointer(&h)) }

// Context is a vertex's view of the network during one step.
type Context struct{ step vertex.Step }

// ID returns the vertex's ID, between 1 and N. In an anonymous network it fails the run.
func (c *Context) ID() int {
	if c.step.Program.Anonymous {
		panic("asked for its ID, and under --anonymous a vertex has none")
	}
	return c.step.ID
}

// N returns the number of vertices in the network.
func (c *Context) N() int { return c.step.Program.N }

// Degree returns the number of ports, which count from 0.
func (c *Context) Degree() int { return c.step.Degree }

// Round returns how many rounds of this stage have passed: 0 in the vertex's first step. Traces and
// scenarios count from 1, over the whole run.
func (c *Context) Round() int { return c.step.Round }

// Direction returns the direction of the edge at a port: graph.Both unless the graph is directed.
// See [Protocol.Directions].
func (c *Context) Direction(port int) graph.Direction { return c.step.Direction(port) }

// Weight returns the weight of the edge at a port: 1 unless the graph has weights. The protocol must
// set [Protocol.Weights], and the edges of a virtual graph have none.
func (c *Context) Weight(port int) float64 { return c.step.Weight(port) }

// Pack returns a payload without sending it.
func (c *Context) Pack(kind Kind, fields ...int) Payload { return Payload(c.pack(kind, fields)) }

func (c *Context) pack(kind Kind, fields []int) message.Payload {
	return c.step.Packer.Pack(message.Kind(kind), fields...)
}

// Self is the port of a message to the vertex itself. That is first in its inbox in the next round, with this
// port. It crosses no edge, so it costs nothing and no fault but a crash can touch it.
const Self = vertex.Self

// Send sends a message through one port, or to [Self].
func (c *Context) Send(port int, kind Kind, fields ...int) {
	c.step.Send(port, message.Kind(kind), fields...)
}

// SendPayload is Send for a payload that exists already, such as one from the inbox.
func (c *Context) SendPayload(port int, payload Payload) {
	c.step.SendPayload(port, message.Payload(payload))
}

// Broadcast sends a message through every port. It is counted once an edge, and stored once.
// It arrives before what the step has sent through single ports, unless [Context.Order] says otherwise.
func (c *Context) Broadcast(kind Kind, fields ...int) {
	c.step.PackAndBroadcast(message.Kind(kind), fields...)
}

// BroadcastPayload is Broadcast for a payload that exists already.
func (c *Context) BroadcastPayload(payload Payload) { c.step.Broadcast(message.Payload(payload)) }

// WakeAt sets a timer: the handler runs in that later round of the stage, with or without mail.
// A vertex may have many timers. For one that can be cancelled, see [Timer].
func (c *Context) WakeAt(round int) { c.step.WakeAt(round) }

// Halt ends the vertex's part in this stage. What it sent in this step is delivered. Its timers
// are cancelled, and later mail to it is counted but not read. The next stage wakes it again.
func (c *Context) Halt() { c.step.Effects.Halted = true }

// Note records a fact about the vertex's state in the trace, if there is one. It is no message
// and has no cost. Changes of outputs are noted without being asked for.
func (c *Context) Note(kind Kind, fields ...int) { c.step.Note(message.Kind(kind), fields...) }

// Rand returns the vertex's random stream, which derives from the seed, the ID, the stage and the
// round. It is valid during this step only.
func (c *Context) Rand() *rand.Rand { return c.step.Rand() }

// Up reports whether the edge at a port is up, as it always is without faults. A handler is woken when
// that changes. It does not tell whether the neighbour has crashed.
func (c *Context) Up(port int) bool { return c.step.Up(port) }

// Recovered reports whether this is the vertex's first step after a crash. Its variables are then as
// they were before the run, but for the stable ones, and its timers are gone. Round goes on with that of the other vertices.
func (c *Context) Recovered() bool { return c.step.Recovered }

// Traitor reports whether the vertex is one: see [Plan.Betray].
func (c *Context) Traitor() bool { return c.step.Traitor }

// Order says in which order one step's messages leave through a port. It matters only to a handler that
// calls Broadcast after Send.
type Order uint8

// The orders.
const (
	BroadcastsFirst = Order(vertex.BroadcastsFirst) // the broadcasts, and then the other messages
	AsSent          = Order(vertex.AsSent)          // that of the calls; a broadcast after a Send is then a Send for each port
)

// Order sets the order for the rest of this step. A step that sets none gets [BroadcastsFirst], and the
// run a notice if a broadcast overtakes.
func (c *Context) Order(order Order) { c.step.Order = vertex.Order(order) }
