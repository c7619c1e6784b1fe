// Package limits refuses a graph that is too large, from its size alone.
package limits

import (
	"fmt"
	"math"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node/graph"
)

// MaxEdges is the most edges that a file or a generator may have.
const MaxEdges = math.MaxInt32

// The bytes that a graph.Builder takes at its peak.
const (
	vertexBytes   = 96 // with about the least that it takes to do anything with the graph
	listedBytes   = 8  // for an edge, from when it is added
	assemblyBytes = 12 // and for it in Build
)

// Check refuses a graph of n vertices and m edges, of which so many have been added already.
func Check(n, m, added float64) error {
	if err := CheckCounts(n, m); err != nil {
		return err
	}
	return memory.Check("the graph", vertexBytes*n+assemblyBytes*m+listedBytes*(m-added))
}

// CheckCounts is Check for a graph that is built on disk, where memory sets no limit.
func CheckCounts(n, m float64) error {
	switch {
	case n > graph.MaxOrder:
		return fmt.Errorf("%.0f vertices are more than the limit of %d", n, graph.MaxOrder)
	case m > MaxEdges:
		return fmt.Errorf("%.0f edges are more than the limit of %d", m, MaxEdges)
	}
	return nil
}
