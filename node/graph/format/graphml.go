package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
)

// graphML is XML with a node element for each vertex, named by its id, and an edge element for each
// edge. Nested graphs are flattened.
var graphML = format{
	name:       "graphml",
	extensions: []string{".graphml", ".xml"},
	matches: func(s sample) bool {
		start := bytes.TrimSpace(s.text)
		return bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(start, []byte("<")) && bytes.Contains(start, []byte("<graphml"))
	},
	read:       readGraphML,
	check:      checkGraphML,
	write:      writeGraphML,
	attributed: true,
}

// element is an open element of the document.
type element struct {
	name     string
	directed bool // the default of the graph that it is in
	counted  bool // among those with attributes

	id, target string // of a node, or the ends of an edge
	arc        bool
}

func readGraphML(in *input, c *collector) error {
	decoder := xml.NewDecoder(in.text)
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // it is UTF-8 by now
	open, graphs := []element{{}}, 0
	wanted := c.weighing() || c.options.Attributes
	values := graphMLValues{c: c, keys: map[string]graphMLKey{}}
	for {
		token, err := decoder.Token()
		in.number, _ = decoder.InputPos()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return in.errorf("%s", strings.Replace(syntax.Msg, "unexpected EOF", "the file is truncated", 1))
		} else if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return in.errorf("%v", err)
		}
		switch tag := token.(type) {
		case xml.CharData:
			values.characters(tag)
		case xml.EndElement:
			if wanted {
				values.end(open[len(open)-1], in.number)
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
				return in.errorf("%v", err)
			case graphs > 1:
				return in.errorf("%v", errSeveral)
			case len(open) > maxNesting:
				return in.errorf("%v", errNesting)
			case wanted:
				values.start(tag, opened, in.number)
			case opened.name == "edge":
				c.link(opened.id, opened.target, opened.arc)
			}
		}
	}
}

// open takes what a child element says of the graph.
func (parent *element) open(tag xml.StartElement, c *collector) (element, error) {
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
			c.weights++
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
	return checkAttributes(g, "XML", fitsXML)
}

func fitsXML(text string) bool {
	return !strings.Contains(escapeXML(text), "\uFFFD") || strings.Contains(text, "\uFFFD")
}

func escapeXML(text string) string {
	if isWhole(text) {
		return text
	}
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func writeGraphML(out *output, g *graph.Graph) {
	out.addOwnValues(g)
	out.text(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	for i, a := range out.attributes {
		owner := "node"
		if a.OfEdge != nil {
			owner = "edge"
		}
		out.text(fmt.Sprintf("  <key id=\"d%d\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", i, owner, escapeXML(a.Name), escapeXML(a.Type)))
	}
	data := func(u, v int) {
		for i, value := range out.values(u, v) {
			out.text(`<data key="d`, strconv.Itoa(i), `">`, escapeXML(value), "</data>")
		}
	}
	out.text(`  <graph edgedefault="`, map[bool]string{false: "un"}[g.Directed()], "directed\">\n")
	for v := range g.Order() {
		out.text(`    <node id="`, escapeXML(g.Name(v)), `">`)
		data(v, v)
		out.text("</node>\n")
	}
	for u, v := range arcs(g) {
		out.text(`    <edge source="`, escapeXML(g.Name(u)), `" target="`, escapeXML(g.Name(v)), `">`)
		data(u, v)
		out.text("</edge>\n")
	}
	out.text("  </graph>\n</graphml>\n")
}
