package numbered

import (
	"cmp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// DIMACS has a line "p edge N M", then "e U V" for an edge or "a U V" for an arc, perhaps with a
// weight, and "n V WEIGHT" for a vertex's weight. Lines that start with c are comments. Those with d, v
// or x tell how a geometric graph was made, and those with s, b or l are a solution that was appended.
var DIMACS = codec.Format{
	Name:       "dimacs",
	Extensions: []string{".col", ".clq", ".dimacs"},
	Matches:    matchesDIMACS,
	Read:       readDIMACS,
	Check:      codec.CheckNumberedUndirected,
	Write:      writeDIMACS,
}

func matchesDIMACS(s scan.Sample) bool {
	problem, first := problemLine(s)
	if len(first) > 0 {
		return first[0] >= 'a' && first[0] <= 'z'
	}
	return problem == "edge" || problem == "col"
}

// problemLine returns the word in the line "p WORD N M" and the line of data after it, or nothing if
// the sample does not start that way.
func problemLine(s scan.Sample) (problem string, first scan.Fields) {
	for line := range s.Lines() {
		if len(line) == 0 || scan.IsCommentLine(line, 'c') {
			continue
		}
		if problem != "" {
			return problem, line
		}
		tag, word := line.Word(), line.Word()
		_, hasOrder := line.Natural()
		_, hasSize := line.Natural()
		if string(tag) != "p" || !hasOrder || !hasSize {
			break
		}
		problem = string(word)
	}
	return problem, nil
}

// readProblem reads the line "p WORD N M" that DIMACS and PACE share, and adds the vertices. It returns
// the word, and a reader for the edges.
func readProblem(in *scan.Input, c *codec.Collector) (string, *numberedEdges, error) {
	if !in.NextRecord('c') {
		return "", nil, in.Errorf(`the file ends without a header "p PROBLEM VERTICES EDGES"`)
	}
	if tag := in.Line; string(tag.Word()) != "p" {
		return "", nil, in.Expected(`the header "p PROBLEM VERTICES EDGES"`)
	}
	in.Line.Word()
	problem := string(in.Line.Word())
	n, m, err := in.Sizes()
	c.AddRange(n)
	return problem, &numberedEdges{in: in, c: c, n: n, promised: m, offer: offerWeight}, err
}

// nodeValueNames says what an n line holds, in the problems where that is no weight.
var nodeValueNames = map[string]string{"min": "supply", "max": "terminal"}

func readDIMACS(in *scan.Input, c *codec.Collector) error {
	problem, e, err := readProblem(in, c)
	if err != nil {
		return err
	}
	e.offer = offerFlow
	nodeValue := cmp.Or(nodeValueNames[problem], codec.WeightName)
	var geometry dimacsGeometry
	arcs := 0
	for in.NextRecord('c') {
		line := in.Line
		switch string(in.Line.Word()) {
		case "e":
			err = e.edge(1)
		case "a":
			arcs++
			c.Orientation = codec.Directed
			err = e.edge(3)
		case "d":
			geometry.declared = true
		case "v":
			if c.Options.Attributes {
				geometry.place(in, c)
			}
		case "x", "s", "b", "l":
		case "n":
			var v int64
			v, err = in.Vertex(e.n)
			numberedValue(c, v, nodeValue, in.Line.Word(), in.Number)
		default:
			err = in.Errorf("expected a line that starts with e, a, n or c, found %s", line.Quoted())
		}
		if err != nil {
			return err
		}
		if arcs > 0 && arcs < e.listed {
			return in.Errorf("the file mixes edges (e) and arcs (a)")
		}
	}
	switch {
	case e.promised == e.listed || arcs > 0 && e.promised == e.listed-e.loops:
		return nil
	case arcs > 0:
		return in.WrongCount(e.promised, e.listed)
	case 2*e.listed == e.promised || e.listed == 2*e.promised: // published files count or list each edge twice
		return nil
	}
	return e.checkDistinct()
}

// offerFlow offers a weight, or the two bounds and the cost of an arc in a flow problem.
func offerFlow(c *codec.Collector, numbers scan.Fields, line int) {
	weight, capacity, cost := numbers.Word(), numbers.Word(), numbers.Word()
	if len(cost) > 0 {
		c.EdgeValue("low", string(weight), line)
		c.EdgeValue("capacity", string(capacity), line)
		c.EdgeValue("cost", string(cost), line)
		weight = cost
	}
	c.EdgeValue(codec.WeightName, string(weight), line)
}

// dimacsGeometry reads the lines "v X Y", which follow the order of the vertices. Without a d line
// that declares the dimension, three numbers are "v VERTEX X Y".
type dimacsGeometry struct {
	declared bool
	placed   int64
}

func (d *dimacsGeometry) place(in *scan.Input, c *codec.Collector) {
	d.placed++
	v := d.placed
	if !d.declared && len(strings.Fields(string(in.Line))) == 3 {
		if number, ok := in.Line.Natural(); ok {
			v = number
		}
	}
	for _, axis := range codec.AxisNames {
		numberedValue(c, v, axis, in.Line.Word(), in.Number)
	}
}

func writeDIMACS(out *codec.Output, g *graph.Graph) {
	out.Pair("p edge ", g.Order(), g.Size())
	for v, weight := range codec.NumericTexts(g, codec.WeightName) {
		if weight != "" {
			out.Text("n ")
			out.Number(v+1, ' ')
			out.Text(weight, "\n")
		}
	}
	points := codec.PositionsOf(g)
	if len(points) >= 2 && !slices.Contains(slices.Concat(points...), "") {
		out.Text("d ")
		out.Number(len(points), ' ')
		out.Text("L2\n")
		for v := range g.Order() {
			out.Text("v ", strings.Join(points.Of(v), " "), "\n")
		}
	}
	for u, v := range g.Edges() {
		out.NumberedEdge("e ", g, u, v)
	}
}
