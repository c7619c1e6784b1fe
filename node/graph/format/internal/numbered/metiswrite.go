package numbered

import (
	"errors"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

func checkMETIS(g *graph.Graph) error {
	if !codec.HasWholeWeights(g, 1) {
		return errors.New("its weights are whole numbers from 1 to 2147483647, and the graph has others; use dimacs")
	}
	return codec.CheckNumberedUndirected(g)
}

// metisLeading returns the attributes that start the rows, and the weight code that says so. METIS
// holds an attribute only if it gives every vertex a whole number.
func metisLeading(g *graph.Graph) (leading [][]string, code int) {
	add := func(name string) bool {
		texts := codec.NumericTexts(g, name)
		if texts == nil || slices.ContainsFunc(texts, func(text string) bool { return !scan.IsWhole(text) || text[0] == '-' }) {
			return false
		}
		leading = append(leading, texts)
		return true
	}
	if add("size") {
		code += 100
	}
	if add(codec.WeightName) {
		code += 10
		for next := 2; add(codec.WeightName + strconv.Itoa(next)); {
			next++
		}
	}
	if g.Weighted() {
		code++
	}
	return leading, code
}

func writeMETIS(out *codec.Output, g *graph.Graph) {
	leading, code := metisLeading(g)
	header := []int{g.Order(), g.Size()}
	if code > 0 {
		header = append(header, code)
	}
	if weights := len(leading) - code/100; weights > 1 {
		header = append(header, weights)
	}
	writeRow(out, header)
	var row []int
	for v := range g.Order() {
		row = row[:0]
		for _, texts := range leading {
			number, _ := strconv.Atoi(texts[v])
			row = append(row, number)
		}
		for port, u := range g.Neighbors(v) {
			row = append(row, int(u)+1)
			if g.Weighted() {
				row = append(row, int(g.Weight(v, port)))
			}
		}
		writeRow(out, row)
	}
}

func writeRow(o *codec.Output, row []int) {
	if len(row) == 0 {
		o.Text("\n")
		return
	}
	for _, number := range row[:len(row)-1] {
		o.Number(number, ' ')
	}
	o.Number(row[len(row)-1], '\n')
}
