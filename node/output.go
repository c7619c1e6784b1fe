package node

import "github.com/netdecomp/netdecomp/internal/vertex"

// ColumnType says how to read the integers of a column.
//
//	t.Initial()         the value before a handler changes it
//	t.IsSet(value)      whether it is one, and not a sign that there is none
//	t.Format(g, value)  the value as text, which is empty if it is not set
type ColumnType = vertex.ColumnType

// The types of column.
const (
	Number   = vertex.Number   // the integer itself
	Vertex   = vertex.Vertex   // a vertex's ID, written as its name; 0 is none
	Flag     = vertex.Flag     // 0 is false and 1 is true
	Optional = vertex.Optional // the integer itself, or Unset, which it is at first
	Real     = vertex.Real     // what PackReal makes; infinity, which it is at first, and NaN are unset
)

// Unset is the value of an [Optional] output that has none, and is written as null. It is above all
// others, as a distance that is not known yet should be.
const Unset = vertex.Unset

// Column is one output of every vertex, with a Name and a Type. The value of the vertex with ID i is Values[i-1].
type Column = vertex.Column

// Fold says how the shares of a tally make one figure, starting from 0.
type Fold = vertex.Fold

// The folds.
const (
	Sum = vertex.Sum
	Max = vertex.Max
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
