package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// row is a line of a table.
type row struct {
	line  int
	cells []string

	attributes string // NetworkX's, in braces after the cells
}

// heading says how the edges lie in a table.
type heading struct {
	skip   int      // the lines before the first edge
	names  []string // of the columns; nil without a header
	ends   [2]int   // the columns of an edge's ends
	time   timeColumns
	others int       // the first column that is no index
	sides  [2]string // go before the names of the ends
	konect bool      // the third column is the weight
}

const (
	headingRows = 300 // are looked at
	titleRows   = 20  // may stand above a header
)

// Names of columns, as plainName gives them.
var (
	endNames = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"source", "destination"},
		{"source", "dest"}, {"origin", "destination"}, {"origin", "dest"}, {"tail", "head"}, {"start", "end"}, {"sender", "receiver"},
		{"parent", "child"}, {"node1", "node2"}, {"nodea", "nodeb"}, {"vertex1", "vertex2"}, {"id1", "id2"},
	}
	indexNames  = []string{"", "unnamed0", "index", "id", "edge", "edgeid", "row", "no"}
	weightNames = []string{"weight", "w", "value", "cost", "length", "distance", "capacity", "count", "time", "timestamp", "date", "type", "label", "key"}
)

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r row) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// namedEnds returns the columns that the row calls source and target, or the like.
func (r row) namedEnds() ([2]int, bool) {
	if ends := [2]int{slices.Index(r.cells, "source"), slices.Index(r.cells, "target")}; min(ends[0], ends[1]) >= 0 {
		return ends, true
	}
	names := make([]string, len(r.cells))
	for i, cell := range r.cells {
		names[i] = codec.PlainName(cell)
	}
	for _, pair := range endNames {
		if ends := [2]int{slices.Index(names, pair[0]), slices.Index(names, pair[1])}; min(ends[0], ends[1]) >= 0 {
			return ends, true
		}
	}
	return [2]int{}, false
}

// standsAlone reports whether the row's edge touches no other, in a graph where some do.
func (r row) standsAlone(g *graph.Graph) bool {
	u, _ := g.Index(r.cells[0])
	v, _ := g.Index(r.cells[1])
	return g.Degree(u) == 1 && g.Degree(v) == 1 && g.MaxDegree() > 1
}

// throughout reports whether a column has something, and all that it has passes a test.
func throughout(rows []row, column int, test func(string) bool) (some bool) {
	for _, r := range rows {
		if cell := r.cell(column); cell != "" {
			some = true
			if !test(cell) {
				return false
			}
		}
	}
	return some
}

// startWithNumbers reports whether the first two columns are numbers.
func startWithNumbers(rows []row) bool {
	return throughout(rows, 0, scan.IsNumber) && throughout(rows, 1, scan.IsNumber)
}

// counts reports whether the first column numbers the rows, from 0 or 1.
func counts(rows []row) bool {
	for i, r := range rows {
		if first := rows[0].cell(0); (first != "0" && first != "1") || r.cell(0) != strconv.Itoa(i+int(first[0]-'0')) {
			return false
		}
	}
	return len(rows) > 2
}

// findHeading works out the heading from a table's first rows, blank ones and comments left out.
// In an edge list, as opposed to a spreadsheet, the ends come first unless a header says otherwise.
func findHeading(rows []row, c *listing, spreadsheet bool) (h heading, err error) {
	if c.counts != nil {
		return heading{skip: c.counts.line, ends: [2]int{0, 1}}, nil
	}
	rows, err = h.takeHeader(rows, c)
	if len(rows) == 0 {
		h.ends = [2]int{0, 1}
		return h, err
	}
	// R writes row names with no name above them.
	if h.names != nil && len(rows[0].cells) == len(h.names)+1 && counts(rows) {
		h.names = slices.Insert(h.names, 0, "")
	}
	if len(h.names) > 2 && slices.Contains(indexNames, codec.PlainName(h.names[0])) && !slices.Contains(weightNames, codec.PlainName(h.names[2])) {
		h.others = 1
	}
	if c.Options.Time != "" {
		if err := h.findTime(rows, c.Options.Time, spreadsheet); err != nil {
			return h, err
		}
	}
	var named bool
	h.ends, named = (row{cells: h.names}).namedEnds()
	switch {
	case c.Options.Columns != "":
		h.ends, err = h.chosenEnds(c.Options.Columns)
	case !named && c.Options.Time != "":
		err = h.endsBesideTime(rows, c)
	case !named:
		err = h.guessEnds(rows, c, spreadsheet)
	}
	if err == nil && slices.ContainsFunc(h.ends[:], h.time.has) {
		err = fmt.Errorf("--time %s: that column holds an end of the edges (--columns names the ends)", c.Options.Time)
	}
	if err != nil {
		return h, err
	}
	first := row{line: rows[0].line, cells: []string{rows[0].cell(h.ends[0]), rows[0].cell(h.ends[1])}}
	if h.names == nil && c.Options.Header+c.Options.Time == "" && first.filled() == 2 && !scan.IsNumber(first.cells[0]) && !scan.IsNumber(first.cells[1]) {
		c.doubt = &first
	}
	return h, nil
}

// takeHeader returns the rows after any title and header.
func (h *heading) takeHeader(rows []row, c *listing) ([]row, error) {
	take := func(i int) ([]row, error) {
		h.skip, h.names = rows[i].line, rows[i].cells
		return rows[i+1:], nil
	}
	for i, r := range rows[:min(len(rows), titleRows)] {
		if len(r.cells) > 1 && scan.IsWhole(r.cells[0]) && scan.IsWhole(r.cells[1]) {
			break
		}
		ends, named := r.namedEnds()
		switch {
		case !named || c.Options.Header == "no":
			continue
		case r.declaredHeader(c.Options):
		case max(ends[0], ends[1]) > 1 || !joinsIn(rows, i) && !slices.ContainsFunc(r.cells, scan.IsNumber):
		case i == 0:
			c.Guess("line %d was taken for a header (--header no reads it as an edge)", r.line)
		default:
			return nil, fmt.Errorf("line %d may be a header, but the lines up to it look like edges: say --header yes or --header no", r.line)
		}
		return take(i)
	}
	for len(rows) > 1 && rows[0].filled() == 1 && !scan.IsNumber(rows[0].cells[0]) && c.Options.Header != "no" {
		c.Guess("line %d was taken for a title (--header no reads it as data)", rows[0].line)
		h.skip, rows = rows[0].line, rows[1:]
	}
	if len(rows) == 0 || c.Options.Header == "no" {
		return rows, nil
	}
	if rows[0].declaredHeader(c.Options) || rows[0].headsTimes(rows[1:], c.Options.Time) {
		return take(0)
	}
	if rows[0].heads(rows[1:]) {
		c.Guess("line %d was taken for a header (--header no reads it as an edge)", rows[0].line)
		return take(0)
	}
	return rows, nil
}

// joinsIn reports whether the rows up to a would-be header are edges that share a vertex with others.
func joinsIn(rows []row, header int) bool {
	above, below := rows[:header+1], rows[header+1:]
	if slices.ContainsFunc(above, func(r row) bool { return r.filled() < 2 }) || startWithNumbers(below) {
		return false
	}
	return slices.ContainsFunc(above, func(r row) bool {
		return slices.ContainsFunc(rows, func(other row) bool {
			has := func(name string) bool { return name != "" && (name == other.cell(0) || name == other.cell(1)) }
			return !slices.Equal(r.cells, other.cells) && (has(r.cell(0)) || has(r.cell(1)))
		})
	})
}

// declaredHeader reports whether the user said that there is a header, or named a column by one of the row's cells.
func (r row) declaredHeader(options codec.Options) bool {
	chosen := append(strings.Split(options.Columns, ","), options.Time)
	return options.Header == "yes" || slices.ContainsFunc(chosen, func(name string) bool {
		return name != "" && !scan.IsWhole(name) && slices.ContainsFunc(r.cells, func(cell string) bool { return strings.EqualFold(cell, strings.TrimSpace(name)) })
	})
}

// heads reports whether the row is words above numbers, or the header that pandas writes.
func (r row) heads(below []row) bool {
	if r.cell(0) == "" && len(r.cells) > 2 && counts(below) {
		return true
	}
	if slices.ContainsFunc(r.cells, scan.IsNumber) || len(below) < 2 {
		return false
	}
	if startWithNumbers(below) {
		return true
	}
	for i, name := range r.cells {
		if len(r.cells) > 2 && table.NamesTime(name) && throughout(below, i, isTime) {
			return true
		}
	}
	return r.cell(2) != "" && unicode.IsLetter([]rune(r.cell(2))[0]) && throughout(below, 2, table.IsNumber)
}

// konectSides keeps apart the sides of a bipartite KONECT file, which numbers each from 1.
var konectSides = [2]string{"L", "R"}

// add takes the edge in a row of data, and reports whether the row has only one name.
func (h *heading) add(c *listing, r row) (alone bool) {
	u, v := r.cell(h.ends[0]), r.cell(h.ends[1])
	switch {
	case u == "" && v == "", c.echoes.take(h.names, r, u, v):
	case u == "" || v == "":
		c.AddVertex(u + v)
		return true
	default:
		c.addNamed(h.sides[0]+u, h.sides[1]+v)
		timed := h.time.count > 0
		if timed {
			h.addContact(c, r, h.sides[0]+u, h.sides[1]+v)
		}
		if c.Weighing() {
			h.offer(c, r)
			h.checkLastNumber(c, r)
		}
		for i := h.others; i < len(r.cells); i++ {
			further := i != h.ends[0] && i != h.ends[1] && !h.time.has(i) && r.cells[i] != ""
			if further && (!timed || codec.PlainName(row{cells: h.names}.cell(i)) == codec.WeightName) {
				c.Weights++
				break
			}
		}
	}
	return false
}

// checkLastNumber looks for a number such as 1,267 that has no quotes, and so runs past the header.
func (h *heading) checkLastNumber(c *listing, r row) {
	last := len(h.names) - 1
	if c.Separator != ',' || len(r.cells) <= len(h.names) || last <= max(h.ends[0], h.ends[1]) {
		return
	}
	if whole := strings.Join(r.cells[last:], ","); r.cells[last+1] != "" && table.IsNumber(whole) {
		c.Spoil(h.names[last], fmt.Errorf("line %d has more cells than the header: if %.40q is one number, put it in quotes", r.line, whole))
	}
}

// loneAdvice is for a row with one name. Read as lists, a header or a weight would become vertices.
func loneAdvice(rows []row) string {
	const mend = "complete or delete the line"
	if len(rows) == 0 || len(tally(rows, 0)) < len(rows) {
		return mend
	}
	lengths := widths(rows)
	delete(lengths, 1)
	_, headed := rows[0].namedEnds()
	switch {
	case headed, len(lengths) == 1 && lengths[2] == 0:
		return mend
	case len(lengths) > 1:
		return "--format adjlist reads each line as a vertex and all its neighbours"
	}
	return mend + ", or if it is a vertex with no edge, say --format adjlist"
}
