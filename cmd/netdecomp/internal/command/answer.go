package command

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/digits"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

const (
	smallGraph   = 64 // the most vertices whose outputs a summary shows, and the most edges that it lists
	tableRows    = 20 // more vertices share lines
	longestShown = 24 // characters of a name
)

// answer shows the outputs themselves, if the graph is small.
func answer(g *graph.Graph, outputs *node.Outputs) string {
	if g.Order() > smallGraph {
		return ""
	}
	var text string
	var tabled []node.Column
	for _, column := range outputs.Columns {
		first := column.Values[0]
		varies := slices.ContainsFunc(column.Values, func(value int) bool { return value != first })
		switch {
		case !varies:
			text += fmt.Sprintf("  %s is %s at every vertex\n", column.Name, shownValue(g, column.Type, first))
		case column.Type == node.Flag:
			text += labelled(column.Name+" is true at", members(g, column))
		case g.Order() > tableRows:
			text += labelled(column.Name+":", assignments(g, column))
		default:
			tabled = append(tabled, column)
		}
	}
	if outputs.Edges != nil {
		text += labelled("edges:", edgeWords(g, outputs.Edges))
	}
	if tabled != nil {
		text += vertexTable(g, tabled)
	}
	if text == "" {
		return ""
	}
	return "\nOutputs\n" + text
}

// byName returns the vertices in the order of their names, which need not be that of their IDs.
func byName(g *graph.Graph) (vertices []int) {
	sorted := g.Sorted()
	for at := range sorted.Order() {
		v, _ := g.Index(sorted.Name(at))
		vertices = append(vertices, v)
	}
	return vertices
}

func labelled(label string, words []string) string {
	if len(words) == 0 {
		words = []string{"none"}
	}
	words[0] = label + " " + words[0]
	return strings.ReplaceAll(wrap(words, ", "), ",\n", ",\n  ")
}

func members(g *graph.Graph, column node.Column) (names []string) {
	for _, v := range byName(g) {
		if column.Values[v] != 0 {
			names = append(names, shownName(g.Name(v)))
		}
	}
	return names
}

func assignments(g *graph.Graph, column node.Column) (words []string) {
	for _, v := range byName(g) {
		words = append(words, shownName(g.Name(v))+"="+shownValue(g, column.Type, column.Values[v]))
	}
	return words
}

func edgeWords(g *graph.Graph, edges [][2]int32) (words []string) {
	link := " -- "
	if g.Directed() {
		link = " -> "
	}
	for _, edge := range edges[:min(len(edges), smallGraph)] {
		from, to := g.Name(int(edge[0])), g.Name(int(edge[1]))
		words = append(words, shownName(from)+link+shownName(to))
	}
	if len(edges) > smallGraph {
		words = append(words, fmt.Sprintf("and %d more", len(edges)-smallGraph))
	}
	return words
}

func vertexTable(g *graph.Graph, columns []node.Column) string {
	header := []string{"vertex"}
	for _, column := range columns {
		header = append(header, column.Name)
	}
	rows := [][]string{header}
	for _, v := range byName(g) {
		row := []string{shownName(g.Name(v))}
		for _, column := range columns {
			row = append(row, shownValue(g, column.Type, column.Values[v]))
		}
		rows = append(rows, row)
	}
	return table(rows, false)
}

func shownValue(g *graph.Graph, columnType node.ColumnType, value int) string {
	switch {
	case columnType == node.Vertex && value == 0:
		return "none"
	case columnType == node.Vertex && (value < 0 || value > g.Order()):
		return "#" + strconv.Itoa(value)
	case columnType == node.Vertex:
		return shownName(g.Name(value - 1))
	case !columnType.IsSet(value):
		return "unset"
	case columnType == node.Real:
		return digits.Round(node.UnpackReal(value), 8)
	}
	return columnType.Format(g, value)
}

// shownName cuts a long name, and quotes one that could be misread or that a terminal would act on.
func shownName(name string) string {
	name = strings.ToValidUTF8(name, "\uFFFD")
	letters := []rune(name)
	if len(letters) > longestShown {
		name = string(letters[:longestShown-3]) + "..."
	}
	odd := func(r rune) bool { return !strconv.IsPrint(r) || strings.ContainsRune(`,="`, r) }
	if name == "" || name == "none" || strings.ContainsFunc(name, odd) {
		return strconv.Quote(name)
	}
	return name
}
