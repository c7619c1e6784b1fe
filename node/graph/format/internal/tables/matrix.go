package tables

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// AdjacencyMatrix is a square of numbers or truth values, in which all but 0 are edges. Names may
// stand above it, to its left, or both. Without any, the vertices are 0..n-1.
var AdjacencyMatrix = codec.Format{
	Name:       "matrix",
	Extensions: []string{".adjmat"},
	Read:       readAdjacencyMatrix,
	Check:      checkMatrix,
	Write:      writeMatrix,
}

const (
	frameRows      = 12    // tell where a matrix has its names
	maxMatrixOrder = 32768 // for writing: two gigabytes of text
)

// matrixEntry reads an entry. One that is missing or infinite is no edge, and so 0.
func matrixEntry(cell string) (float64, bool) {
	switch cell {
	case "0", "0.0", "", "False", "FALSE", "false", "NA", "-", ".",
		"n/a", "N/A", "n.a.", "N.A.", "na", "#N/A", "<NA>", "null", "NULL", "None", "none", "nil", "?", "--", "–", "—", "∞":
		return 0, true
	case "1", "1.0", "True", "TRUE", "true":
		return 1, true
	}
	if value, _, ok := new(table.Numbers).Add(cell, 0); ok {
		return value, true
	}
	_, err := scan.ParseNumber(cell) // NaN and Inf
	return 0, err == nil
}

func notEntry(cell string) bool {
	_, ok := matrixEntry(cell)
	return !ok
}

func allBinary(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool {
		value, ok := matrixEntry(cell)
		return !ok || cell == "" || value != 0 && value != 1
	})
}

// matrixReader takes a matrix row by row.
type matrixReader struct {
	frame
	c       *codec.Collector
	done    int            // rows of entries
	names   []string       // of the vertices, by column
	place   map[string]int // of each name among them
	taken   []bool         // the vertices that have had their row
	entries []matrixArc

	spelling table.Numbers
	larger   map[table.Decimal][]int // the entries that are a thousand times as large with that decimal mark

	trailing bool // each row ends with a separator
}

type matrixArc struct {
	from, to int32
	value    float64
}

func readAdjacencyMatrix(in *scan.Input, c *codec.Collector) error {
	m := matrixReader{c: c, larger: map[table.Decimal][]int{}}
	var first []row
	err := scanRows(in, cellSeparator(in.Start), func(r row) error {
		if m.names != nil {
			return m.row(r)
		}
		first = append(first, row{line: r.line, cells: slices.Clone(r.cells)})
		if len(first) < frameRows {
			return nil
		}
		return m.begin(first, false)
	})
	if err == nil && m.names == nil && first != nil {
		err = m.begin(first, true)
	}
	if err != nil {
		return err
	}
	if m.done < m.order {
		return fmt.Errorf("the matrix has %s and %s, but a graph's is square", scan.Counted(m.done, "row"), scan.Counted(m.order, "column"))
	}
	m.hand(m.respell(cellSeparator(in.Start)))
	return nil
}

func (m *matrixReader) begin(first []row, all bool) error {
	m.trailing = trimTrailing(first)
	m.frame = findFrame(first, all)
	m.names, m.taken, m.place = make([]string, m.order), make([]bool, m.order), map[string]int{}
	for i := range m.names {
		m.names[i] = strconv.Itoa(i)
		if i < len(m.columns) {
			m.names[i] = m.columns[i]
		}
		if _, twice := m.place[m.names[i]]; twice || m.names[i] == "" {
			return fmt.Errorf("line %d: column %d needs a name of its own, and has %.40q", first[0].line, i+m.left+1, m.names[i])
		}
		m.place[m.names[i]] = i
	}
	if m.left > 0 && m.columns != nil && !m.agreed && !m.standsFor(first[m.top:]) {
		return errors.New("the rows and columns of the matrix have different names, so it is no adjacency matrix")
	}
	for _, r := range first[m.top:] {
		if err := m.row(r); err != nil {
			return err
		}
	}
	return nil
}

// standsFor reports whether the columns' names are what R makes of the rows' (X1, New.York), or
// one of the two sides is only numbered.
func (f frame) standsFor(body []row) bool {
	for i, r := range body[:min(len(body), len(f.columns))] {
		column, name := codec.PlainName(f.columns[i]), codec.PlainName(r.cell(0))
		if column != name && column != "x"+name && column != "v"+strconv.Itoa(i+1) && column != strconv.Itoa(i) && !counts(body) {
			return false
		}
	}
	return true
}

func (m *matrixReader) row(r row) error {
	if m.done == m.order {
		return fmt.Errorf("line %d: the matrix has more rows than its %s", r.line, scan.Counted(m.order, "column"))
	}
	if m.trailing && len(r.cells) == m.left+m.order+1 && r.cells[m.left+m.order] == "" {
		r.cells = r.cells[:m.left+m.order]
	}
	if len(r.cells) != m.left+m.order {
		return fmt.Errorf("line %d: expected %d entries, found %d; each row of a matrix needs them all, with 0 for no edge", r.line, m.order, len(r.cells)-m.left)
	}
	from := m.done
	switch {
	case m.agreed:
		at, known := m.place[r.cells[0]]
		if !known || m.taken[at] {
			return fmt.Errorf("line %d: the row %.40q has no column of its own", r.line, r.cells[0])
		}
		from, m.taken[at] = at, true
	case m.left > 0 && (m.columns == nil || r.cells[0] != strconv.Itoa(from) || !notEntry(m.columns[from])):
		m.names[from] = strings.Clone(r.cells[0])
	}
	m.done++
	for to, cell := range r.cells[m.left:] {
		value, ok := matrixEntry(cell)
		if !ok {
			return fmt.Errorf("line %d: expected a number, found %.40q", r.line, cell)
		}
		if value != 0 {
			if _, unless, _ := m.spelling.Add(cell, r.line); unless != "" {
				m.larger[unless] = append(m.larger[unless], len(m.entries))
			}
			m.c.Edges++
			m.entries = append(m.entries, matrixArc{from: int32(from), to: int32(to), value: value})
		}
	}
	return nil
}

func (a matrixArc) compare(b matrixArc) int {
	if a.from != b.from {
		return int(a.from - b.from)
	}
	return int(a.to - b.to)
}

// respell reads all entries in one spelling, or says why there is none.
func (m *matrixReader) respell(separator rune) error {
	spelling, err := m.spelling.Spelling(separator, table.Decimal(m.c.Options.Decimal))
	for _, at := range m.larger[spelling] {
		m.entries[at].value = table.Thousands(m.entries[at].value)
	}
	return err
}

// hand gives the collector the graph. An entry and its mirror image are one edge, unless directions are kept.
func (m *matrixReader) hand(doubt error) {
	c := m.c
	c.Orientation, c.Edges = codec.Unstated, 0
	for _, name := range m.names {
		c.AddVertex(name)
	}
	slices.SortFunc(m.entries, matrixArc.compare)
	weighted := doubt != nil || slices.ContainsFunc(m.entries, func(a matrixArc) bool { return a.value != 1 })
	for _, a := range m.entries {
		if a.from > a.to && !c.Options.Directed {
			at, mirrored := slices.BinarySearchFunc(m.entries, matrixArc{from: a.to, to: a.from}, matrixArc.compare)
			if mirrored && m.entries[at].value == a.value {
				continue
			}
		}
		c.Edge(m.names[a.from], m.names[a.to])
		if weighted {
			c.Weights++
		}
		if weighted && c.Weighing() {
			c.EdgeValue(codec.WeightName, codec.ShortestText(a.value), 0)
		}
	}
	if doubt != nil {
		c.Spoil(codec.WeightName, doubt)
	}
}

func checkMatrix(g *graph.Graph) error {
	if g.Order() > maxMatrixOrder {
		return fmt.Errorf("a matrix of more than %d vertices is too large; use an edge list", maxMatrixOrder)
	}
	for v := range g.Order() {
		if g.Weighted() && slices.Contains(g.Weights(v), 0) {
			return errors.New("an edge of weight 0 would be lost; use an edge list")
		}
	}
	return checkCells(g)
}

func writeMatrix(out *codec.Output, g *graph.Graph) {
	w := table.NewWriter(out.Buffer, ',')
	cells := make([]string, g.Order()+1)
	for v := range g.Order() {
		cells[v+1] = g.Name(v)
	}
	w.Row(cells...)
	for u := range g.Order() {
		for i := range cells {
			cells[i] = "0"
		}
		cells[0] = g.Name(u)
		for v := range leaving(g, u, true) {
			cells[v+1] = codec.WeightText(g, u, v)
		}
		w.Row(cells...)
	}
	_ = w.Flush() // the buffer keeps the first error
}
