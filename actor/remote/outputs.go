package remote

import (
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node"
)

// outputs are those of one worker on their way: the values of each column in turn, and then the arcs.
type outputs struct {
	pending [][]int // what is left to send, or to fill, of each column
	arcs    [][2]int32
}

// takeOutputs moves the values and arcs out of c.
func takeOutputs(c *host.Collected) *outputs {
	o := &outputs{arcs: c.Arcs}
	for i, column := range c.Columns {
		o.pending = append(o.pending, column.Values)
		c.Columns[i].Values = nil
	}
	c.Arcs = c.Arcs[:0]
	return o
}

// next returns the place of the next value, and moves past it. Some column must be pending.
func (o *outputs) next() *int {
	value := &o.pending[0][0]
	o.pending[0] = o.pending[0][1:]
	if len(o.pending[0]) == 0 {
		o.pending = o.pending[1:]
	}
	return value
}

// fill appends the next piece.
func (o *outputs) fill(piece []byte) []byte {
	full := len(piece) + pieceSize
	for len(o.pending) > 0 && len(piece) < full {
		piece = wire.AppendInt(piece, *o.next())
	}
	for len(o.arcs) > 0 && len(piece) < full {
		piece = wire.AppendInt(piece, int(o.arcs[0][0]))
		piece = wire.AppendInt(piece, int(o.arcs[0][1]))
		o.arcs = o.arcs[1:]
	}
	return piece
}

// newColumns returns the run's columns for the whole graph. They are made before the run, so that a
// coordinator without room for them fails at once.
func newColumns(order host.Order) ([]node.Column, error) {
	const valueBytes = 8
	n := order.Graph.Order()
	shape, err := launch.Outline(order.Protocol, order.Params, n)
	if err != nil {
		return nil, err
	}
	columns := shape.Declared()
	if err := memory.Check("the outputs of the run", float64(valueBytes*n*len(columns))); err != nil {
		return nil, err
	}
	for i := range columns {
		columns[i].Values = make([]int, n)
	}
	return columns, nil
}

// awaitOutputs returns outputs that fill the range low..high-1 of the columns.
func awaitOutputs(columns []node.Column, low, high int) *outputs {
	o := new(outputs)
	for _, column := range columns {
		o.pending = append(o.pending, column.Values[low:high])
	}
	return o
}

// read takes the next piece.
func (o *outputs) read(piece []byte) error {
	in := wire.NewReader(piece)
	for len(o.pending) > 0 && in.Len() > 0 {
		*o.next() = in.Int()
	}
	for in.Len() > 0 {
		o.arcs = append(o.arcs, [2]int32{int32(in.Int()), int32(in.Int())})
	}
	return in.Err()
}

// restore gives c its arcs and its range of the columns, once all pieces have been read.
func (o *outputs) restore(c *host.Collected, columns []node.Column, low, high int) error {
	if len(o.pending) > 0 {
		return wire.ErrMalformed
	}
	c.Columns = slices.Clone(columns)
	for i := range c.Columns {
		c.Columns[i].Values = columns[i].Values[low:high]
	}
	if o.arcs != nil {
		c.Arcs, o.arcs = o.arcs, nil
	}
	return nil
}
