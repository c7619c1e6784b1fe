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
	width := messageCell
	if slices.ContainsFunc(rows, func(r Row) bool { return r.Place+r.Takes > 0 }) {
		width = len(columns)
	}
	var text strings.Builder
	out := table.NewWriter(&text, ',')
	out.Names = map[int]bool{vertexCell: true, otherCell: true}
	out.Row(columns[:width]...)
	for _, r := range rows {
		line := r.cells(g)
		out.Row(line[:width]...)
	}
	_ = out.Flush() // a Builder cannot fail
	return text.String()
}

func (r *Row) cells(g *graph.Graph) cells {
	c := cells{roundCell: strconv.Itoa(r.Round), eventCell: string(r.Event), otherCell: r.Side}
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
