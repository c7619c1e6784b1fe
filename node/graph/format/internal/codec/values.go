package codec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// OfferValue lets the edges' "value" stand in for their weight, as in d3 and GML, if some is a number.
func (c *Collector) OfferValue(p Property) {
	if c.StandIn == "value" || !strings.EqualFold(p.Name, "value") {
		return
	}
	if _, err := scan.ParseNumber(strings.TrimSpace(p.Text)); err == nil {
		c.StandIn = p.Name
	}
}

// WeightName is what parsers call a format's own weight, whatever the format does.
const WeightName = "weight"

// values keeps what a file says of its edges and vertices besides their names. A parser offers all
// that it finds, if the options ask for any, and the weights are chosen among it at the end.
type values struct {
	Added   int // edges given to the builder, loops and mirror images too
	latest  int // the first of those that the parser's last edge became
	Columns []*edgeColumn

	Separator rune // of the table that the columns are in, if any

	vertexNames  []string // of the attributes, in the order of the file
	vertexValues map[string][]vertexValue
}

type vertexValue struct {
	vertex, text string
	line         int
}

// Weighing reports whether parsers should call EdgeValue and TableValue.
func (c *Collector) Weighing() bool { return c.Options.Weighted || c.Options.Weight != "" }

// EdgeValue gives a named value to the edge that was added last. The empty text is none.
func (c *Collector) EdgeValue(name, text string, line int) {
	if c.Weighing() {
		c.column(name).set(&c.values, text, line)
	}
}

// TableValue is EdgeValue for a further column of a table or a list. One with no header is named by
// its number from 1.
func (c *Collector) TableValue(name, text string, line int) {
	if c.Weighing() {
		column := c.column(name)
		column.table = true
		column.set(&c.values, text, line)
	}
}

// Spoil says why a named value of the edges cannot be their weights.
func (c *Collector) Spoil(name string, fault error) {
	if c.Weighing() && c.column(name).fault == nil {
		c.column(name).fault = fault
	}
}

func (c *Collector) column(name string) *edgeColumn {
	at := slices.IndexFunc(c.Columns, func(column *edgeColumn) bool { return column.name == name })
	if at >= 0 {
		return c.Columns[at]
	}
	column := &edgeColumn{name: strings.Clone(name)}
	column.earlier.Folder = c.Scratch
	c.Columns = append(c.Columns, column)
	return column
}

// CloseColumns gives back the room that the columns take on disk.
func (v *values) CloseColumns() {
	for _, column := range v.Columns {
		column.earlier.Close()
	}
}

// chooseWeights returns the column that the options name, or else the one called weight, or else the
// stand-in, or else a table's only one with amounts. It is nil if there is none.
func (c *Collector) chooseWeights() (*edgeColumn, error) {
	var names []string
	var amounts, others []*edgeColumn
	for _, column := range c.Columns {
		names = append(names, column.name)
		switch {
		case !column.table || len(column.numbers) == 0:
		case column.seems() == "":
			amounts = append(amounts, column)
		default:
			others = append(others, column)
		}
	}
	if at := table.Column(names, cmp.Or(c.Options.Weight, WeightName)); at >= 0 {
		return c.Columns[at], c.Columns[at].fault
	}
	if at := table.Column(names, c.StandIn); at >= 0 && c.StandIn != "" && strings.EqualFold(cmp.Or(c.Options.Weight, WeightName), WeightName) {
		return c.Columns[at], c.Columns[at].fault
	}
	switch {
	case c.Options.Weight != "":
		return nil, fmt.Errorf("--weight %s: the edges have no such value; they have %q", c.Options.Weight, names)
	case len(amounts) == 1:
		return amounts[0], nil
	case len(amounts) > 1:
		return nil, fmt.Errorf("several columns could be the weights: choose with --weight %s or --weight %s", amounts[0].name, amounts[1].name)
	case len(others) > 0:
		c.Guess("the column %q seems to hold %s, so all edges weigh 1 (--weight %[1]q takes it for the weights)", others[0].name, others[0].seems())
	case len(names) > 0:
		c.Guess("no value of the edges is called weight, so all weigh 1 (--weight takes one of %q)", names)
	}
	return nil, nil
}

// KeepWeights hands the chosen weights to the builder, and reports whether there are any.
func (c *Collector) KeepWeights() (bool, error) {
	if !c.Weighing() {
		return false, nil
	}
	column, err := c.chooseWeights()
	if column == nil || err != nil {
		return false, err
	}
	numbers, err := column.weights(c.Added, c.Separator, table.Decimal(c.Options.Decimal))
	if err != nil {
		return false, err
	}
	if column.missing > 0 {
		c.Guess("%s with no %s got the weight 1", scan.Counted(column.missing, "edge"), column.name)
	}
	dropped := ""
	if others := len(c.Columns) - 1; others > 0 {
		dropped = fmt.Sprintf("; dropped %s of theirs", scan.Counted(others, "other value"))
	}
	switch {
	case column.table && !strings.EqualFold(column.name, cmp.Or(c.Options.Weight, WeightName)):
		c.Guess("the column %q was taken for the weights (--weight names them)%s", column.name, dropped)
	case dropped != "" || !strings.EqualFold(column.name, cmp.Or(c.Options.Weight, WeightName)):
		c.Guess("the weights are the edges' %q%s", column.name, dropped)
	}
	c.SetWeights(numbers)
	return true, nil
}

// VertexValue gives a named value to a vertex, by its final name. Parsers need call it only if the
// option Attributes is set. Coordinates are "x" and "y", with y growing upwards.
func (c *Collector) VertexValue(vertex, name, text string, line int) {
	if !c.Options.Attributes || text == "" {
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
