package format

import (
	"cmp"
	"slices"
	"strings"
)

// exactFirst returns the position of the item with a name, or else of one that has it in another case
// of letters, or -1.
func exactFirst[T any](items []T, name string, nameOf func(T) string) int {
	if at := slices.IndexFunc(items, func(item T) bool { return nameOf(item) == name }); at >= 0 {
		return at
	}
	return slices.IndexFunc(items, func(item T) bool { return strings.EqualFold(nameOf(item), name) })
}

// offerValue lets the edges' "value" stand in for their weight, as in d3 and GML, if some is a number.
func (c *collector) offerValue(p property) {
	if c.standIn == "value" || !strings.EqualFold(p.name, "value") {
		return
	}
	if _, err := parseNumber(strings.TrimSpace(p.text)); err == nil {
		c.standIn = p.name
	}
}

// nameWeights puts first the value that has the weights' name exactly, or else turns to the stand-in.
func (c *collector) nameWeights() {
	wanted := cmp.Or(c.options.Weight, weightName)
	nameOf := func(column *edgeColumn) string { return column.name }
	at := exactFirst(c.columns, wanted, nameOf)
	if at < 0 && c.standIn != "" && strings.EqualFold(wanted, weightName) {
		at = exactFirst(c.columns, c.standIn, nameOf)
		if at >= 0 {
			c.options.Weight = c.standIn
		}
		if at >= 0 && len(c.columns) == 1 { // among others it is named anyway
			c.guess("the weights are the edges' %q", c.standIn)
		}
	}
	if at > 0 {
		c.columns[0], c.columns[at] = c.columns[at], c.columns[0]
	}
}
