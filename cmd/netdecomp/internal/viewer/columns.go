package viewer

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/digits"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/node"
)

const notSet, fragment = "not set", "fragment"

// addColumns describes the outputs, and opens with the one that has a name.
func (p *Page) addColumns(outputs *node.Outputs, shown string) error {
	var scales []look.Scale
	var names []string
	for i, declared := range p.trace.Columns {
		if outputs != nil {
			declared.Values = outputs.Columns[i].Values
		}
		scales = append(scales, p.addColumn(i, declared))
		names = append(names, declared.Name)
	}
	if shown == "" {
		p.data.Shown = look.Default(scales, p.trace.Variables)
		if p.data.Shown < 0 && p.data.KeepsEdges {
			p.data.Shown = byFragment
		}
		return nil
	}
	if p.data.KeepsEdges && !slices.Contains(names, fragment) {
		names = append(names, fragment)
	}
	p.data.Shown = slices.Index(names, shown)
	switch {
	case len(names) == 0:
		return node.Inputf("the run has no output %q: %s gives its vertices no values", shown, p.trace.Protocol)
	case p.data.Shown == len(scales):
		p.data.Shown = byFragment
	case p.data.Shown < 0:
		return node.Inputf("the run has no output %q: choose from %s", shown, strings.Join(names, ", "))
	}
	return nil
}

// addColumn describes an output, and replaces the values in its changes by their positions.
func (p *Page) addColumn(index int, output node.Column) look.Scale {
	var changes []look.Change
	var places []*int
	for change := range slices.Chunk(p.data.Changes, changeWidth) {
		vertex, slot, value := change[0], change[1], &change[2]
		if slot == index {
			changes = append(changes, look.Change{Vertex: p.drawn[vertex], Value: *value})
			places = append(places, value)
		}
	}
	scale := look.NewScale(p.trace.Graph, output, changes)

	// The scale is of the whole graph. The page needs the ends of it, and the values that it draws.
	values := []int{output.Type.Initial()}
	if scale.Role == look.Quantity && len(scale.Values) > 0 {
		values = append(values, scale.Values[0], scale.Values[len(scale.Values)-1])
	}
	for _, change := range changes {
		values = append(values, change.Value)
	}
	var final []int
	if output.Values != nil {
		for _, v := range p.drawn {
			final = append(final, output.Values[v])
		}
	}
	values = slices.DeleteFunc(append(values, final...), func(value int) bool { return !hasMark(scale, value) })
	slices.Sort(values)
	values = slices.Compact(values)
	position := func(value int) int {
		at, found := slices.BinarySearch(values, value)
		if !found {
			return 0
		}
		return at + 1
	}

	c := p.describe(scale, values)
	c.Variable = slices.Contains(p.trace.Variables, output.Name)
	c.Initial = position(output.Type.Initial())
	for _, value := range final {
		c.Final = append(c.Final, position(value))
	}
	for _, place := range places {
		*place = position(*place)
	}
	p.data.Columns = append(p.data.Columns, c)
	return scale
}

func hasMark(scale look.Scale, value int) bool {
	return scale.Has(value) && (scale.Role != look.Flag || value != 0)
}

// describe returns a column with the text and the mark of each value, after those of none.
func (p *Page) describe(scale look.Scale, values []int) column {
	c := column{Name: scale.Name, Role: scale.Role, Texts: []string{notSet}, Marks: []mark{{Color: look.Blank, Ink: look.Ink}}}
	switch {
	case scale.Role == look.Flag:
		c.Texts[0] = "false"
	case scale.Pending:
		c.Texts[0] = "0, as at the start"
	case scale.Type == node.Vertex:
		c.Texts[0] = "none"
		c.Vertices = []int{-1}
	}
	if scale.Role == look.Quantity && len(values) > 1 {
		c.Gradient = look.Ramp
	}
	c.Briefs = []string{c.Texts[0]}
	for _, value := range values {
		m := scale.Mark(value)
		c.Texts = append(c.Texts, p.format(scale.Type, value))
		c.Briefs = append(c.Briefs, p.rounded(scale.Type, value))
		c.Marks = append(c.Marks, mark{Color: m.Color, Shape: m.Shape, Ink: look.TextOn(m.Color)})
		if scale.Type == node.Vertex {
			c.Vertices = append(c.Vertices, p.refer(value-1))
		}
	}
	return c
}

func (p *Page) format(columnType node.ColumnType, value int) string {
	switch {
	case columnType == node.Vertex && (value < 1 || value > p.trace.Graph.Order()):
		return "none"
	case !columnType.IsSet(value):
		return notSet
	}
	return columnType.Format(p.trace.Graph, value)
}

// rounded is format, with four significant digits for a real that is not a whole number.
func (p *Page) rounded(columnType node.ColumnType, value int) string {
	if columnType == node.Real && columnType.IsSet(value) {
		return digits.Round(node.UnpackReal(value), 4)
	}
	return p.format(columnType, value)
}
