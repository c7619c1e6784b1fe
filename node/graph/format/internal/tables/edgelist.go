package tables

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// EdgeList has two names a line, perhaps followed by weights or attributes, as SNAP and KONECT
// write it. Comments start with # or %.
var EdgeList = codec.Format{
	Name:       "edgelist",
	Extensions: []string{".txt", ".edges", ".edgelist", ".el", ".konect"},
	Tabular:    true,
	Read:       func(in *scan.Input, c *codec.Collector) error { return readEdgeList(in, listingOf(c)) },
	Check:      checkEdgeList,
	Write:      writeEdgeList,
}

// isolatedMark starts a line that names a vertex without edges. Other programs see a comment,
// whereas a name alone on its line would stop them, and could not be told from a broken edge.
const isolatedMark = "# isolated: "

func startsComment(line scan.Fields) bool {
	return len(line) > 0 && (line[0] == '#' || line[0] == '%' || line[0] == '/' && startsSlashComment(line))
}

// startsSlashComment tells "// a note" and "//a note" from names such as //host/page.
func startsSlashComment(line scan.Fields) bool {
	word, found := bytes.CutPrefix(line.Word(), []byte("//"))
	return found && !line.StartsWith('/') && !bytes.ContainsAny(bytes.TrimLeft(word, "/"), "/:.")
}

func isHashtag(word scan.Fields) bool {
	letter, _ := utf8.DecodeRune(word[min(1, len(word)):])
	return word.StartsWith('#') && unicode.IsLetter(letter)
}

func readEdgeList(in *scan.Input, c *listing) error {
	c.Orientation = codec.Unstated
	h, err := findHeading(wordRows(in.Start), c, false)
	if err != nil {
		return err
	}
	bipartite, promised, tagged := false, 0, false
	h.konect = says(in.Start, "%")
	for in.Next() {
		comment := startsComment(in.Line)
		if comment && c.hashNames && isHashtag(in.Line) && len(bytes.Fields(in.Line)) == 2 {
			if !tagged {
				c.Guess("line %d was read as an edge, as other names start with # (--format edgelist reads it as a comment)", in.Number)
			}
			comment, tagged = false, true
		}
		switch {
		case len(in.Line) == 0:
		case !comment && in.Number <= h.skip:
		case !comment && (h.ends != [2]int{0, 1} || h.time.count > 0 || h.names != nil && !bipartite && !startsWithIntegers(in.Line)):
			err = readColumns(in, c, &h)
		case !comment:
			err = readNamedEdge(in, c, &h, bipartite)
		case bytes.HasPrefix(in.Line, []byte(isolatedMark)):
			in.Line = in.Line[len(isolatedMark):].Trimmed()
			if name, err := in.Name(); err == nil && len(in.Line) == 0 { // otherwise it is prose
				c.AddVertex(name)
			}
		case in.Number == 1: // SNAP and KONECT both say here what kind of graph follows
			rest := in.Line[1:].Trimmed()
			kind := string(rest.Word())
			if kind == "Directed" || kind == "asym" {
				c.Orientation = codec.Directed
			}
			bipartite = kind == "bip" && in.Line[0] == '%'
			if bipartite && h.time.count > 0 {
				h.sides = konectSides
			}
		case c.Edges == 0:
			promised = max(promised, promisedEdges(in))
		}
		if err != nil {
			return err
		}
	}
	// A comment is no header: people take the first lines of a large file on purpose.
	if c.Edges < promised {
		c.Guess("the file may be cut short: its comment promises %s, and it has %d", scan.Counted(promised, "edge"), c.Edges)
	}
	return nil
}

var (
	snapSizes   = regexp.MustCompile(`^#\s*Nodes:\s*\d+\s+Edges:\s*(\d+)\s*$`)
	konectSizes = regexp.MustCompile(`^%\s*(\d+)\s+\d+\s+\d+\s*$`)
)

// promisedEdges returns the number of edges that a comment of SNAP's or KONECT's gives, or 0.
func promisedEdges(in *scan.Input) int {
	found := snapSizes.FindSubmatch(in.Line)
	if found == nil && in.Number == 2 {
		found = konectSizes.FindSubmatch(in.Line)
	}
	if found == nil {
		return 0
	}
	edges, _ := strconv.Atoi(string(found[1])) // the largest int if it is too long
	return edges
}

// wordRows returns the sample's first lines of data, without their comments and attributes.
func wordRows(s scan.Sample) (rows []row) {
	number := 0
	for line := range s.Lines() {
		number++
		if r, _ := restOfRow((&scan.Input{Line: line, Number: number})); len(r.cells) > 0 && !startsComment(line) {
			rows = append(rows, r)
		}
		if len(rows) == headingRows {
			break
		}
	}
	return rows
}

// restOfRow takes the line up to any comment or NetworkX attributes.
func restOfRow(in *scan.Input) (row, error) { return splitLine(in, nil, 2) }

func readColumns(in *scan.Input, c *listing, h *heading) error {
	r, err := splitLine(in, c.cells[:0], 2)
	if err == nil && h.add(c, r) {
		return in.Errorf("expected names in columns %d and %d, found only %.40q", h.ends[0]+1, h.ends[1]+1, r.cells)
	}
	return err
}

func readNamedEdge(in *scan.Input, c *listing, h *heading, bipartite bool) error {
	if bipartite || !readIntegerEdge(in, c) {
		u, err := in.Name()
		if err != nil {
			return err
		}
		if len(in.Line) == 0 || strings.HasSuffix(u, ",") {
			return in.Errorf("expected two vertex names with spaces or a tab between, found %.40q (%s)", u, loneAdvice(wordRows(in.Start)))
		}
		v, err := in.Name()
		if err != nil {
			return err
		}
		if bipartite { // KONECT numbers each side from 1
			c.addNamed(konectSides[0]+u, konectSides[1]+v)
		} else {
			c.addNamed(u, v)
		}
	}
	if len(in.Line) > 0 && !startsComment(in.Line) && string(bytes.TrimSpace(in.Line)) != "{}" {
		c.Weights++
		if c.Weighing() {
			r, err := splitLine(in, c.cells[:2], 2) // the ends are taken
			h.offer(c, r)
			return err
		}
	}
	return nil
}

// startsWithIntegers tells an edge from a header that is repeated.
func startsWithIntegers(line scan.Fields) bool {
	_, first := line.Natural()
	_, second := line.Natural()
	return first && second
}

// readIntegerEdge is the fast path. It takes nothing unless both names are plain integers.
func readIntegerEdge(in *scan.Input, c *listing) bool {
	line := in.Line
	var ends [2]int64
	for i := range ends {
		padded := len(line) > 1 && line[0] == '0' && !scan.IsSpace(line[1])
		name, ok := line.Natural()
		if !ok || padded || name == math.MaxInt64 {
			return false
		}
		ends[i] = name
	}
	c.addNumbered(ends[0], ends[1])
	in.Line = line
	return true
}

func checkEdgeList(g *graph.Graph) error {
	for v := range g.Order() {
		name := g.Name(v)
		if name == "" || name[0] == '"' || name[0] == '#' || name[0] == '%' || strings.HasSuffix(name, ",") ||
			strings.ContainsAny(name, " \t\n\v\f\r\x00") || !utf8.ValidString(name) {
			return fmt.Errorf("the name %q would not read back", name)
		}
	}
	return nil
}

func writeEdges(out *codec.Output, g *graph.Graph) {
	word := func(v int) string {
		name := g.Name(v)
		if name[0] == '/' {
			return asWord(name)
		}
		return name
	}
	for u, v := range codec.Arcs(g) {
		out.Text(word(u), " ", word(v))
		if g.Weighted() {
			out.Text(" ", codec.WeightText(g, u, v))
		}
		out.Text("\n")
	}
}

func writeEdgeList(out *codec.Output, g *graph.Graph) {
	kind := "Undirected"
	if g.Directed() {
		kind = "Directed"
	}
	out.Text(fmt.Sprintf("# %s graph\n# Nodes: %d Edges: %d\n", kind, g.Order(), codec.ArcCount(g)))
	writeEdges(out, g)
	for v := range g.Order() {
		if g.Degree(v) == 0 {
			out.Text(isolatedMark, g.Name(v), "\n")
		}
	}
}
