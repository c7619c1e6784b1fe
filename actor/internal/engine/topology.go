package engine

import (
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Topology is the part of the network that a host holds: its own vertices, their edges, and the
// far ends of those edges. Vertices are in the order of their IDs, so ports are the same as in the
// whole network.
type Topology struct {
	First      []int // the neighbours of its own vertex v are Heads[First[v]:First[v+1]]
	Heads      []int32
	Directions []graph.Direction // parallel to Heads; nil in an undirected graph

	Low, High int     // the host's own vertices are Low..High-1
	IDs       []int32 // the ID of each vertex; nil if vertex v has the ID v+1

	// For one host of several.
	Hosts  []int32 // where the vertices of each host end
	Index  Index
	inward inward
}

// Whole returns the topology of a host that holds all of g.
func Whole(g *graph.Graph) Topology {
	whole := csr.Of(g)
	return Topology{First: whole.First, Heads: whole.Heads, Directions: whole.Directions, High: g.Order()}
}

// Neighbors returns the vertex at each port of one of the host's own.
func (t *Topology) Neighbors(v int32) []int32 { return t.Heads[t.First[v]:t.First[v+1]] }

func (t *Topology) directions(v int32) []graph.Direction {
	if t.Directions == nil {
		return nil
	}
	return t.Directions[t.First[v]:t.First[v+1]]
}

// ID returns the ID of a vertex.
func (t *Topology) ID(v int32) int {
	if t.IDs != nil {
		return int(t.IDs[v])
	}
	return int(v) + 1
}

// Owns reports whether a vertex is the host's own.
func (t *Topology) Owns(v int32) bool { return uint(int(v)-t.Low) < uint(t.High-t.Low) }

// find returns the vertex with an ID, or -1 if the host does not know it.
func (t *Topology) find(id int) int32 {
	if t.IDs == nil {
		return int32(id - 1)
	}
	return t.Index.Of(id)
}
