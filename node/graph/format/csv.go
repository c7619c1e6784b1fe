package format

import (
	"bytes"
	stdcsv "encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
)

// csv and tsv are tables with an edge a row, as spreadsheets, pandas and R save them. A row with
// one name is a vertex.
var (
	csv = format{
		name: "csv", extensions: []string{".csv"}, tabular: true,
		read:  func(in *input, c *collector) error { return readTable(in, c, ',') },
		check: checkTable,
		write: func(out *output, g *graph.Graph) { writeTable(out, g, ',') },
	}
	tsv = format{
		name: "tsv", extensions: []string{".tsv", ".tab"}, tabular: true,
		read:  func(in *input, c *collector) error { return readTable(in, c, '\t') },
		check: checkTable,
		write: func(out *output, g *graph.Graph) { writeTable(out, g, '\t') },
	}
)

var (
	quotedPart = regexp.MustCompile(`"[^"]*"`)
	// listedEdge starts a line of an edge list, in whose weight, attributes or comment a separator is none.
	listedEdge    = regexp.MustCompile(`^[^\s,;|]+ +[^\s,;|]+\s+([-+]?\d+,\d+\s*$|[{#%\[(])`)
	separatorLine = regexp.MustCompile(`^(?i)"?sep=([,;|\t])"?\n`)
)

func isRemark(line []byte) bool {
	if bytes.HasPrefix(line, []byte("// ")) {
		return true
	}
	return len(line) > 0 && (line[0] == '#' || line[0] == '%') && (len(line) == 1 || isSpace(line[1]) || !bytes.ContainsAny(line, ",;|\t"))
}

// separator returns the character that most lines have between their cells, or 0.
func (s sample) separator() rune {
	if said := separatorLine.FindSubmatch(s.text); said != nil {
		return rune(said[1][0])
	}
	const candidates = "\t;|," // a comma may be a decimal one, so it comes last
	var having [len(candidates)]int
	lines := 0
	for line := range s.lines() {
		if len(line) == 0 || isRemark(line) {
			continue
		}
		lines++
		if lines > headingRows {
			break
		}
		line = quotedPart.ReplaceAll(line, []byte("q"))
		if listedEdge.Match(line) {
			continue
		}
		if bytes.Contains(bytes.TrimSpace(line), []byte(" ")) {
			line = bytes.TrimSpace(line) // "1 2" may have a stray tab after it
		}
		for i := range candidates {
			if bytes.IndexByte(line, candidates[i]) >= 0 {
				having[i]++
			}
		}
	}
	most := slices.Max(having[:])
	if most == 0 || 2*most < lines {
		return 0
	}
	// A title may have any of them, and so a line or two make no difference.
	return rune(candidates[slices.IndexFunc(having[:], func(count int) bool { return count == most || (count > 2 && count >= most-2) })])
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

// scanTable calls visit for each row that has something, with its cells trimmed.
func scanTable(text io.Reader, separator rune, visit func(row) error) error {
	r := stdcsv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.ReuseRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, true, separator != '\t'
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := r.FieldPos(0)
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
			// With lazy quotes, which let 5" be a name, a quote left open swallows the rows after it.
			if _, rest, broken := strings.Cut(cell, "\n"); broken && (rest == "" || strings.Count(rest, string(separator)) > 0) && i < 2 {
				return fmt.Errorf("line %d: a quote is not closed", line)
			}
		}
		remark := isRemark([]byte(cells[0])) && (len(cells) == 1 || len(cells[0]) > 1 && (cells[0][1] == ' ' || cells[0][0] == '/'))
		setting := line == 1 && strings.HasPrefix(strings.ToLower(cells[0]), "sep=")
		if found := (row{line: line, cells: cells}); found.filled() > 0 && !remark && !setting {
			if err := visit(found); err != nil {
				return err
			}
		}
	}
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
	return s.separator() == 0 && !bytes.ContainsRune(quotedPart.ReplaceAll(s.text, nil), separator)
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
	c.orientation = unstated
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

func checkTable(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || name != strings.TrimSpace(name) || strings.ContainsAny(name, "\r\n\x00") || strings.HasPrefix(name, "# ") || strings.HasPrefix(name, "% ") || strings.HasPrefix(name, "// ") {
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
	w := stdcsv.NewWriter(out.buffer)
	w.Comma = separator
	put := func(u, v, weight string) {
		cells := []string{u, v, weight}
		if !g.Weighted() {
			cells = cells[:2]
		}
		_ = w.Write(cells) // the buffer keeps the first error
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
	w.Flush()
}
