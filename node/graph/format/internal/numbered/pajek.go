package numbered

import (
	"bytes"
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// Pajek has "*Vertices N" and a line for each vertex that has a label, then sections of pairs
// (*Edges, *Arcs), of lists (*Edgeslist, *Arcslist) or of rows (*Matrix). Comments start with %,
// and a title may come first.
var Pajek = codec.Format{
	Name:       "pajek",
	Extensions: []string{".net", ".paj"},
	Matches:    matchesPajek,
	Read:       readPajek,
	Check:      checkPajek,
	Write:      writePajek,
}

// maxPajekTitle is how many lines of text may stand above a file that is told by its content.
const maxPajekTitle = 10

func matchesPajek(s scan.Sample) bool {
	title := 0
	for line := range s.Lines() {
		if len(line) == 0 || scan.IsCommentLine(line, '%') || line.StartsWith('#') {
			continue
		}
		word := strings.ToLower(string(line.Word()))
		_, sized := line.Natural()
		if word == "*vertices" && (sized || title == 0) || word == "*network" && title == 0 {
			return true
		}
		title++
		if title > maxPajekTitle || sized && scan.IsWhole(word) {
			break
		}
	}
	return false
}

type pajekReader struct {
	*scan.Input
	codec.Roster

	c          *codec.Collector
	section    string
	n          int
	firstSet   int    // the vertices of the first mode in a two-mode network; 0 in any other
	rows       int    // of a matrix or a vector, so far
	vector     string // the name of the open partition or vector
	untitled   error  // what the first line is, unless it turns out to be a title
	relabelled bool
}

func readPajek(in *scan.Input, c *codec.Collector) error {
	r := &pajekReader{Input: in, c: c}
	for in.NextRecord('%') {
		read := r.data
		if in.Line.StartsWith('*') {
			read = r.open
		} else if in.Line.StartsWith('#') {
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
	r.Hand(c, r.n, func(v int) string { return strconv.Itoa(v + 1) })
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
		return r.Errorf("the matrix ends after %d of %s", r.rows, scan.Counted(r.matrixRows(), "row"))
	}
	return nil
}

func (r *pajekReader) open() (err error) {
	if err := r.close(); err != nil {
		return err
	}
	before := r.section
	r.section, r.rows = strings.ToLower(string(r.Line.Word())), 0
	switch r.section {
	case "*partition", "*vector":
		r.vector = cmp.Or(strings.Trim(string(r.Line), "\" \t\r\n"), r.section[1:])
		r.section = "other"
	case "*permutation", "*cluster", "*hierarchy":
		r.section, r.vector = "other", ""
	case "*network", "*vertices":
		if before == "other" && r.section == "*vertices" {
			r.section = before
		} else if r.n > 0 {
			return r.Errorf("%v", scan.ErrSeveral)
		} else if r.section == "*vertices" {
			return r.size()
		}
	case "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix":
	default:
		return r.Errorf("unknown section %.40q", r.section)
	}
	return nil
}

func (r *pajekReader) size() (err error) {
	r.n, err = r.Count("vertices", graph.MaxOrder)
	if err == nil && len(r.Line) > 0 && r.Line[0] != '%' {
		r.firstSet, err = r.Count("vertices of the first mode", int64(r.n))
	}
	if err != nil {
		return err
	}
	return r.Fits(r.n, 0)
}

func (r *pajekReader) data() error {
	switch r.section {
	case "other":
		if r.c.Options.Attributes && r.vector != "" && r.rows < r.n {
			r.VertexValue(r.c, r.rows, r.vector, string(r.Line.Word()), r.Number)
			r.rows++
		}
		return nil
	case "", "*network":
		if r.untitled == nil {
			r.untitled = r.Expected(`"*Vertices N"`)
		}
		return nil
	case "*matrix":
		return r.matrixRow()
	}
	if rest := r.Line; r.section != "*vertices" && bytes.HasSuffix(rest.Word(), []byte(":")) { // the number of a relation
		r.Line = rest
	}
	u, err := r.Vertex(r.n)
	if err != nil {
		return err
	}
	if r.section == "*vertices" {
		return r.vertexLine(int(u) - 1)
	}
	for list, first := strings.HasSuffix(r.section, "list"), true; (first && !list) || (list && len(r.Line) > 0); first = false {
		negative := r.Line.StartsWith('-') // in a list, the weight -1
		if negative {
			r.Line = r.Line[1:]
		}
		v, err := r.Vertex(r.n)
		if err != nil {
			return err
		}
		r.Add(r.c, int(u)-1, int(v)-1, strings.HasPrefix(r.section, "*arcs"))
		if negative {
			r.LinkValue(r.c, codec.WeightName, "-1", r.Number)
		}
	}
	if len(r.Line) > 0 {
		r.c.Weights++
		r.describeLink()
	}
	return nil
}

func (r *pajekReader) matrixRow() error {
	r.rows++
	if r.rows > r.matrixRows() {
		return r.Errorf("the matrix has more than %s", scan.Counted(r.matrixRows(), "row"))
	}
	for v := r.firstSet; v < r.n; v++ {
		value, err := r.Real("a number")
		if err != nil {
			return err
		}
		if value != 0 {
			r.Add(r.c, r.rows-1, v, r.firstSet == 0)
			if r.c.Weighing() {
				r.LinkValue(r.c, codec.WeightName, codec.ShortestText(value), r.Number)
			}
		}
		if value != 0 && value != 1 {
			r.c.Weights++
		}
	}
	return r.End()
}

func checkPajek(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || strings.ContainsAny(name, "\"\r\n\x00") {
			return fmt.Errorf("the name %q would not read back", name)
		}
	}
	return nil
}

func writePajek(out *codec.Output, g *graph.Graph) {
	out.Text("*Vertices ")
	out.Number(g.Order(), '\n')
	points := codec.PositionsOf(g)
	for v := range g.Order() {
		out.Number(v+1, ' ')
		out.Text(`"`, g.Name(v), `"`)
		if point := points.Of(v); point != nil {
			point[1] = codec.Flipped(point[1])
			out.Text(" ", strings.Join(point, " "), " ", pajekShapes[0]) // NetworkX wants a shape after them
		}
		out.Text("\n")
	}
	out.Text(map[bool]string{false: "*Edges\n", true: "*Arcs\n"}[g.Directed()])
	for u, v := range codec.Arcs(g) {
		out.NumberedEdge("", g, u, v)
	}
}
