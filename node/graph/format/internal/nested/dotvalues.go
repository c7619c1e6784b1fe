package nested

import (
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// dotDefaults holds what the statements "node [...]" and "edge [...]" have set in the open subgraphs.
type dotDefaults struct{ node, edge []codec.Property }

// mention adds a vertex. As in Graphviz, it gets the defaults that hold where it is first named.
func (r *dotReader) mention(name string) {
	r.c.AddVertex(name)
	if r.c.Options.Attributes && !r.known[name] {
		r.known[name] = true
		r.describe(name, r.defaults.node)
	}
}

// describe gives values to a vertex. Its pos is "x,y", perhaps with a z and a "!" that pins it.
func (r *dotReader) describe(vertex string, values []codec.Property) {
	for _, p := range values {
		if p.Name != "pos" {
			r.c.VertexValue(vertex, p.Name, p.Text, p.Line)
			continue
		}
		point := strings.Split(strings.TrimSuffix(p.Text, "!"), ",")
		if len(point) < 2 || len(point) > len(codec.AxisNames) || !scan.IsNumber(strings.TrimSpace(point[0])) {
			r.c.VertexValue(vertex, p.Name, p.Text, p.Line)
			continue
		}
		for i, text := range point {
			r.c.VertexValue(vertex, codec.AxisNames[i], strings.TrimSpace(text), p.Line)
		}
	}
}

// join adds an edge with the given values from each tail to each head.
func (r *dotReader) join(tails, heads []string, values []codec.Property) {
	for _, u := range tails {
		for _, v := range heads {
			r.c.Link(u, v, r.link == "->")
			for _, p := range values {
				r.c.EdgeValue(p.Name, p.Text, p.Line)
			}
		}
	}
}
