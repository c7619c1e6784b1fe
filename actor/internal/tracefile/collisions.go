package tracefile

import (
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
)

var lostKind = message.NewKind(faults.LostNote.Name, faults.LostNote.Fields...)

// collisions notes the transmissions that are not heard on a shared medium. A fate is noted by its sender,
// and this one depends on other senders, so only the writer of a whole round can tell it.
type collisions struct {
	links  Links
	kind   medium.Kind
	noise  []noise // by vertex
	noisy  []int32
	packer message.Packer
}

// noise is what reaches a vertex in a round.
type noise struct {
	arrivals  int
	transmits bool
}

// note returns the events of a round with the notes put in.
func (c *collisions) note(batches [][]engine.Event) [][]engine.Event {
	events := slices.Concat(batches...)
	steps := cutIntoSteps(events)
	for _, step := range steps {
		from := step[0].Vertex - 1
		for _, to := range c.arrivals(step) {
			c.noise[to].arrivals++
			c.noisy = append(c.noisy, to)
		}
		c.noise[from].transmits = step[len(step)-1].Port != engine.NoPort
		c.noisy = append(c.noisy, from)
	}
	var noted [][]engine.Event
	for _, step := range steps {
		var notes []engine.Event
		for _, to := range c.arrivals(step) {
			if heard, _, _ := c.kind.Hear(c.noise[to].arrivals, c.noise[to].transmits); heard == 0 {
				notes = append(notes, engine.Event{Payload: c.packer.Pack(lostKind, int(to)+1, 1, faults.ByCollision.Code), Vertex: step[0].Vertex, Port: engine.NoPort})
			}
		}
		noted = append(noted, append(notes, step...))
	}
	for _, v := range c.noisy {
		c.noise[v] = noise{}
	}
	c.noisy = c.noisy[:0]
	return noted
}

// cutIntoSteps groups events by their vertex.
func cutIntoSteps(events []engine.Event) (steps [][]engine.Event) {
	start := 0
	for i := range events {
		if i+1 == len(events) || events[i+1].Vertex != events[i].Vertex {
			steps, start = append(steps, events[start:i+1]), i+1
		}
	}
	return steps
}

// arrivals returns the vertices that a step's transmission reaches, unless a fault loses it.
func (c *collisions) arrivals(step []engine.Event) (reached []int32) {
	var lost []int32 // ascending
	for _, e := range step {
		switch {
		case e.Port != engine.NoPort:
			reached = append(reached, c.links.Receivers(int(e.Vertex)-1, int(e.Port))...)
		case e.Payload.Kind() == lostKind:
			lost = append(lost, int32(e.Payload.Int(0)-1))
		}
	}
	return slices.DeleteFunc(reached, func(v int32) bool {
		_, found := slices.BinarySearch(lost, v)
		return found
	})
}
