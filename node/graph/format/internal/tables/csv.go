package tables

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
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// csv and tsv are tables with an edge a row, as spreadsheets, pandas and R save them. A row with
// one name is a vertex.
var (
	CSV = codec.Format{
		Name: "csv", Extensions: []string{".csv"}, Tabular: true,
		Read:  func(in *scan.Input, c *codec.Collector) error { return readTable(in, listingOf(c), ',') },
		Check: checkCells,
		Write: func(out *codec.Output, g *graph.Graph) { writeTable(out, g, ',') },
	}
	TSV = codec.Format{
		Name: "tsv", Extensions: []string{".tsv", ".tab"}, Tabular: true,
		Read:  func(in *scan.Input, c *codec.Collector) error { return readTable(in, listingOf(c), '\t') },
		Check: checkCells,
		Write: func(out *codec.Output, g *graph.Graph) { writeTable(out, g, '\t') },
	}
)

// separatorOf returns the character that most lines have between their cells, or 0.
func separatorOf(s scan.Sample) rune {
	text := s.Text
	if !s.Whole {
		text = text[:bytes.LastIndexByte(text, '\n')+1]
	}
	return table.Separator(text)
}

// matchesTSV leaves to the edge list's faster reader the tables that it would read the same way.
func matchesTSV(s scan.Sample) bool {
	if separatorOf(s) != '\t' {
		return false
	}
	rows, _ := tableRows(s, '\t')
	return slices.ContainsFunc(rows, func(r row) bool { return !scan.IsWhole(r.cell(0)) || !scan.IsWhole(r.cell(1)) }) &&
		!bytes.HasPrefix(s.Text, []byte("% bip")) && !bytes.Contains(s.Text, []byte(isolatedMark))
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

// tableRows returns the sample's first rows.
func tableRows(s scan.Sample, separator rune) (rows []row, err error) {
	err = scanTable(bytes.NewReader(s.Text), separator, func(r row) error {
		rows = append(rows, row{line: r.line, cells: slices.Clone(r.cells)})
		if len(rows) > headingRows {
			return errEnough
		}
		return nil
	})
	if !s.Whole || errors.Is(err, errEnough) {
		return rows[:max(0, len(rows)-1)], nil
	}
	return rows, err
}

// onlyQuotes reports whether the separator occurs nowhere but inside quotes.
func onlyQuotes(s scan.Sample, separator rune) bool {
	return separatorOf(s) == 0 && !table.OutsideQuotes(s.Text, separator)
}

func readTable(in *scan.Input, c *listing, separator rune) error {
	if found := separatorOf(in.Start); found != 0 && (separator != '\t' || c.Options.Format == "") {
		separator = found
	}
	rows, err := tableRows(in.Start, separator)
	if err != nil {
		return err
	}
	if len(rows) > 0 && (!slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > 1 }) || onlyQuotes(in.Start, separator)) {
		return readEdgeList(in, c)
	}
	h, err := findHeading(rows, c, true)
	if err != nil {
		return err
	}
	c.Orientation, c.Separator = codec.Unstated, separator
	h.konect = says(in.Start, "%")
	if says(in.Start, "% bip ") {
		h.sides = konectSides
	}
	alone, first := 0, 0
	err = scanTable(in.Text, separator, func(r row) error {
		switch {
		case r.line <= h.skip:
		case len(r.cells) <= max(h.ends[0], h.ends[1]):
			return fmt.Errorf("line %d: expected names in columns %d and %d, found only %.40q (%s)", r.line, h.ends[0]+1, h.ends[1]+1, r.cells, loneAdvice(rows))
		case h.add(c, r):
			alone++
			if alone == 1 {
				first = r.line
			}
		}
		return nil
	})
	if alone > 0 {
		c.Guess("%s with one name, first at line %d, gave a vertex and no edge", scan.Counted(alone, "row"), first)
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

func writeTable(out *codec.Output, g *graph.Graph, separator rune) {
	w := table.NewWriter(out.Buffer, separator)
	put := func(u, v, weight string) {
		cells := []string{u, v, weight}
		if !g.Weighted() {
			cells = cells[:2]
		}
		w.Row(cells...)
	}
	put("source", "target", codec.WeightName)
	for u, v := range codec.Arcs(g) {
		weight := ""
		if g.Weighted() {
			weight = codec.WeightText(g, u, v)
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
