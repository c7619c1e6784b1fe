// Package xmlgraph reads and writes GraphML and GEXF.
package xmlgraph

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// GraphML is XML with a node element for each vertex, named by its id, and an edge element for each
// edge. Nested graphs are flattened.
var GraphML = codec.Format{
	Name:       "graphml",
	Extensions: []string{".graphml", ".xml"},
	Firm:       true,
	Document:   true,
	Matches: func(s scan.Sample) bool {
		start := bytes.TrimSpace(s.Text)
		return bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte("<graphml"))
	},
	Read:       readGraphML,
	Check:      checkGraphML,
	Write:      writeGraphML,
	Attributed: true,
}

// element is an open element of the document.
type element struct {
	name     string
	directed bool // the default of the graph that it is in
	counted  bool // among those with attributes

	id, target string // of a node, or the ends of an edge
	arc        bool
}

func readGraphML(in *scan.Input, c *codec.Collector) error {
	decoder := xml.NewDecoder(in.Text)
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // it is UTF-8 by now
	open, graphs := []element{{}}, 0
	wanted := c.Weighing() || c.Options.Attributes
	values := graphMLValues{c: c, keys: map[string]graphMLKey{}}
	for {
		token, err := decoder.Token()
		in.Number, _ = decoder.InputPos()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return in.Errorf("%s", strings.Replace(syntax.Msg, "unexpected EOF", "the file is truncated", 1))
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return in.Errorf("%v", err)
		}
		switch tag := token.(type) {
		case xml.CharData:
			values.characters(tag)
		case xml.EndElement:
			if wanted {
				values.end(open[len(open)-1], in.Number)
			}
			open = open[:len(open)-1]
		case xml.StartElement:
			parent := &open[len(open)-1]
			if parent.name == "graphml" && tag.Name.Local == "graph" {
				graphs++
			}
			opened, err := parent.open(tag, c)
			open = append(open, opened)
			switch {
			case err != nil:
				return in.Errorf("%v", err)
			case graphs > 1:
				return in.Errorf("%v", scan.ErrSeveral)
			case len(open) > scan.MaxNesting:
				return in.Errorf("%v", scan.ErrNesting)
			case wanted:
				values.start(tag, opened, in.Number)
			case opened.name == "edge":
				c.Link(opened.id, opened.target, opened.arc)
			}
		}
	}
}

// open takes what a child element says of the graph.
func (parent *element) open(tag xml.StartElement, c *codec.Collector) (element, error) {
	attribute := func(name string) string { return tagAttribute(tag, name) }
	child := element{name: tag.Name.Local, directed: parent.directed}
	switch parent.name + "/" + child.name {
	case "/graphml", "graphml/key", "key/default":
	case "graphml/graph", "node/graph", "edge/graph":
		child.directed = attribute("edgedefault") == "directed"
	case "graph/node":
		if attribute("id") == "" {
			return child, errors.New("a node has no id")
		}
		child.id = attribute("id")
		c.AddVertex(child.id)
	case "graph/edge":
		if attribute("source") == "" || attribute("target") == "" {
			return child, errors.New("an edge lacks its source or its target")
		}
		arc, err := strconv.ParseBool(attribute("directed"))
		child.id, child.target = attribute("source"), attribute("target")
		child.arc = arc || (err != nil && parent.directed)
	case "graph/hyperedge":
		return child, errors.New("hyperedges are not read")
	case "graph/locator":
		return child, errors.New("the graph is defined in another document, which is not read")
	case "node/data", "edge/data":
		if !parent.counted && parent.name == "edge" {
			parent.counted = true
			c.Weights++
		}
	default:
		if parent.name == "" {
			return child, fmt.Errorf("the document is <%.40s>, and not <graphml>", child.name)
		}
		child.name = "other"
	}
	return child, nil
}

func checkGraphML(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || !fitsXML(name) {
			return fmt.Errorf("XML cannot hold the name %q", name)
		}
	}
	return codec.CheckAttributes(g, "XML", fitsXML)
}

func fitsXML(text string) bool {
	return !strings.Contains(escapeXML(text), "\uFFFD") || strings.Contains(text, "\uFFFD")
}

func escapeXML(text string) string {
	if scan.IsWhole(text) {
		return text
	}
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func writeGraphML(out *codec.Output, g *graph.Graph) {
	out.AddOwnValues(g)
	out.Text(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	for i, a := range out.Attributes {
		owner := "node"
		if a.OfEdge != nil {
			owner = "edge"
		}
		out.Text(fmt.Sprintf("  <key id=\"d%d\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", i, owner, escapeXML(a.Name), escapeXML(a.Type)))
	}
	data := func(u, v int) {
		for i, value := range out.Values(u, v) {
			out.Text(`<data key="d`, strconv.Itoa(i), `">`, escapeXML(value), "</data>")
		}
	}
	out.Text(`  <graph edgedefault="`, map[bool]string{false: "un"}[g.Directed()], "directed\">\n")
	for v := range g.Order() {
		out.Text(`    <node id="`, escapeXML(g.Name(v)), `">`)
		data(v, v)
		out.Text("</node>\n")
	}
	for u, v := range codec.Arcs(g) {
		out.Text(`    <edge source="`, escapeXML(g.Name(u)), `" target="`, escapeXML(g.Name(v)), `">`)
		data(u, v)
		out.Text("</edge>\n")
	}
	out.Text("  </graph>\n</graphml>\n")
}
