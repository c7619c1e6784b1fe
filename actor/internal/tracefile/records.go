package tracefile

import (
	"fmt"
	"strings"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/wire"
)

// Record is an event as it is stored.
type Record struct {
	Stage, Round int
	Vertex       int // an index
	Port         int // or engine.AllPorts, or engine.NoPort
	Kind         int // its position among the kinds that the frame has defined
	Values       []int
	Bits         int
}

// Decode reads one events frame. It calls define for each kind before its first use, and visit
// for each record, which is valid during the call, until visit returns false.
func (r *Reader) Decode(block Block, define func(name string, fields []string), visit func(*Record) bool) error {
	damaged := fmt.Errorf("%w in rounds %d to %d", errDamaged, block.First, block.Last)
	f, err := r.frame(block.Offset)
	if err != nil {
		return damaged
	}
	data, err := r.decoder.DecodeAll(f.data, nil)
	if err != nil {
		return damaged
	}
	var record Record
	var shapes []shape
	in, id := wire.NewReader(data), 0
	for in.Len() > 0 {
		switch first := in.Below(r.Graph.Order() - id + eventRecord + 1); first {
		case stepRecord:
			record.Stage, record.Round, id = in.Below(len(r.Stages)), in.Below(block.Last+1), 0
		case kindRecord:
			name, fields := in.Text(), in.Texts()
			shapes = append(shapes, shapeOf(fields))
			define(name, fields)
		default:
			id += first - eventRecord
			if id == 0 || record.Round == 0 {
				return damaged
			}
			record.Vertex = id - 1
			record.Port, record.Kind = in.Below(len(r.Links.Of(id-1))-engine.NoPort)+engine.NoPort, in.Below(len(shapes))
			if in.Err() != nil || !shapes[record.Kind].read(in, &record) {
				return damaged
			}
			if !visit(&record) {
				return nil
			}
		}
	}
	if in.Err() != nil {
		return damaged
	}
	return nil
}

// shape is the number of a kind's single fields, and whether a list follows them.
type shape struct {
	fixed int
	list  bool
}

func shapeOf(fields []string) shape {
	if last := len(fields) - 1; last >= 0 && strings.HasSuffix(fields[last], "...") {
		return shape{last, true}
	}
	return shape{len(fields), false}
}

func (s shape) read(in *wire.Reader, record *Record) bool {
	before, count := in.Len(), s.fixed
	if s.list {
		count = in.Count()
	}
	record.Values = record.Values[:0]
	for range count {
		record.Values = append(record.Values, in.Int())
	}
	record.Bits = 8 * (1 + before - in.Len())
	return count >= s.fixed && in.Err() == nil
}
