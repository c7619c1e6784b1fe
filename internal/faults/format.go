package faults

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Format writes rows as a scenario, with no more columns than they need.
func Format(rows []Row, g *graph.Graph) string {
	lines, used := make([]cells, len(rows)), [len(columns)]bool{true, true, true, true}
	for i := range rows {
		lines[i] = rows[i].cells(g)
		for column, cell := range lines[i] {
			used[column] = used[column] || cell != ""
		}
	}
	used[messageCell] = used[messageCell] || used[takesCell]
	used[takesCell] = used[messageCell]
	var text strings.Builder
	out := table.NewWriter(&text, ',')
	out.Names = map[int]bool{vertexCell: true, otherCell: true}
	for _, line := range slices.Insert(lines, 0, cells(columns)) {
		var kept []string
		for column, cell := range line {
			if used[column] {
				kept = append(kept, cell)
			}
		}
		out.Row(kept...)
	}
	_ = out.Flush() // a Builder cannot fail
	return text.String()
}

func (r *Row) cells(g *graph.Graph) cells {
	c := cells{roundCell: strconv.Itoa(r.Round), eventCell: string(r.Event), otherCell: r.Side, commentCell: r.Comment}
	if r.Field != "" {
		c[fieldCell], c[valueCell] = r.Field, r.Value.format(g)
	}
	if r.Last != 0 {
		c[roundCell] = span(r.Round, r.Last)
	}
	if r.Vertex != 0 {
		c[vertexCell] = g.Name(r.Vertex - 1)
	}
	if r.Other != 0 {
		c[otherCell] = g.Name(r.Other - 1)
	}
	if r.Place != 0 {
		c[messageCell] = strconv.Itoa(r.Place)
	}
	if r.Takes != 0 {
		c[takesCell] = strconv.Itoa(r.Takes)
	}
	return c
}

func span(first, last int) string { return fmt.Sprintf("%d..%d", first, last) }
