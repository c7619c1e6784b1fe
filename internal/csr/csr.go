// Package csr gives the runtime a graph's own arrays, which nobody may change.
package csr

import "github.com/netdecomp/netdecomp/node/graph"

// Rows is a graph as compressed rows. The neighbours of v are Heads[First[v]:First[v+1]].
type Rows struct {
	First      []int
	Heads      []int32
	Directions []graph.Direction // parallel to Heads; nil in an undirected graph
	Weights    []float64         // likewise; nil without weights
}

// Of returns those of a graph.
//
//nolint:staticcheck // the methods are deprecated for all other callers
func Of(g *graph.Graph) Rows {
	first, heads, directions := g.Rows()
	return Rows{first, heads, directions, g.AllWeights()}
}
