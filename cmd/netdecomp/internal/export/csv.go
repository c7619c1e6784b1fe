// Package export writes results in the formats of other tools.
package export

import (
	"io"
	"strings"
	"unicode"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// CSV writes the vertex table, so that a spreadsheet shows names as they are.
func CSV(result *actor.Result, w io.Writer) error {
	g := result.Graph
	for v := range g.Order() {
		if strings.ContainsFunc(g.Name(v), func(r rune) bool { return r > unicode.MaxASCII }) {
			if _, err := io.WriteString(w, "\ufeff"); err != nil { // without it Excel guesses a code page
				return err
			}
			break
		}
	}
	out, row := table.NewWriter(w, ','), []string{"name"}
	out.Names = map[int]bool{0: true}
	for i, column := range result.Columns {
		row = append(row, column.Name)
		out.Names[i+1] = column.Type == node.Vertex
	}
	out.Row(row...)
	for v := range g.Order() {
		row[0] = g.Name(v)
		for i, column := range result.Columns {
			row[i+1] = cell(g, column, v)
		}
		out.Row(row...)
	}
	return out.Flush()
}

// cell returns a vertex's value in a column as text. An unset one is the empty string.
func cell(g *graph.Graph, column node.Column, v int) string {
	return column.Type.Format(g, column.Values[v])
}
