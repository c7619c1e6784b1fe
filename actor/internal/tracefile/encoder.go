package tracefile

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/message"
)

// encoder turns events into frames.
type encoder struct {
	chosen *Choice // nil for all vertices
	ended  []endedFrame

	block        Block
	data         []byte
	kinds        []message.Kind  // those that the frame has defined
	numbers      [1 << 12]uint16 // by kind: its position in kinds, from 1
	stage, round int             // of the step being written
	vertex       int32           // of the frame's last event in this step; -1 before the first
}

// endedFrame is one that the sink has not been given yet.
type endedFrame struct {
	block Block
	data  []byte
}

func (c *encoder) beginStep(stage, round int) { c.stage, c.round, c.vertex = stage, round, -1 }

// encode adds events of the present step. It takes buffers from the sink, and gives it nothing.
func (c *encoder) encode(batches [][]engine.Event, s *sink) {
	for _, events := range batches {
		for i := range events {
			if len(c.data) >= blockSize {
				c.endFrame(s)
			}
			if c.chosen == nil {
				c.add(&events[i])
			} else {
				c.addChosen(events[i])
			}
		}
	}
}

// addChosen adds as much of an event as comes from or goes to a chosen vertex, and the fate of what goes to one.
func (c *encoder) addChosen(e engine.Event) {
	from := int(e.Vertex) - 1
	if c.chosen.Has(from) || engine.TellsFate(e.Payload.Kind()) && c.chosen.Has(e.Payload.Int(0)-1) {
		c.add(&e)
		return
	}
	for _, port := range c.chosen.Ports(from) {
		if e.Port == engine.AllPorts || e.Port == port {
			c.add(&engine.Event{Payload: e.Payload, Vertex: e.Vertex, Port: port})
		}
	}
}

func (c *encoder) add(e *engine.Event) {
	data := c.data
	if c.vertex < 0 {
		data = wire.AppendInt(wire.AppendInt(append(data, stepRecord), c.stage), c.round)
		c.vertex, c.block.First, c.block.Last = 0, cmp.Or(c.block.First, c.round), c.round
	}
	kind := e.Payload.Kind()
	if c.numbers[kind] == 0 {
		c.kinds = append(c.kinds, kind)
		c.numbers[kind] = uint16(len(c.kinds))
		data = wire.AppendTexts(wire.AppendText(append(data, kindRecord), kind.String()), kind.Fields())
	}
	step, port, number := int(e.Vertex-c.vertex)+eventRecord, int(e.Port-engine.NoPort), int(c.numbers[kind]-1)
	if step|port|number < 0x80 { // each is a varint of one byte
		data = append(data, byte(step), byte(port), byte(number))
	} else {
		data = wire.AppendInt(wire.AppendInt(wire.AppendInt(data, step), port), number)
	}
	c.data, c.vertex = e.Payload.AppendEncoding(data), e.Vertex
}

func (c *encoder) endFrame(s *sink) {
	c.ended = append(c.ended, endedFrame{c.block, c.data})
	c.data = slices.Grow(s.buffer(), min(len(c.data)+64, 2*blockSize))
	for _, kind := range c.kinds {
		c.numbers[kind] = 0
	}
	c.block, c.kinds, c.vertex = Block{Whole: c.block.Whole}, c.kinds[:0], -1
}

// hand gives the sink the frames that have ended.
func (c *encoder) hand(s *sink) {
	for _, frame := range c.ended {
		s.put(eventsTag, &frame.block, frame.data)
	}
	clear(c.ended)
	c.ended = c.ended[:0]
}
