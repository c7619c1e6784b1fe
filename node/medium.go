package node

import (
	"iter"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Medium says how a protocol's vertices reach each other. Handlers, stages and verifiers are the same things on each.
type Medium uint8

// The media. Nearby and those after it have no ports, and so they also run where the parameters "contacts" or "mobility"
// put a changing network in the place of the graph's edges. [Context.Degree] is then the number in reach in this round,
// and a message is heard by those that were in reach when it was sent.
const (
	// Edges has a port for each edge of the graph.
	Edges = Medium(medium.Edges)

	// ByID lets a vertex send to any other with [Context.SendTo], and a broadcast goes to all. The graph is only
	// the input: ports name its edges, and carry nothing. The bandwidth is that of each pair.
	ByID = Medium(medium.ByID)

	// Nearby has broadcasts alone. On a changing network a vertex is woken in each round in which it meets another,
	// but a meeting that is yet to come does not keep a stage going past its schedule.
	Nearby = Medium(medium.Nearby)

	// Radio allows one broadcast a step. A vertex hears it only if no other in its reach transmitted in that
	// round, and it did not itself. It cannot tell a collision from silence, and is not woken by one.
	Radio = Medium(medium.Radio)

	// RadioDetecting is Radio where a collision wakes a listener: see [Context.Collided].
	RadioDetecting = Medium(medium.RadioDetecting)

	// Beeps has [Context.Beep] alone. A vertex that did not beep gets one message if any in its reach did.
	Beeps = Medium(medium.Beeps)
)

// String returns the medium's name.
func (m Medium) String() string { return medium.Kind(m).String() }

// NoPort is the port of a message on a medium that has none.
const NoPort = vertex.NoPort

// SendTo sends a message to the vertex with an ID. One to the vertex's own is one to [Self]. It needs [ByID].
func (c *Context) SendTo(id int, kind Kind, fields ...int) { c.step.SendTo(id, c.pack(kind, fields)) }

// SendPayloadTo is SendTo for a payload that exists already.
func (c *Context) SendPayloadTo(id int, payload Payload) { c.step.SendTo(id, message.Payload(payload)) }

// Sender returns the ID of the vertex that sent a message. It needs [ByID], where the inbox is in the order of
// these IDs and a message's Port means nothing else.
func (c *Context) Sender(m Message) int { return c.step.Sender(m.Port) }

// Neighbor returns the ID at the far end of the graph's edge at a port. It needs [ByID].
func (c *Context) Neighbor(port int) int { return c.step.Neighbor(port) }

// Beep beeps. It needs [Beeps].
func (c *Context) Beep() { c.step.Beep() }

// Collided reports whether the vertex listened in the round before, and several in its reach transmitted.
// Only [RadioDetecting] tells.
func (c *Context) Collided() bool { return c.step.Collided }

// Position returns where the vertex is in the unit square. It needs the parameter "mobility".
func (c *Context) Position() (x, y float64) {
	at := c.step.Place()
	return at.X, at.Y
}

func mediumParams() []Param {
	return []Param{
		{Name: medium.ContactsFlag, Type: TextParam, Doc: "who meets whom in which round, in the place of the edges: the table round,vertex,other"},
		{Name: medium.MobilityFlag, Type: ChoiceParam, Choices: []string{"waypoint"},
			Doc: "vertices move to random points of the unit square, and hear those in range in the place of their neighbours"},
		{Name: medium.RangeFlag, Type: FloatParam, Doc: "how far a moving vertex is heard"},
		{Name: medium.SpeedFlag, Type: FloatParam, Max: 10, Doc: "how far a vertex moves in a round"},
	}
}

// Changing reports whether contacts or movement take the place of the graph's edges.
func (p Params) Changing() bool { return medium.Changing(p) }

// LastContact returns the round of the last contact, counted from 1, or 0 if there are none. A table that
// cannot be read refuses the parameters.
func (p Params) LastContact() int {
	last, err := medium.LastContact(p)
	if err != nil {
		panic(inputError{err})
	}
	return last
}

// Meetings is for verifiers. It yields each round up to the last, from 1, in which any vertices are in reach of each other, with
// those pairs of indices, the lesser first. They are valid until the next round. Unless the network is changing, they are the graph's edges.
func Meetings(g *graph.Graph, params Params, lastRound int) (iter.Seq2[int, [][2]int32], error) {
	plan, err := medium.Of(params, g)
	if err != nil {
		return nil, inputError{err}
	}
	if plan == nil {
		return edgesInEachRound(g, lastRound), nil
	}
	return func(yield func(int, [][2]int32) bool) {
		reach := plan.Open()
		for round := plan.Next(0); round != 0 && round <= lastRound; round = plan.Next(round) {
			reach.Advance(round)
			if len(reach.Pairs) > 0 && !yield(round, reach.Pairs) {
				return
			}
		}
	}, nil
}

func edgesInEachRound(g *graph.Graph, lastRound int) iter.Seq2[int, [][2]int32] {
	return func(yield func(int, [][2]int32) bool) {
		var edges [][2]int32
		for u, v := range g.Edges() {
			edges = append(edges, [2]int32{int32(u), int32(v)})
		}
		for round := 1; round <= lastRound && len(edges) > 0; round++ {
			if !yield(round, edges) {
				return
			}
		}
	}
}
