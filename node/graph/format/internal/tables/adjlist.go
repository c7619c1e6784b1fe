package tables

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// AdjacencyLists has a vertex and its neighbours on each line, as NetworkX writes them. The vertex
// may have a colon after it, and the neighbours then brackets and commas.
var AdjacencyLists = codec.Format{
	Name:       "adjlist",
	Extensions: []string{".adjlist"},
	Read:       readLists,
	Check:      checkLists,
	Write:      writeLists,
}

const listsMark = "# Adjacency lists\n"

// headed reports whether a colon ends the row's first word, or stands alone after it.
func (r row) headed() bool {
	head := r.cell(0)
	return len(head) > 1 && strings.HasSuffix(head, ":") && !strings.HasSuffix(head, "::") || r.cell(1) == ":"
}

// list returns the vertex and its neighbours.
func (r row) list(colons bool) []string {
	if !colons {
		return slices.DeleteFunc(r.cells, func(cell string) bool { return cell == "" })
	}
	rest := strings.TrimPrefix(strings.Join(r.cells[1:], " ")+" "+r.attributes, ":")
	names := strings.FieldsFunc(rest, func(c rune) bool { return strings.ContainsRune(" \t,;[]{}()'", c) })
	return slices.Insert(names, 0, strings.TrimSuffix(r.cells[0], ":"))
}

// listStyle returns what separates the names of adjacency lists, and whether they have colons.
func listStyle(s scan.Sample) (separator rune, colons bool) {
	if says(s, listsMark) {
		return 0, false
	}
	rows, _ := firstRows(s, 0, titleRows)
	if len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool { return !r.headed() }) {
		return 0, true
	}
	separator = cellSeparator(s)
	if separator == 0 && len(rows) > 0 && widths(rows)[1] == len(rows) { // most rows may be a vertex alone
		for _, r := range rows {
			if at := strings.IndexAny(r.cell(0), ",;|"); at >= 0 {
				return rune(r.cell(0)[at]), false
			}
		}
	}
	return separator, false
}

func readLists(in *scan.Input, c *codec.Collector) error {
	c.Orientation = codec.Unstated
	separator, colons := listStyle(in.Start)
	return scanRows(in, separator, func(r row) error {
		if r.attributes != "" && !colons {
			return fmt.Errorf("line %d: adjacency lists have no attributes such as %.40q", r.line, r.attributes)
		}
		names := r.list(colons)
		if len(names) == 0 {
			return nil
		}
		c.AddVertex(names[0])
		for _, name := range names[1:] {
			c.Edge(names[0], name)
		}
		return nil
	})
}

// leaving yields the ends of the arcs from u. An undirected edge leaves its lower end, or both.
func leaving(g *graph.Graph, u int, both bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		for port, v := range g.Neighbors(u) {
			leaves := both || int(v) > u
			if g.Directed() {
				leaves = g.Directions(u)[port]&graph.Out != 0
			}
			if leaves && !yield(int(v)) {
				return
			}
		}
	}
}

func checkLists(g *graph.Graph) error {
	if g.Weighted() {
		return errors.New("it would lose the weights; use an edge list")
	}
	return checkWords(g)
}

func writeLists(out *codec.Output, g *graph.Graph) {
	out.Text(listsMark)
	for u := range g.Order() {
		out.Text(asWord(g.Name(u)))
		for v := range leaving(g, u, false) {
			out.Text(" ", asWord(g.Name(v)))
		}
		out.Text("\n")
	}
}

// asWord puts a name in quotes if it would not read back as a word.
func asWord(name string) string {
	if strings.ContainsAny(name, " \t") || strings.ContainsAny(name[:1], `"#%{`) || strings.HasPrefix(name, "//") {
		return `"` + name + `"`
	}
	return name
}

// checkWords refuses the names that asWord cannot keep.
func checkWords(g *graph.Graph) error {
	for v := range g.Order() {
		name := g.Name(v)
		if name == "" || strings.ContainsAny(name, "\n\v\f\r\x00") || strings.Contains(name, `" `) || strings.Contains(name, "\"\t") {
			return fmt.Errorf("the name %q would not read back", name)
		}
	}
	return nil
}
