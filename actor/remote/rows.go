package remote

import (
	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// appendRow appends a vertex's inputs and degree, and the gap to each neighbour with any direction,
// weight and port.
func appendRow(dst []byte, g *graph.Graph, local *vertex.Local, v int) []byte {
	for _, input := range local.Inputs {
		dst = wire.AppendInt(dst, input[v])
	}
	dst, previous := wire.AppendInt(dst, g.Degree(v)), int32(-1)
	for port, u := range g.Neighbors(v) {
		dst, previous = wire.AppendInt(dst, int(u-previous-1)), u
		if g.Directed() {
			dst = append(dst, byte(g.Directions(v)[port]))
		}
		if local.Weights != nil {
			dst = wire.AppendInt(dst, node.PackReal(local.Weights[local.First[v]+port]))
		}
		if local.Ports != nil {
			dst = wire.AppendInt(dst, int(local.Ports[local.First[v]+port]))
		}
	}
	return dst
}

// rows collects those of a worker's vertices.
type rows struct {
	vertex.Local

	heads      []int32
	directions []graph.Direction
}

func newRows(h *hello, vertices, inputs int) rows {
	r := rows{Local: vertex.Local{First: make([]int, 1, vertices+1), Inputs: make([][]int, inputs)}, heads: make([]int32, 0, h.Arcs)}
	if h.Weighted {
		r.Weights = make([]float64, 0, h.Arcs)
	}
	if h.Renumbered {
		r.Ports = make([]int32, 0, h.Arcs)
	}
	return r
}

func (r *rows) complete() bool { return len(r.First) == cap(r.First) }

func (r *rows) read(bulk []byte, h *hello) error {
	in := wire.NewReader(bulk)
	for in.Len() > 0 && !r.complete() {
		for i := range r.Inputs {
			r.Inputs[i] = append(r.Inputs[i], in.Int())
		}
		u, degree := -1, in.Below(h.Arcs-len(r.heads)+1)
		for range degree {
			u += 1 + in.Below(h.Network.Vertices-u-1)
			r.heads = append(r.heads, int32(u))
			if h.Network.Directed {
				r.directions = append(r.directions, graph.Direction(in.Below(int(graph.Both)+1)))
			}
			if h.Weighted {
				r.Weights = append(r.Weights, node.UnpackReal(in.Int()))
			}
			if h.Renumbered {
				r.Ports = append(r.Ports, int32(in.Below(degree)))
			}
		}
		r.First = append(r.First, len(r.heads))
	}
	if in.Len() > 0 {
		in.Fail()
	}
	return in.Err()
}

// local returns what the vertices know of themselves. It holds on to the offsets only if they are needed.
func (r *rows) local() vertex.Local {
	local := r.Local
	if local.Weights == nil && local.Ports == nil {
		local.First = nil
	}
	return local
}
