package format

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
)

// pajek has "*Vertices N" and a line for each vertex that has a label, then sections of pairs
// (*Edges, *Arcs), of lists (*Edgeslist, *Arcslist) or of rows (*Matrix). Comments start with %,
// and a title may come first.
var pajek = format{
	name:       "pajek",
	extensions: []string{".net", ".paj"},
	matches:    matchesPajek,
	read:       readPajek,
	check:      checkPajek,
	write:      writePajek,
}

// maxPajekTitle is how many lines of text may stand above a file that is told by its content.
const maxPajekTitle = 10

func matchesPajek(s sample) bool {
	title := 0
	for line := range s.lines() {
		if len(line) == 0 || isCommentLine(line, '%') || line.startsWith('#') {
			continue
		}
		word := strings.ToLower(string(line.word()))
		_, sized := line.natural()
		if word == "*vertices" && (sized || title == 0) || word == "*network" && title == 0 {
			return true
		}
		title++
		if title > maxPajekTitle || sized && isWhole(word) {
			break
		}
	}
	return false
}

type pajekReader struct {
	*input
	roster

	c          *collector
	section    string
	n          int
	firstSet   int    // the vertices of the first mode in a two-mode network; 0 in any other
	rows       int    // of a matrix or a vector, so far
	vector     string // the name of the open partition or vector
	untitled   error  // what the first line is, unless it turns out to be a title
	relabelled bool
}

func readPajek(in *input, c *collector) error {
	r := &pajekReader{input: in, c: c}
	for in.nextRecord('%') {
		read := r.data
		if in.line.startsWith('*') {
			read = r.open
		} else if in.line.startsWith('#') {
			continue
		}
		if err := read(); err != nil {
			return err
		}
	}
	if err := r.close(); err != nil {
		return err
	}
	if r.n == 0 && r.untitled != nil {
		return r.untitled
	}
	r.hand(c, r.n, func(v int) string { return strconv.Itoa(v + 1) })
	return nil
}

func (r *pajekReader) matrixRows() int {
	if r.firstSet > 0 {
		return r.firstSet
	}
	return r.n
}

func (r *pajekReader) close() error {
	if r.section == "*matrix" && r.rows != r.matrixRows() {
		return r.errorf("the matrix ends after %d of %s", r.rows, counted(r.matrixRows(), "row"))
	}
	return nil
}

func (r *pajekReader) open() (err error) {
	if err := r.close(); err != nil {
		return err
	}
	before := r.section
	r.section, r.rows = strings.ToLower(string(r.line.word())), 0
	switch r.section {
	case "*partition", "*vector":
		r.vector = cmp.Or(strings.Trim(string(r.line), "\" \t\r\n"), r.section[1:])
		r.section = "other"
	case "*permutation", "*cluster", "*hierarchy":
		r.section, r.vector = "other", ""
	case "*network", "*vertices":
		if before == "other" && r.section == "*vertices" {
			r.section = before
		} else if r.n > 0 {
			return r.errorf("%v", errSeveral)
		} else if r.section == "*vertices" {
			return r.size()
		}
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
	default:
		return r.errorf("unknown section %.40q", r.section)
	}
	return nil
}

func (r *pajekReader) size() (err error) {
	r.n, err = r.count("vertices", graph.MaxOrder)
	if err == nil && len(r.line) > 0 && r.line[0] != '%' {
		r.firstSet, err = r.count("vertices of the first mode", int64(r.n))
	}
	if err != nil {
		return err
	}
	return r.fits(r.n, 0)
}

func (r *pajekReader) data() error {
	switch r.section {
	case "other":
		if r.c.options.Attributes && r.vector != "" && r.rows < r.n {
			r.vertexValue(r.c, r.rows, r.vector, string(r.line.word()), r.number)
			r.rows++
		}
		return nil
	case "", "*network":
		if r.untitled == nil {
			r.untitled = r.expected(`"*Vertices N"`)
		}
		return nil
	case "*matrix":
		return r.matrixRow()
	}
	if rest := r.line; r.section != "*vertices" && bytes.HasSuffix(rest.word(), []byte(":")) { // the number of a relation
		r.line = rest
	}
	u, err := r.vertex(r.n)
	if err != nil {
		return err
	}
	if r.section == "*vertices" {
		return r.vertexLine(int(u) - 1)
	}
	for list, first := strings.HasSuffix(r.section, "list"), true; (first && !list) || (list && len(r.line) > 0); first = false {
		negative := r.line.startsWith('-') // in a list, the weight -1
		if negative {
			r.line = r.line[1:]
		}
		v, err := r.vertex(r.n)
		if err != nil {
			return err
		}
		r.add(r.c, int(u)-1, int(v)-1, strings.HasPrefix(r.section, "*arcs"))
		if negative {
			r.linkValue(r.c, weightName, "-1", r.number)
		}
	}
	if len(r.line) > 0 {
		r.c.weights++
		r.describeLink()
	}
	return nil
}

func (r *pajekReader) matrixRow() error {
	r.rows++
	if r.rows > r.matrixRows() {
		return r.errorf("the matrix has more than %s", counted(r.matrixRows(), "row"))
	}
	for v := r.firstSet; v < r.n; v++ {
		value, err := r.real("a number")
		if err != nil {
			return err
		}
		if value != 0 {
			r.add(r.c, r.rows-1, v, r.firstSet == 0)
			if r.c.weighing() {
				r.linkValue(r.c, weightName, shortestText(value), r.number)
			}
		}
		if value != 0 && value != 1 {
			r.c.weights++
		}
	}
	return r.end()
}

func checkPajek(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || strings.ContainsAny(name, "\"\r\n\x00") {
			return fmt.Errorf("the name %q would not read back", name)
		}
	}
	return nil
}

func writePajek(out *output, g *graph.Graph) {
	out.text("*Vertices ")
	out.number(g.Order(), '\n')
	points := positionsOf(g)
	for v := range g.Order() {
		out.number(v+1, ' ')
		out.text(`"`, g.Name(v), `"`)
		if point := points.of(v); point != nil {
			point[1] = flipped(point[1])
			out.text(" ", strings.Join(point, " "), " ", pajekShapes[0]) // NetworkX wants a shape after them
		}
		out.text("\n")
	}
	out.text(map[bool]string{false: "*Edges\n", true: "*Arcs\n"}[g.Directed()])
	for u, v := range arcs(g) {
		out.numberedEdge("", g, u, v)
	}
}
