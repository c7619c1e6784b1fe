// Package nested reads and writes DOT and GML, the languages of nested brackets.
package nested

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// DOT is Graphviz's language. Vertices are named by their IDs, and subgraphs are flattened.
var DOT = codec.Format{
	Name:       "dot",
	Extensions: []string{".dot", ".gv"},
	Document:   true,
	Matches:    func(s scan.Sample) bool { return dotStart.Match(s.Text[:min(len(s.Text), 1<<14)]) },
	Read:       readDOT,
	Check:      checkDOT,
	Write:      writeDOT,
	Attributed: true,
}

var (
	dotStart = regexp.MustCompile(`(?i)^(\s|(#|//).*\n|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph\s*("(\\.|[^"])*"|[^\s{"]+)?(\s|//.*\n)*\{`)

	// In a quoted ID a backslash escapes a quote or a line's end, and nothing escapes a backslash.
	unquotable = regexp.MustCompile(`(^|[^\\])(\\\\)*\\("|\n|$)|[\r\x00]`)
)

func checkDOT(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); quoteDOT(name) == "" {
			return fmt.Errorf("DOT cannot hold the name %q", name)
		}
	}
	return codec.CheckAttributes(g, "DOT", func(text string) bool { return quoteDOT(text) != "" })
}

// quoteDOT returns text as an ID, or "" if it can be none.
func quoteDOT(text string) string {
	switch {
	case !strings.ContainsAny(text, "\\\r\x00") || !unquotable.MatchString(text):
		return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
	case !strings.ContainsAny(text, "<>\r\x00"):
		return "<" + text + ">"
	}
	return ""
}

// needsLabel reports whether Graphviz would draw a name as something else. It expands escapes and
// entities, and replaces an ID that starts with % by a number of its own, however that is quoted.
func needsLabel(name string) bool {
	return strings.ContainsAny(name, `\&`) || strings.HasPrefix(name, "%")
}

func writeDOT(out *codec.Output, g *graph.Graph) {
	kind, link := "graph", " -- "
	if g.Directed() {
		kind, link = "digraph", " -> "
	}
	out.AddOwnValues(g)
	points := codec.PositionsOf(g)
	end := func(u, v int) {
		var pairs []string
		if name := g.Name(u); u == v && needsLabel(name) {
			pairs = append(pairs, "label="+quoteDOT(strings.NewReplacer(`\`, `\\`, "&", "&amp;").Replace(name)))
		}
		var point []string
		if u == v {
			point = points.Of(v)
		}
		if point != nil {
			pairs = append(pairs, "pos="+quoteDOT(strings.Join(point, ",")))
		}
		for i, value := range out.Values(u, v) {
			if name := out.Attributes[i].Name; !slices.Contains(codec.AxisNames[:len(point)], name) {
				pairs = append(pairs, quoteDOT(name)+"="+quoteDOT(value))
			}
		}
		if pairs != nil {
			out.Text(" [", strings.Join(pairs, ", "), "]")
		}
		out.Text(";\n")
	}
	out.Text(kind, " {\n")
	for v := range g.Order() {
		out.Text("  ", quoteDOT(g.Name(v)))
		end(v, v)
	}
	for u, v := range codec.Arcs(g) {
		out.Text("  ", quoteDOT(g.Name(u)), link, quoteDOT(g.Name(v)))
		end(u, v)
	}
	out.Text("}\n")
}
