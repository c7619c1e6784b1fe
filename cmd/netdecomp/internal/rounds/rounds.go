// Package rounds follows a run round by round, for a table or a plot.
package rounds

import (
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// traffic names what every protocol has in each round.
var traffic = []string{"messages", "bits", "active"}

// NamesIn returns the quantities of a run: its traffic, and then the protocol's series.
func NamesIn(g *graph.Graph, protocol node.Protocol, args node.Args) ([]string, error) {
	instance, err := launch.Prepare(protocol, g, args)
	if err != nil {
		return nil, err
	}
	shape, err := launch.Outline(protocol, instance.Params, g.Order())
	if err != nil {
		return nil, err
	}
	names := slices.Clone(traffic)
	for _, series := range shape.Watch.Series {
		names = append(names, series.Name)
	}
	return names, nil
}

// valueOf returns the quantity at a position of [NamesIn].
func valueOf(r actor.Round, position int) float64 {
	if position < len(traffic) {
		return float64([...]int{r.Messages, r.Bits, r.Active}[position])
	}
	return r.Series[position-len(traffic)].Value
}

// Table writes a row for each round as it is played.
type Table struct {
	out   *table.Writer
	cells []string
}

// NewTable writes the header. Names are those of [NamesIn].
func NewTable(w io.Writer, names []string) *Table {
	t := &Table{out: table.NewWriter(w, ','), cells: append([]string{"round", "stage"}, names...)}
	t.out.Row(t.cells...)
	t.out.Names = map[int]bool{1: true}
	return t
}

// See writes a round's row.
func (t *Table) See(r actor.Round) {
	t.cells[0], t.cells[1] = strconv.Itoa(r.Round), r.Stage
	values := t.cells[2:]
	for i := range values {
		values[i] = ""
		if x := valueOf(r, i); !math.IsNaN(x) {
			values[i] = strconv.FormatFloat(x, 'f', -1, 64)
		}
	}
	t.out.Row(t.cells...)
}

// Flush ends the table, and returns the first error in writing it.
func (t *Table) Flush() error { return t.out.Flush() }

// Follower makes the curve of one quantity in one run. In a round that is not played there is no traffic,
// and a series keeps its value.
type Follower struct {
	position int
	curve    Curve
	round    int // the latest, which another stage may share
	value    float64
}

// Follow returns the follower of the quantity at a position of [NamesIn].
func Follow(position int) *Follower { return &Follower{position: position, value: math.NaN()} }

// See takes in a round.
func (f *Follower) See(r actor.Round) {
	value := valueOf(r, f.position)
	if r.Round > f.round {
		f.settle(r.Round - 1)
	} else if f.position < len(traffic) {
		value += f.value
	}
	f.round, f.value = r.Round, value
}

// settle puts the latest round in the curve, and the idle ones up to a last.
func (f *Follower) settle(last int) {
	f.curve.extend(f.round, cellOf(f.value))
	f.curve.rest = cellOf(f.value)
	if f.position < len(traffic) {
		f.curve.rest = cellOf(0)
	}
	f.curve.extend(last, f.curve.rest)
}

// End returns the curve. The result is nil if the run failed, and nothing is then known of later rounds.
func (f *Follower) End(result *actor.Result) *Curve {
	if result != nil {
		f.settle(result.Cost.Rounds)
		return &f.curve
	}
	f.settle(f.round)
	f.curve.rest = cell{}
	return &f.curve
}
