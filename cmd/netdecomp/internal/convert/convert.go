// Package convert fits a graph to a format that may hold less than the graph has.
package convert

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

// loss is a set of things that a graph gives up. The smaller number is the smaller loss: names can be
// had back from their table, and the others cannot.
type loss int

const (
	names loss = 1 << iota
	attributes
	weights
	directions
	everything = names | attributes | weights | directions
)

// Outcome is what became of a graph that was written.
type Outcome struct {
	Notices []string // what the format could not hold

	original *graph.Graph
	numbered bool
	first    int // the number of the first vertex, when the file is read
}

// Write writes as much of g as the named format holds.
func Write(w io.Writer, g *graph.Graph, name string) (Outcome, error) {
	var refusal error
	for lost := range everything + 1 {
		if lost&^losable(g) != 0 {
			continue
		}
		reduced, err := reduce(g, lost)
		if err != nil {
			return Outcome{}, err
		}
		out := watched{Writer: w}
		refusal = format.Write(&out, reduced, name)
		if refusal == nil || out.begun { // a format refuses before it writes anything
			return outcome(g, name, lost), refusal
		}
	}
	return Outcome{}, refusal
}

type watched struct {
	io.Writer

	begun bool
}

func (w *watched) Write(p []byte) (int, error) {
	w.begun = true
	return w.Writer.Write(p)
}

func losable(g *graph.Graph) loss {
	can := names
	if len(g.Attributes()) > 0 {
		can |= attributes
	}
	if g.Weighted() {
		can |= weights
	}
	if g.Directed() {
		can |= directions
	}
	return can
}

// reduce returns g without what is lost. Every vertex keeps its ID.
func reduce(g *graph.Graph, lost loss) (*graph.Graph, error) {
	if lost == 0 {
		return g, nil
	}
	b := graph.Builder{Directed: g.Directed() && lost&directions == 0}
	var kept []float64
	for u := range g.Order() {
		if lost&names != 0 {
			b.AddIntVertex(int64(u) + 1)
		} else {
			b.AddVertex(g.Name(u))
		}
		for port, v := range g.Neighbors(u) {
			if g.Directed() && g.Directions(u)[port]&graph.Out == 0 || !g.Directed() && int(v) < u {
				continue
			}
			if lost&names != 0 {
				b.AddIntEdge(int64(u)+1, int64(v)+1)
			} else {
				b.AddEdge(g.Name(u), g.Name(int(v)))
			}
			if g.Weighted() && lost&weights == 0 {
				kept = append(kept, g.Weight(u, port))
			}
		}
	}
	if kept != nil {
		b.SetWeights(kept)
	}
	reduced, _, err := b.Build()
	if err != nil || lost&attributes != 0 {
		return reduced, err
	}
	return reduced.WithAttributes(g.Attributes()...), nil
}

func outcome(g *graph.Graph, name string, lost loss) Outcome {
	o := Outcome{original: g, numbered: lost&names != 0, first: 1}
	back := probe(g, name)
	if back != nil && back.Name(0) == "0" && (o.numbered || g.Name(0) != "0") { // the format counts from 0
		o.numbered, o.first = true, 0
	}
	if o.numbered {
		o.notice("%s cannot hold the names, so vertices are numbered %d..%d in the order of their IDs (--names FILE saves the table)",
			name, o.first, o.first+g.Order()-1)
	}
	if lost&directions != 0 {
		o.notice("dropped the directions, which %s cannot hold", name)
	}
	if lost&weights != 0 {
		o.notice("dropped the weights, which %s cannot hold", name)
	}
	var dropped []string
	for _, a := range g.Attributes() {
		held := false
		if back != nil && lost&attributes == 0 {
			_, held = back.Attribute(a.Name)
		}
		if !held {
			dropped = append(dropped, a.Name)
		}
	}
	if dropped != nil {
		o.notice("dropped the vertices' %s, which %s cannot hold", strings.Join(dropped, ", "), name)
	}
	return o
}

func (o *Outcome) notice(message string, args ...any) {
	o.Notices = append(o.Notices, fmt.Sprintf(message, args...))
}

// probe shows what a format keeps, by writing and reading one edge whose ends have a value of each
// of g's attributes. It returns nil if the format refuses those.
func probe(g *graph.Graph, name string) *graph.Graph {
	small, err := graph.FromEdges(2, [][2]int{{1, 2}})
	if err != nil {
		return nil
	}
	for _, a := range g.Attributes() {
		if at := slices.IndexFunc(a.Texts, func(text string) bool { return text != "" }); at >= 0 {
			small = small.WithAttributes(graph.Attribute{Name: a.Name, Texts: []string{a.Texts[at], a.Texts[at]}})
		}
	}
	var text bytes.Buffer
	if format.Write(&text, small, name) != nil {
		return nil
	}
	back, _, _ := format.Read(&text, name, format.Options{Format: name, Attributes: true}) // nil says enough
	return back
}

// WriteNames writes a table of each vertex's name in the written file and its name in the original.
func (o *Outcome) WriteNames(w io.Writer) error {
	out := table.NewWriter(w, ',')
	out.Names = map[int]bool{0: true, 1: true}
	out.Row("vertex", "name")
	for v := range o.original.Order() {
		written := o.original.Name(v)
		if o.numbered {
			written = strconv.Itoa(o.first + v)
		}
		out.Row(written, o.original.Name(v))
	}
	return out.Flush()
}
