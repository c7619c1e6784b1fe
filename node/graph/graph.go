// Package graph holds the immutable network that a simulation runs on: a simple graph with named
// vertices, stored as compressed sparse rows.
//
// Vertices are indexed from 0 in the sorted order of their names (numeric order where all names
// are integers), and the vertex with index v has ID v+1. So a graph does not depend on the format
// or the line order of the file that it came from. [Graph.Renumbered] gives it other IDs.
package graph

import (
	"fmt"
	"iter"
	"slices"

	"github.com/netdecomp/netdecomp/internal/suggest"
)

// Direction says which way an edge of a directed graph points, seen from one of its ends.
// Messages cross every edge both ways regardless.
type Direction uint8

// The directions of an edge. Every edge of an undirected graph is Both.
const (
	Out  Direction = 1
	In   Direction = 2
	Both           = Out | In
)

// Graph is a graph without loops or repeated edges. It is safe for concurrent use.
type Graph struct {
	first      []int       // the neighbours of v are head[first[v]:first[v+1]]
	head       []int32     // ascending within each vertex
	directions []Direction // parallel to head; nil in an undirected graph
	weights    []float64   // parallel to head; nil in an unweighted graph
	names      names
	attributes []Attribute

	// In a renumbered graph: the position of each vertex's name among the sorted ones, and the inverse.
	nameOf, vertexOf []int32
}

// Order returns the number of vertices.
func (g *Graph) Order() int { return len(g.first) - 1 }

// Size returns the number of edges. Two opposite arcs are one edge.
func (g *Graph) Size() int { return len(g.head) / 2 }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int) int { return g.first[v+1] - g.first[v] }

// Neighbors returns the neighbours of v in ascending order: port p of v leads to element p.
// The caller must not change the slice.
func (g *Graph) Neighbors(v int) []int32 { return g.head[g.first[v]:g.first[v+1]:g.first[v+1]] }

// Port returns the port of v that leads to u, and whether there is one.
func (g *Graph) Port(v, u int) (int, bool) { return slices.BinarySearch(g.Neighbors(v), int32(u)) }

// Directed reports whether the graph kept the directions of its edges.
func (g *Graph) Directed() bool { return g.directions != nil }

// Directions returns the direction of the edge at each port of v, or nil in an undirected graph.
// The caller must not change the slice.
func (g *Graph) Directions(v int) []Direction {
	if g.directions == nil {
		return nil
	}
	return g.directions[g.first[v]:g.first[v+1]:g.first[v+1]]
}

// MaxDegree returns the largest degree. It takes time linear in the number of vertices.
func (g *Graph) MaxDegree() int {
	most := 0
	for v := range g.Order() {
		most = max(most, g.Degree(v))
	}
	return most
}

// Edges yields each edge once, as (u, v) with u < v, in ascending order.
func (g *Graph) Edges() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for u := range g.Order() {
			for _, v := range g.Neighbors(u) {
				if int(v) > u && !yield(u, int(v)) {
					return
				}
			}
		}
	}
}

// Name returns the name of v.
func (g *Graph) Name(v int) string {
	if g.nameOf != nil {
		v = int(g.nameOf[v])
	}
	return g.names.name(v)
}

// Index returns the vertex with the given name, and whether there is one.
func (g *Graph) Index(name string) (int, bool) {
	v, known := g.names.index(name, g.Order())
	if known && g.vertexOf != nil {
		v = int(g.vertexOf[v])
	}
	return v, known
}

// Find is Index with an error for users, which suggests a name or tells what the names are.
func (g *Graph) Find(name string) (int, error) {
	if v, known := g.Index(name); known {
		return v, nil
	}
	hint := ""
	if !isInteger(name) {
		hint = suggest.Hint(name, func(yield func(string) bool) {
			for v := 0; v < g.Order() && yield(g.names.name(v)); v++ {
			}
		})
	}
	if hint == "" && g.Order() > 0 {
		hint = fmt.Sprintf("; its names run from %q to %q", g.names.name(0), g.names.name(g.Order()-1))
	}
	return 0, fmt.Errorf("the graph has no vertex %q%s", name, hint)
}
