// Package look holds the rules by which pages and figures draw the outputs of any protocol.
package look

import (
	"maps"
	"regexp"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Role says how a column is drawn.
type Role string

// The roles.
const (
	Quantity Role = "quantity" // a gradient
	Category Role = "category" // distinct marks
	Flag     Role = "flag"
	Pointer  Role = "pointer" // an arrow to a neighbour
)

// Change is a value that a vertex took during the run.
type Change struct{ Vertex, Value int }

// Scale gives the values of a column the same look in every round.
type Scale struct {
	Name string
	Type node.ColumnType
	Role Role

	// Values holds the values for which Has is true, in ascending order.
	Values []int

	// Pending says that 0 is only where a column of numbers starts: no vertex chose it or ended with it.
	Pending bool

	categories []int // those of the result first, so that they get the plainest marks
}

// groupName matches the names of columns whose values tell groups apart, and have no order.
var groupName = regexp.MustCompile(`(?i)(^|[-_ ])(colou?r|label|cluster|leader|cent(er|re)|root|component|fragment|group|class|part|side|state|status|decision|decided|vote)($|[-_ ])`)

// NewScale chooses the look of a column from its final Values, which are nil if the run did not
// finish, and from its changes.
func NewScale(g *graph.Graph, column node.Column, changes []Change) Scale {
	s := Scale{Name: column.Name, Type: column.Type}
	seen, adjacent := map[int]bool{}, column.Type == node.Vertex
	add := func(v, value int) {
		if !s.Type.IsSet(value) || s.Type == node.Vertex && (value < 1 || value > g.Order()) {
			return
		}
		seen[value] = true
		if adjacent && value-1 != v {
			_, adjacent = g.Port(v, value-1)
		}
	}
	for v, value := range column.Values {
		add(v, value)
	}
	final := slices.Sorted(maps.Keys(seen))
	for _, change := range changes {
		add(change.Vertex, change.Value)
	}
	s.Pending = s.Type == node.Number && !seen[0]
	s.Values = slices.Sorted(maps.Keys(seen)) // packed reals compare as their numbers do
	s.categories = final

	grouping := groupName.MatchString(s.Name)
	switch {
	case s.Type == node.Flag:
		s.Role = Flag
	case adjacent && !grouping:
		s.Role = Pointer
	case s.Type == node.Vertex, grouping && s.Type != node.Real:
		s.Role = Category
	default:
		s.Role = Quantity
	}
	return s
}

// Has reports whether a value gets a mark of its own, and not the blank one.
func (s Scale) Has(value int) bool {
	_, found := slices.BinarySearch(s.Values, value)
	return found
}

// Mark returns the look of a vertex with a value.
func (s Scale) Mark(value int) Mark {
	switch {
	case !s.Has(value), s.Role == Flag && value == 0:
		return Mark{Color: Blank}
	case s.Role == Flag:
		return Mark{Raised, Square}
	case s.Role == Quantity:
		return Mark{Color: Gradient(s.Share(value))}
	}
	before, final := slices.BinarySearch(s.categories, value)
	if final {
		return MarkAt(before)
	}
	rank, _ := slices.BinarySearch(s.Values, value)
	return MarkAt(len(s.categories) + rank - before)
}

// Share returns where a value of a quantity lies, from 0 at the least to 1 at the greatest.
func (s Scale) Share(value int) float64 {
	half := func(x int) float64 { // so that no difference overflows
		if s.Type == node.Real {
			return node.UnpackReal(x) / 2
		}
		return float64(x) / 2
	}
	low, high := half(s.Values[0]), half(s.Values[len(s.Values)-1])
	if low == high {
		return 0.5
	}
	return (half(value) - low) / (high - low)
}

// Default returns the index of the column that colours the vertices unless the user chooses, or -1
// if none suits. Labels come before clusters, which shading shows, and pointers are left to arrows.
// The declared variables, which are named, come after all outputs.
func Default(scales []Scale, variables []string) int {
	output := firstSuiting(scales, func(s Scale) bool { return !slices.Contains(variables, s.Name) })
	if output >= 0 {
		return output
	}
	return firstSuiting(scales, func(Scale) bool { return true })
}

func firstSuiting(scales []Scale, among func(Scale) bool) int {
	for _, suits := range []func(Scale) bool{
		func(s Scale) bool { return s.Name == "label" },
		func(s Scale) bool { return s.Role != Pointer && s.Type != node.Vertex },
		func(s Scale) bool { return s.Role != Pointer },
	} {
		if at := slices.IndexFunc(scales, func(s Scale) bool { return among(s) && suits(s) }); at >= 0 {
			return at
		}
	}
	return -1
}
