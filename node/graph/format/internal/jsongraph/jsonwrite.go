package jsongraph

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

func checkJSON(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name == "" || !utf8.ValidString(name) {
			return fmt.Errorf("JSON cannot hold the name %q", name)
		}
	}
	return nil
}

func quoteJSON(text string) string {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return strings.ReplaceAll(string(quoted), "\ufeff", `\ufeff`)
}

// nameJSON writes an integer as a number if JavaScript holds it exactly.
func nameJSON(name string) string {
	const exactDigits = 15
	if len(name) <= exactDigits && isJSONNumber(name) && !strings.ContainsAny(name, ".eE") && name != "-0" {
		return name
	}
	return quoteJSON(name)
}

// writeJSON writes NetworkX's node-link form, a node or a link a line.
func writeJSON(out *codec.Output, g *graph.Graph) {
	out.AddOwnValues(g)
	keys := make([]string, len(out.Attributes))
	for i, a := range out.Attributes {
		name := a.Name
		if a.OfVertex != nil && strings.EqualFold(name, "id") || a.OfEdge != nil && (name == "source" || name == "target") {
			name += "_" // the format has taken the name
		}
		keys[i] = quoteJSON(name)
	}
	finish := func(u, v int) {
		for i, value := range out.Values(u, v) {
			kind := out.Attributes[i].Type
			if kind == "string" || !isJSONNumber(value) && (kind != "boolean" || value != "true" && value != "false") {
				value = quoteJSON(value)
			}
			out.Text(", ", keys[i], ": ", value)
		}
		out.Text("}")
	}
	out.Text(`{"directed": `, strconv.FormatBool(g.Directed()), `, "multigraph": false, "graph": {}, "nodes": [`)
	separator := "\n"
	for v := range g.Order() {
		out.Text(separator, `  {"id": `, nameJSON(g.Name(v)))
		finish(v, v)
		separator = ",\n"
	}
	out.Text("\n], \"links\": [")
	separator = "\n"
	for u, v := range codec.Arcs(g) {
		out.Text(separator, `  {"source": `, nameJSON(g.Name(u)), `, "target": `, nameJSON(g.Name(v)))
		finish(u, v)
		separator = ",\n"
	}
	out.Text("\n]}\n")
}
