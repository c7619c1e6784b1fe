package graph

import "math"

// Weighted reports whether the graph kept the weights of its edges.
func (g *Graph) Weighted() bool { return g.weights != nil }

// Weights returns the weight of the edge to each of Neighbors(v), or nil if the graph has none. Where
// two opposite arcs join a pair, each end has that of the arc that leaves it. The caller must not
// change the slice.
func (g *Graph) Weights(v int) []float64 {
	if g.weights == nil {
		return nil
	}
	return g.weights[g.first[v]:g.first[v+1]:g.first[v+1]]
}

// Weight returns the weight of the edge to Neighbors(v)[port], which is 1 if the graph has none.
func (g *Graph) Weight(v, port int) float64 {
	if g.weights == nil {
		return 1
	}
	return g.Weights(v)[port]
}

// WithWeights returns the graph with other weights, or with none if weight is nil. Weight must
// return a finite number. It is called once for each edge, with u < v, or for each arc from u to v.
func (g *Graph) WithWeights(weight func(u, v int) float64) *Graph {
	weighted := *g
	weighted.weights = nil
	if weight == nil {
		return &weighted
	}
	weighted.unweigh()
	for u := range g.Order() {
		for port, v := range g.Neighbors(u) {
			if g.Directed() && g.Directions(u)[port]&Out != 0 || !g.Directed() && u < int(v) {
				weighted.lighten(u, int(v), weight(u, int(v)))
			}
		}
	}
	return &weighted
}

// unweigh makes every edge infinitely heavy.
func (g *Graph) unweigh() {
	g.weights = make([]float64, len(g.head))
	for i := range g.weights {
		g.weights[i] = math.Inf(1)
	}
}

// lighten lowers the weight of the edge, or of the arc from u to v, if it is heavier.
func (g *Graph) lighten(u, v int, weight float64) {
	weight += 0 // makes -0 into 0, so that equal weights have equal bits
	out, _ := g.Port(u, v)
	back, _ := g.Port(v, u)
	weight = min(weight, g.Weights(u)[out])
	g.Weights(u)[out] = weight
	if !g.Directed() || g.Directions(u)[out] != Both {
		g.Weights(v)[back] = weight
	}
}

// SetWeights gives a finite weight to each edge that is added, in the order in which they are, and
// counting loops. Of repeated edges the lightest stays. The builder takes over the slice.
func (b *Builder) SetWeights(weights []float64) { b.weights = weights }

// weigh gives g the builder's weights. Its edges must hold the vertices of g by now.
func (b *Builder) weigh(g *Graph) error {
	added := len(b.loops)
	for _, chunk := range b.full {
		added += len(chunk)
	}
	if added != len(b.weights) {
		return weightCountError(len(b.weights), added)
	}
	g.unweigh()
	position, loops := 0, b.loops
	for _, chunk := range b.full {
		for _, e := range chunk {
			for len(loops) > 0 && loops[0] == position {
				position, loops = position+1, loops[1:]
			}
			weight := b.weights[position]
			if math.IsNaN(weight) || math.IsInf(weight, 0) {
				return weightError(g.Name(int(e.from)), g.Name(int(e.to)), weight)
			}
			g.lighten(int(e.from), int(e.to), weight)
			position++
		}
	}
	return nil
}
