package tables

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// MultilineLists is NetworkX's: a line "VERTEX DEGREE", then a line for each neighbour, which may
// have attributes.
var MultilineLists = codec.Format{
	Name:       "multiline",
	Extensions: []string{".multiline"},
	Read:       readMultiline,
	Check:      checkWords,
	Write:      writeMultiline,
}

const multilineMark = "# Multiline adjacency lists\n"

// asMultiline checks that each degree is followed by as many neighbours.
func (e *evidence) asMultiline() verdict {
	if says(e.Sample, multilineMark) {
		return verdict{fit: certain}
	}
	rows, all := e.rows, e.all
	if e.separator != 0 && says(e.Sample, "#") || slices.ContainsFunc(rows, func(r row) bool { return unbalanced(r.cell(0)) }) {
		rows, all = firstRows(e.Sample, 0, headingRows) // attributes have commas
	}
	owed, neighbours, attributed := int64(0), 0, false
	for _, r := range rows {
		degree, whole := wholeNumber(r.cell(1))
		switch {
		case owed > 0 && len(r.cells) == 1:
			owed--
			neighbours++
			attributed = attributed || r.attributes != ""
		case owed == 0 && len(r.cells) == 2 && whole && r.attributes == "":
			owed = degree
		default:
			return verdict{}
		}
	}
	switch {
	case attributed:
		return verdict{fit: certain}
	case neighbours > 1 && (owed == 0 || !all):
		return verdict{fit: good}
	}
	return verdict{}
}

func readMultiline(in *scan.Input, c *codec.Collector) error {
	c.Orientation = codec.Unstated
	vertex, owed := "", int64(0)
	err := scanRows(in, 0, func(r row) error {
		if owed > 0 {
			if len(r.cells) != 1 {
				return fmt.Errorf("line %d: expected one neighbour of %.40q, found %.40q", r.line, vertex, r.cells)
			}
			owed--
			c.Edge(vertex, r.cells[0])
			if len(r.attributes) > len("{}") {
				c.Weights++
				offerAttributes(c, r)
			}
			return nil
		}
		degree, whole := wholeNumber(r.cell(1))
		if !whole || len(r.cells) != 2 {
			return fmt.Errorf("line %d: expected a vertex and its number of neighbours, found %.40q", r.line, r.cells)
		}
		vertex, owed = r.cells[0], degree
		c.AddVertex(vertex)
		return nil
	})
	if err == nil && owed > 0 {
		return in.Errorf("the file is truncated: %.40q lacks %s", vertex, scan.Counted(int(owed), "neighbour"))
	}
	return err
}

func writeMultiline(out *codec.Output, g *graph.Graph) {
	out.Text(multilineMark)
	for u := range g.Order() {
		neighbours := slices.Collect(leaving(g, u, false))
		out.Text(asWord(g.Name(u)), " ")
		out.Number(len(neighbours), '\n')
		for _, v := range neighbours {
			out.Text(asWord(g.Name(v)), " {")
			if g.Weighted() {
				out.Text("'weight': ", codec.WeightText(g, u, v))
			}
			out.Text("}\n")
		}
	}
}
