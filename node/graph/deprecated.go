package graph

// Rows returns the graph's own arrays: the neighbours of v are heads[first[v]:first[v+1]], and
// directions is parallel to heads or nil. The caller must not change them.
//
// Deprecated: only a runtime needs them. Use [Graph.Neighbors] and [Graph.Directions].
func (g *Graph) Rows() (first []int, heads []int32, directions []Direction) {
	return g.first, g.head, g.directions
}

// AllWeights returns the weights in parallel with the heads of Rows, or nil. The caller must not change them.
//
// Deprecated: only a runtime needs them. Use [Graph.Weights].
func (g *Graph) AllWeights() []float64 { return g.weights }
