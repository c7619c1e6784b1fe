package command

import (
	"encoding/csv"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/convert"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

// place tells a printed command where its graph is.
type place struct {
	source string
	anew   bool     // the flags for reading the typed source do not apply
	flags  []string // in their stead
	piped  string   // the text for standard input
	unkept bool     // the source is a file that was not written
}

// longestPiped is the most bytes of a graph that a printed command holds.
const longestPiped = 1 << 16

// placeOf returns where the graph of a report is, without writing a file.
func placeOf(found *stress.Report, searched subject, source string) place {
	switch {
	case found.Renamed || found.Graph != nil && searched.spec == nil:
		return pipe(found.Graph)
	case found.Graph != nil:
		return place{source: searched.spec(found.Number)}
	case searched.one == nil: // no graph is reported
	case searched.parts != stress.Whole:
		return pipe(searched.one)
	case source == "-" && isBare(searched.one): // as a stream of one line is
		if at := pipe(searched.one); !at.unkept {
			return at
		}
	}
	return place{source: source}
}

// isBare reports whether sparse6 holds all of a graph.
func isBare(g *graph.Graph) bool {
	for v := range g.Order() {
		if g.Name(v) != strconv.Itoa(v) {
			return false
		}
	}
	return !g.Directed() && !g.Weighted() && len(g.Attributes()) == 0
}

// pipe returns a graph as one line for standard input.
func pipe(g *graph.Graph) place {
	name := "dot"
	if g.Name(0) == "0" && !g.Directed() {
		name = "sparse6"
	}
	var text strings.Builder
	if err := format.Write(&text, g, name); err != nil || text.Len() > longestPiped {
		return place{source: "graph.graphml", anew: true, unkept: true}
	}
	var lines []string
	for line := range strings.Lines(text.String()) {
		lines = append(lines, strings.TrimSpace(line))
	}
	return place{source: "-", anew: true, flags: []string{"--format", name}, piped: strings.Join(lines, " ")}
}

// besideGraph returns the path of a file that goes with that of --graph-out.
func (s *stresser) besideGraph(ending string) string {
	plain := convert.PlainPath(s.graphOut)
	return pathWord(strings.TrimSuffix(plain, filepath.Ext(plain)) + ending)
}

const inputsEnding = ".inputs.csv"

// checkGraphOut finds before the search what would keep the graph from being written.
func (s *stresser) checkGraphOut(read []string) error {
	if s.graphOut == "" {
		return nil
	}
	if _, err := format.ForPath(convert.PlainPath(s.graphOut)); err != nil {
		return node.Inputf("--graph-out %w", err)
	}
	graphPlace, _ := filepath.Abs(s.graphOut) // checkTarget tells of a bad folder
	scenarioPlace, _ := filepath.Abs(s.output)
	if graphPlace == scenarioPlace {
		return node.Inputf("-o and --graph-out are both %s", s.output)
	}
	if len(s.protocol.Inputs) > 0 || s.inputs.path != "" {
		if err := checkTarget(s.besideGraph(inputsEnding), read...); err != nil {
			return err
		}
	}
	return checkTarget(s.graphOut, read...)
}

// checkHolds refuses a format for --graph-out that would lose the weights or directions of a graph.
func (s *stresser) checkHolds(g *graph.Graph) error {
	if s.graphOut == "" || g == nil {
		return nil
	}
	b := graph.Builder{Directed: g.Directed()}
	b.AddIntEdge(1, 2)
	if g.Weighted() {
		b.SetWeights([]float64{2})
	}
	sample, _, err := b.Build()
	if err == nil {
		name, _ := format.ForPath(convert.PlainPath(s.graphOut)) // it has been checked
		err = format.Write(io.Discard, sample, name)
	}
	if err != nil {
		return node.Inputf("--graph-out %s: %w", s.graphOut, err)
	}
	return nil
}

// writeGraph writes the graph of a run to --graph-out, and its inputs to a table beside it. If it cannot, the place is a pipe.
func (s *stresser) writeGraph(g *graph.Graph, args node.Args) (place, error) {
	name, _ := format.ForPath(convert.PlainPath(s.graphOut)) // it has been checked
	inputs := slices.DeleteFunc(slices.Clone(g.Attributes()), func(a graph.Attribute) bool {
		return !slices.Contains(inputNames(s.protocol), a.Name) || !hasInput(s.protocol, a.Name) && args[numberings[a.Name]] != givenOrder
	})
	named := len(inputs) > 0 || args[scenarioParam] != "" ||
		slices.ContainsFunc(s.protocol.Params, func(p node.Param) bool { return p.Type == node.VertexParam && args[p.Name] != "" })
	if named && g.Name(0) != "0" && (name == "graph6" || name == "sparse6") {
		return pipe(g), node.Inputf("--graph-out %s: %s counts vertices from 0, and the run needs their names; use .gr or .graphml", s.graphOut, name)
	}
	at := place{source: s.graphOut, anew: true}
	err := wholefile.Write(s.graphOut, func(w io.Writer) error {
		err := convert.Compressed(w, s.graphOut, func(w io.Writer) error { return format.Write(w, g.OnlyAttributes(), name) })
		if err != nil || len(inputs) == 0 {
			return err
		}
		at.flags = []string{"--inputs", shellWord(s.besideGraph(inputsEnding))}
		return wholefile.Write(s.besideGraph(inputsEnding), func(w io.Writer) error { return writeInputs(w, g, inputs) })
	})
	if err != nil {
		return pipe(g), node.Inputf("--graph-out %s: %w", s.graphOut, err)
	}
	return at, nil
}

func writeInputs(w io.Writer, g *graph.Graph, inputs []graph.Attribute) error {
	rows := [][]string{append([]string{"name"}, namesOf(inputs)...)}
	for v := range g.Order() {
		row := []string{g.Name(v)}
		for _, input := range inputs {
			row = append(row, input.Texts[v])
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func sizeOf(g *graph.Graph) string {
	return counted(g.Order(), "vertex", "vertices") + " and " + counted(g.Size(), "edge", "edges")
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return count(n) + " " + many
}

// listing returns the edges, lone vertices and inputs of a graph as a paragraph, or "" if it is large.
func listing(g *graph.Graph) string {
	const mostVertices, mostEdges = 20, 30
	if g.Order() > mostVertices || g.Size() > mostEdges {
		return ""
	}
	var edges, alone, lines []string
	for v := range g.Order() {
		if g.Degree(v) == 0 {
			alone = append(alone, g.Name(v))
		}
		for port, u := range g.Neighbors(v) {
			link := "-"
			if g.Directed() {
				link = "->"
			}
			if g.Directed() && g.Directions(v)[port]&graph.Out == 0 || !g.Directed() && int(u) < v {
				continue
			}
			edge := g.Name(v) + link + g.Name(int(u))
			if g.Weighted() {
				edge += fmt.Sprintf(" (%v)", g.Weight(v, port))
			}
			edges = append(edges, edge)
		}
	}
	add := func(label string, items []string) {
		if len(items) > 0 {
			lines = append(lines, label+": "+strings.Join(items, ", "))
		}
	}
	add("edges", edges)
	add("alone", alone)
	for _, input := range g.Attributes() {
		add(input.Name, input.Texts)
	}
	return "\n" + indent(strings.Join(lines, "\n")) + "\n"
}
