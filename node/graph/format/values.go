package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

// weightName is what parsers call a format's own weight, whatever the format does.
const weightName = "weight"

// values keeps what a file says of its edges and vertices besides their names. A parser offers all
// that it finds, if the options ask for any, and the weights are chosen among it at the end.
type values struct {
	added   int // edges given to the builder, loops and mirror images too
	latest  int // the first of those that the parser's last edge became
	columns []*edgeColumn

	separator rune // of the table that the columns are in, if any

	vertexNames  []string // of the attributes, in the order of the file
	vertexValues map[string][]vertexValue
}

type vertexValue struct {
	vertex, text string
	line         int
}

// weighing reports whether parsers should call edgeValue and tableValue.
func (c *collector) weighing() bool { return c.options.Weighted || c.options.Weight != "" }

// edgeValue gives a named value to the edge that was added last. The empty text is none.
func (c *collector) edgeValue(name, text string, line int) {
	if c.weighing() {
		c.column(name).set(&c.values, text, line)
	}
}

// tableValue is edgeValue for a further column of a table or a list. One with no header is named by
// its number from 1.
func (c *collector) tableValue(name, text string, line int) {
	if c.weighing() {
		column := c.column(name)
		column.table = true
		column.set(&c.values, text, line)
	}
}

func (c *collector) column(name string) *edgeColumn {
	at := slices.IndexFunc(c.columns, func(column *edgeColumn) bool { return column.name == name })
	if at >= 0 {
		return c.columns[at]
	}
	column := &edgeColumn{name: strings.Clone(name)}
	column.earlier.Folder = c.Scratch
	c.columns = append(c.columns, column)
	return column
}

// closeColumns gives back the room that the columns take on disk.
func (v *values) closeColumns() {
	for _, column := range v.columns {
		column.earlier.Close()
	}
}

// chooseWeights returns the column that the options name, or else the one called weight, or else a
// table's only one with amounts. It is nil if there is none.
func (c *collector) chooseWeights() (*edgeColumn, error) {
	var names []string
	var amounts, others []*edgeColumn
	for _, column := range c.columns {
		names = append(names, column.name)
		switch {
		case !column.table || len(column.numbers) == 0:
		case column.seems() == "":
			amounts = append(amounts, column)
		default:
			others = append(others, column)
		}
	}
	if at := table.Column(names, cmp.Or(c.options.Weight, weightName)); at >= 0 {
		return c.columns[at], c.columns[at].fault
	}
	switch {
	case c.options.Weight != "":
		return nil, fmt.Errorf("--weight %s: the edges have no such value; they have %q", c.options.Weight, names)
	case len(amounts) == 1:
		return amounts[0], nil
	case len(amounts) > 1:
		return nil, fmt.Errorf("several columns could be the weights: choose with --weight %s or --weight %s", amounts[0].name, amounts[1].name)
	case len(others) > 0:
		c.guess("the column %q seems to hold %s, so all edges weigh 1 (--weight %[1]q takes it for the weights)", others[0].name, others[0].seems())
	case len(names) > 0:
		c.guess("no value of the edges is called weight, so all weigh 1 (--weight takes one of %q)", names)
	}
	return nil, nil
}

// keepWeights hands the chosen weights to the builder, and reports whether there are any.
func (c *collector) keepWeights() (bool, error) {
	if !c.weighing() {
		return false, nil
	}
	column, err := c.chooseWeights()
	if column == nil || err != nil {
		return false, err
	}
	numbers, err := column.weights(c.added, c.separator, table.Decimal(c.options.Decimal))
	if err != nil {
		return false, err
	}
	if column.missing > 0 {
		c.guess("%s with no %s got the weight 1", counted(column.missing, "edge"), column.name)
	}
	dropped := ""
	if others := len(c.columns) - 1; others > 0 {
		dropped = fmt.Sprintf("; dropped %s of theirs", counted(others, "other value"))
	}
	switch {
	case column.table && !strings.EqualFold(column.name, cmp.Or(c.options.Weight, weightName)):
		c.guess("the column %q was taken for the weights (--weight names them)%s", column.name, dropped)
	case dropped != "":
		c.guess("the weights are the edges' %q%s", column.name, dropped)
	}
	c.SetWeights(numbers)
	return true, nil
}

// vertexValue gives a named value to a vertex, by its final name. Parsers need call it only if the
// option Attributes is set. Coordinates are "x" and "y", with y growing upwards.
func (c *collector) vertexValue(vertex, name, text string, line int) {
	if !c.options.Attributes || text == "" {
		return
	}
	if c.vertexValues == nil {
		c.vertexValues = map[string][]vertexValue{}
	}
	if c.vertexValues[name] == nil {
		c.vertexNames = append(c.vertexNames, name)
	}
	c.vertexValues[name] = append(c.vertexValues[name], vertexValue{vertex, text, line})
}

// attributes returns the values of the vertices of the finished graph.
func (v *values) attributes(g *graph.Graph) (attributes []graph.Attribute) {
	for _, name := range v.vertexNames {
		attribute := graph.Attribute{Name: name, Texts: make([]string, g.Order()), Lines: make([]int32, g.Order())}
		for _, value := range v.vertexValues[name] {
			if vertex, known := g.Index(value.vertex); known {
				attribute.Texts[vertex], attribute.Lines[vertex] = value.text, int32(value.line)
			}
		}
		attributes = append(attributes, attribute)
	}
	return attributes
}
