package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

// gexfWriter writes version 1.2, which Gephi and NetworkX both read.
type gexfWriter struct {
	*codec.Output

	// The attributes that have places of their own in the format, by position; -1 for none.
	label, x, y, weight int
}

func writeGEXF(out *codec.Output, g *graph.Graph) {
	out.AddOwnValues(g)
	w := gexfWriter{Output: out}
	w.label = w.find("label", false, "string")
	w.weight = w.find(codec.WeightName, true, "long", "double")
	w.x, w.y = w.find("x", false, "long", "double"), w.find("y", false, "long", "double")
	for v := 0; v < g.Order() && min(w.x, w.y) >= 0; v++ {
		if (w.value(w.x, v, v) == "") != (w.value(w.y, v, v) == "") {
			w.x = -1
		}
	}
	if min(w.x, w.y) < 0 {
		w.x, w.y = -1, -1
	}
	edgeType := "undirected"
	if g.Directed() {
		edgeType = "directed"
	}
	w.Text(xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n")
	w.Text(`  <graph mode="static" defaultedgetype="`, edgeType, "\">\n")
	w.declare("node")
	w.declare("edge")
	w.nodes(g)
	w.edges(g)
	w.Text("  </graph>\n</gexf>\n")
}

func (w *gexfWriter) find(name string, ofEdge bool, types ...string) int {
	return slices.IndexFunc(w.Attributes, func(a codec.Attribute) bool {
		return a.Name == name && (a.OfEdge != nil) == ofEdge && slices.Contains(types, a.Type)
	})
}

func (w *gexfWriter) builtIn(i int) bool {
	return i == w.label || i == w.x || i == w.y || i == w.weight
}

// value returns one attribute of an edge, or of a vertex if u is v.
func (w *gexfWriter) value(i, u, v int) string {
	switch {
	case i < 0:
		return ""
	case u == v:
		return escapeXML(w.Attributes[i].OfVertex(v))
	default:
		return escapeXML(w.Attributes[i].OfEdge(u, v))
	}
}

func (w *gexfWriter) declare(class string) {
	opening, closing := `    <attributes class="`+class+"\">\n", ""
	for i, a := range w.Attributes {
		if !w.builtIn(i) && (a.OfEdge != nil) == (class == "edge") {
			w.Text(opening, `      <attribute id="`, strconv.Itoa(i), `" title="`, escapeXML(a.Name), `" type="`, escapeXML(cmp.Or(a.Type, "string")), "\"/>\n")
			opening, closing = "", "    </attributes>\n"
		}
	}
	w.Text(closing)
}

func (w *gexfWriter) attvalues(u, v int) {
	opening, closing := "<attvalues>", ""
	for i, value := range w.Values(u, v) {
		if !w.builtIn(i) {
			w.Text(opening, `<attvalue for="`, strconv.Itoa(i), `" value="`, escapeXML(value), `"/>`)
			opening, closing = "", "</attvalues>"
		}
	}
	w.Text(closing)
}

func (w *gexfWriter) nodes(g *graph.Graph) {
	w.Text("    <nodes>\n")
	for v := range g.Order() {
		name := escapeXML(g.Name(v))
		w.Text(`      <node id="`, name, `" label="`, cmp.Or(w.value(w.label, v, v), name), `">`)
		w.attvalues(v, v)
		if x := w.value(w.x, v, v); x != "" {
			w.Text(`<viz:position x="`, x, `" y="`, w.value(w.y, v, v), `" z="0"/>`)
		}
		w.Text("</node>\n")
	}
	w.Text("    </nodes>\n")
}

func (w *gexfWriter) edges(g *graph.Graph) {
	w.Text("    <edges>\n")
	id := 0
	for u, v := range codec.Arcs(g) {
		w.Text(`      <edge id="`, strconv.Itoa(id), `" source="`, escapeXML(g.Name(u)), `" target="`, escapeXML(g.Name(v)))
		if weight := w.value(w.weight, u, v); weight != "" {
			w.Text(`" weight="`, weight)
		}
		w.Text(`">`)
		w.attvalues(u, v)
		w.Text("</edge>\n")
		id++
	}
	w.Text("    </edges>\n")
}
