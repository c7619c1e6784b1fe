package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

// csv and tsv are tables with an edge a row, as spreadsheets, pandas and R save them. A row with
// one name is a vertex.
var (
	csv = format{
		name: "csv", extensions: []string{".csv"}, tabular: true,
		read:  func(in *input, c *collector) error { return readTable(in, c, ',') },
		check: checkCells,
		write: func(out *output, g *graph.Graph) { writeTable(out, g, ',') },
	}
	tsv = format{
		name: "tsv", extensions: []string{".tsv", ".tab"}, tabular: true,
		read:  func(in *input, c *collector) error { return readTable(in, c, '\t') },
		check: checkCells,
		write: func(out *output, g *graph.Graph) { writeTable(out, g, '\t') },
	}
)

// separator returns the character that most lines have between their cells, or 0.
func (s sample) separator() rune {
	text := s.text
	if !s.whole {
		text = text[:bytes.LastIndexByte(text, '\n')+1]
	}
	return table.Separator(text)
}

// matchesTSV leaves to the edge list's faster reader the tables that it would read the same way.
func matchesTSV(s sample) bool {
	if s.separator() != '\t' {
		return false
	}
	rows, _ := s.table('\t')
	return slices.ContainsFunc(rows, func(r row) bool { return !isWhole(r.cell(0)) || !isWhole(r.cell(1)) }) &&
		!bytes.HasPrefix(s.text, []byte("% bip")) && !bytes.Contains(s.text, []byte(isolatedMark))
}

// scanTable calls visit for each row that has something, with its cells trimmed and bare.
func scanTable(text io.Reader, separator rune, visit func(row) error) error {
	return table.Dialect{Separator: separator}.Scan(text, func(line int, cells []string) error {
		for i, cell := range cells {
			if strings.HasPrefix(cell, "'") {
				cells[i] = table.Bare(cell)
			}
		}
		return visit(row{line: line, cells: cells})
	})
}

var errEnough = errors.New("enough rows")

// table returns the sample's first rows.
func (s sample) table(separator rune) (rows []row, err error) {
	err = scanTable(bytes.NewReader(s.text), separator, func(r row) error {
		rows = append(rows, row{line: r.line, cells: slices.Clone(r.cells)})
		if len(rows) > headingRows {
			return errEnough
		}
		return nil
	})
	if !s.whole || errors.Is(err, errEnough) {
		return rows[:max(0, len(rows)-1)], nil
	}
	return rows, err
}

// onlyQuotes reports whether the separator occurs nowhere but inside quotes.
func (s sample) onlyQuotes(separator rune) bool {
	return s.separator() == 0 && !table.OutsideQuotes(s.text, separator)
}

func readTable(in *input, c *collector, separator rune) error {
	if found := in.start.separator(); found != 0 && (separator != '\t' || c.options.Format == "") {
		separator = found
	}
	rows, err := in.start.table(separator)
	if err != nil {
		return err
	}
	if len(rows) > 0 && (!slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > 1 }) || in.start.onlyQuotes(separator)) {
		return readEdgeList(in, c)
	}
	h, err := findHeading(rows, c, true)
	if err != nil {
		return err
	}
	c.orientation, c.separator = unstated, separator
	h.konect = in.start.says("%")
	if in.start.says("% bip ") {
		h.sides = konectSides
	}
	alone, first := 0, 0
	err = scanTable(in.text, separator, func(r row) error {
		switch {
		case r.line <= h.skip:
		case len(r.cells) <= max(h.ends[0], h.ends[1]):
			return fmt.Errorf("line %d: expected names in columns %d and %d, found only %.40q (--format adjlist reads each row as a vertex and all its neighbours)", r.line, h.ends[0]+1, h.ends[1]+1, r.cells)
		case h.add(c, r):
			alone++
			if alone == 1 {
				first = r.line
			}
		}
		return nil
	})
	if alone > 0 {
		c.guess("%s with one name, first at line %d, gave a vertex and no edge", counted(alone, "row"), first)
	}
	return err
}

// checkCells is for the formats that a table.Writer writes.
func checkCells(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || strings.ContainsAny(name, "\r\n\x00") {
			return fmt.Errorf("the name %s would not read back", strconv.Quote(name))
		}
	}
	return nil
}

// checkTable is for the formats whose names are written as they are, and read by scanTable.
func checkTable(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || name != table.Bare(name) || name != strings.TrimSpace(name) || strings.ContainsAny(name, "\r\n\x00") || strings.HasPrefix(name, "# ") || strings.HasPrefix(name, "% ") || strings.HasPrefix(name, "// ") {
			return fmt.Errorf("the name %s would not read back", strconv.Quote(name))
		}
	}
	return nil
}

// onlyReaches reports whether v and the named vertex are each other's only neighbours.
func onlyReaches(g *graph.Graph, v int, name string) bool {
	u, found := g.Index(name)
	return found && g.Degree(v) == 1 && g.Degree(u) == 1 && int(g.Neighbors(v)[0]) == u
}

func writeTable(out *output, g *graph.Graph, separator rune) {
	w := table.NewWriter(out.buffer, separator)
	put := func(u, v, weight string) {
		cells := []string{u, v, weight}
		if !g.Weighted() {
			cells = cells[:2]
		}
		w.Row(cells...)
	}
	put("source", "target", weightName)
	for u, v := range arcs(g) {
		weight := ""
		if g.Weighted() {
			weight = weightText(g, u, v)
		}
		put(g.Name(u), g.Name(v), weight)
	}
	for v := range g.Order() {
		if g.Degree(v) == 0 || g.Name(v) == "source" && onlyReaches(g, v, "target") { // or its edge would pass for the header
			put(g.Name(v), "", "")
		}
	}
	_ = w.Flush() // the buffer keeps the first error
}
