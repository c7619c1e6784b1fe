package tracefile

import (
	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Links says where the ports of a trace's messages lead: along the graph's edges or, where messages are
// addressed, each to the vertex with that index.
type Links struct {
	graph    *graph.Graph
	everyone []int32 // nil unless messages are addressed
}

func newLinks(g *graph.Graph, model medium.Model) Links {
	links := Links{graph: g}
	for v := 0; model.Addressed() && v < g.Order(); v++ {
		links.everyone = append(links.everyone, int32(v))
	}
	return links
}

// Of returns the vertex at each port of another.
func (l Links) Of(v int) []int32 {
	if l.everyone != nil {
		return l.everyone
	}
	return l.graph.Neighbors(v)
}

// Receivers returns those of a message through a port, which may be engine.AllPorts.
func (l Links) Receivers(v, port int) []int32 {
	if port == engine.AllPorts {
		return l.Of(v)
	}
	return l.Of(v)[port : port+1 : port+1]
}

// Port returns the port of one vertex that leads to another, and whether there is one.
func (l Links) Port(v, to int) (int, bool) {
	if to < 0 || to >= l.graph.Order() {
		return 0, false
	}
	if l.everyone != nil {
		return to, true
	}
	return l.graph.Port(v, to)
}
