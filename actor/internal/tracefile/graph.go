package tracefile

import (
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// The flags of a graph.
const (
	directedFlag = 1 << iota
	namedFlag    // its names, in the order of the IDs, are not 1..n
	weightedFlag
	attributedFlag
)

// encodeGraph passes the graph's bytes through spill, which may take them and return an empty slice.
func encodeGraph(g *graph.Graph, spill func([]byte) []byte) []byte {
	flags, n := 0, g.Order()
	if g.Directed() {
		flags = directedFlag
	}
	if g.Weighted() {
		flags |= weightedFlag
	}
	if len(g.Attributes()) > 0 {
		flags |= attributedFlag
	}
	for v := 0; v < n && flags&namedFlag == 0; v++ {
		if g.Name(v) != strconv.Itoa(v+1) {
			flags |= namedFlag
		}
	}
	data := wire.AppendInt(wire.AppendInt(nil, n), flags)
	for v := 0; v < n && flags&namedFlag != 0; v++ {
		data = spill(wire.AppendText(data, g.Name(v)))
	}
	for v := range n {
		previous := v
		for port, u := range g.Neighbors(v) {
			if int(u) > v {
				data, previous = wire.AppendInt(data, int(u)-previous), int(u)
				if g.Directed() {
					data = append(data, byte(g.Directions(v)[port]))
				}
			}
		}
		data = spill(append(data, 0))
	}
	for _, weight := range csr.Of(g).Weights {
		data = spill(wire.AppendInt(data, node.PackReal(weight)))
	}
	for _, attribute := range g.Attributes() {
		data = wire.AppendText(data, attribute.Name)
		for _, text := range attribute.Texts {
			data = spill(wire.AppendText(data, text))
		}
	}
	return data
}

func decodeGraph(data []byte) (*graph.Graph, error) {
	in := wire.NewReader(data)
	n, flags := in.Count(), in.Int()
	b := graph.Builder{Directed: flags&directedFlag != 0}
	link := func(u, v int) { b.AddIntEdge(int64(u+1), int64(v+1)) }
	var names []string
	if flags&namedFlag == 0 {
		b.AddRange(n)
	} else {
		names = make([]string, n)
		for v := range names {
			names[v] = in.Text()
			b.AddVertex(names[v])
		}
		link = func(u, v int) { b.AddEdge(names[u], names[v]) }
	}
	for v := range n {
		for u, gap := v, in.Below(n-v); gap != 0; gap = in.Below(n - u) {
			u += gap
			direction := graph.Out
			if b.Directed {
				direction = graph.Direction(in.Int())
			}
			if direction&graph.Out != 0 {
				link(v, u)
			}
			if direction&graph.In != 0 {
				link(u, v)
			}
		}
	}
	g, _, err := b.Build()
	if in.Err() != nil || err != nil || n == 0 || g.Order() != n {
		return nil, errDamaged
	}
	g = inOrderOf(g, names)
	if flags&weightedFlag != 0 {
		g = readWeights(in, g)
	}
	for flags&attributedFlag != 0 && in.Len() > 0 {
		attribute := graph.Attribute{Name: in.Text(), Texts: make([]string, n)}
		for v := range n {
			attribute.Texts[v] = in.Text()
		}
		g = g.WithAttributes(attribute)
	}
	if in.Err() != nil {
		return nil, errDamaged
	}
	return g, nil
}

// inOrderOf gives the vertices the IDs that they had in the run.
func inOrderOf(g *graph.Graph, names []string) *graph.Graph {
	order := make([]int32, len(names))
	for i, name := range names {
		v, _ := g.Index(name)
		order[i] = int32(v)
	}
	if slices.IsSorted(order) {
		return g
	}
	return g.Renumbered(order)
}

func readWeights(in *wire.Reader, g *graph.Graph) *graph.Graph {
	first, heads := csr.Of(g).First, csr.Of(g).Heads
	weights := make([]float64, len(heads))
	for arc := range weights {
		weights[arc] = node.UnpackReal(in.Int())
	}
	return g.WithWeights(func(u, v int) float64 {
		port, _ := g.Port(u, v)
		return weights[first[u]+port]
	})
}
