package node

import (
	"math"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
)

// ColumnType says how to read the integers of a column.
type ColumnType uint8

// The types of column.
const (
	Number   ColumnType = iota // the integer itself
	Vertex                     // a vertex's ID, written as its name; 0 is none
	Flag                       // 0 is false and 1 is true
	Optional                   // the integer itself, or Unset, which it is at first
	Real                       // what PackReal makes; infinity, which it is at first, and NaN are unset
)

// Unset is the value of an [Optional] output that has none, and is written as null. It is above all
// others, as a distance that is not known yet should be.
const Unset = math.MaxInt

// Initial returns the value that an output has before a handler changes it.
func (t ColumnType) Initial() int {
	switch t {
	case Optional:
		return Unset
	case Real:
		return PackReal(math.Inf(1))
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
		return math.Abs(UnpackReal(value)) <= math.MaxFloat64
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
	x := UnpackReal(value)
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return formatNumber(x)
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

// Outputs is all that the vertices produced.
type Outputs struct {
	Columns []Column

	// Edges holds pairs of vertex indices (an index is the ID less 1), in ascending order and with
	// the smaller index first unless the graph is directed. It is nil without an edge output.
	Edges [][2]int32

	Tallies map[string]int

	// Crashed holds the indices of the vertices that crashed in the run, in ascending order, whether
	// or not they recovered. Their outputs are as they left them.
	Crashed []int32

	// Traitors holds theirs likewise. A verifier should pass over them.
	Traitors []int32
}

// Column returns the values of the named column, or nil if there is none.
func (o *Outputs) Column(name string) []int {
	for _, column := range o.Columns {
		if column.Name == name {
			return column.Values
		}
	}
	return nil
}

// Reals is Column for the type [Real].
func (o *Outputs) Reals(name string) (reals []float64) {
	for _, value := range o.Column(name) {
		reals = append(reals, UnpackReal(value))
	}
	return reals
}
