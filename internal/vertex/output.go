package vertex

import (
	"math"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/node/graph"
)

// ColumnType says how to read the integers of a column.
type ColumnType uint8

// The types of column, which package node describes.
const (
	Number ColumnType = iota
	Vertex
	Flag
	Optional
	Real
)

// Unset is the value of an [Optional] output that has none.
const Unset = math.MaxInt

// Initial returns the value that an output has before a handler changes it.
func (t ColumnType) Initial() int {
	switch t {
	case Optional:
		return Unset
	case Real:
		return message.PackReal(math.Inf(1))
	default:
		return 0
	}
}

// IsSet reports whether a value is one, and not a sign that there is none.
func (t ColumnType) IsSet(value int) bool {
	switch t {
	case Number, Flag:
		return true
	case Real:
		return math.Abs(message.UnpackReal(value)) <= math.MaxFloat64
	default:
		return value != t.Initial()
	}
}

// Format returns a value as text, which is empty if it is not set.
func (t ColumnType) Format(g *graph.Graph, value int) string {
	switch {
	case !t.IsSet(value):
		return ""
	case t == Flag:
		return strconv.FormatBool(value != 0)
	case t == Vertex:
		return g.Name(value - 1)
	case t != Real:
		return strconv.Itoa(value)
	}
	x := message.UnpackReal(value)
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Column is one output of every vertex. The value of the vertex with ID i is Values[i-1].
type Column struct {
	Name   string
	Type   ColumnType
	Values []int
}

// Fold says how the shares of a tally make one figure, starting from 0.
type Fold uint8

// The folds.
const (
	Sum Fold = iota
	Max
)

// Tally is a figure folded from a share of each vertex.
type Tally struct {
	Name  string
	Fold  Fold
	Value int
}

// Add folds in one more share.
func (t *Tally) Add(share int) {
	if t.Fold == Max {
		t.Value = max(t.Value, share)
	} else {
		t.Value += share
	}
}
