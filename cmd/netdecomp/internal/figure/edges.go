package figure

import (
	"fmt"
	"iter"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/digits"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/node/graph"
)

// edges yields the drawn edges, each with its port at the smaller end.
func (f *Figure) edges() iter.Seq2[edge, int] {
	return func(yield func(edge, int) bool) {
		for _, u := range f.drawn {
			for port, v := range f.up.Neighbors(u) {
				if _, drawn := f.at[int(v)]; drawn && u < int(v) && !yield(edge{u, int(v)}, port) {
					return
				}
			}
		}
	}
}

// rim returns where the line from one vertex meets the outline of another.
func (f *Figure) rim(from, to int) point {
	return f.at[to].plus(f.at[to].towards(f.at[from]).times(1.1 * f.radius))
}

func (f *Figure) drawEdges() {
	plain := pen{class: "edge", color: look.Edge, width: max(0.5, f.radius/11)}
	kept := pen{class: "kept", color: look.Kept, width: max(1.4, f.radius/3)}
	down := pen{class: "down", color: look.Fault, width: max(1, f.radius/7), dashed: true}
	for e := range f.edges() {
		f.room.ink(f.at[e.u], f.at[e.v])
		if !f.kept(e) && !f.down[e] {
			f.canvas.line(f.at[e.u], f.at[e.v], plain)
			f.explainLine(f.edgeMeaning(), plain)
		}
	}
	for e, port := range f.edges() {
		if f.kept(e) {
			f.canvas.line(f.at[e.u], f.at[e.v], kept)
			f.explainLine("kept edge", kept)
		}
		if f.down[e] {
			f.canvas.line(f.at[e.u], f.at[e.v], down)
			f.explainLine("edge that is down", down)
		}
		if f.up.Directed() {
			f.drawDirection(e, f.up.Directions(e.u)[port])
		}
	}
}

func (f *Figure) drawDirection(e edge, direction graph.Direction) {
	p := pen{class: "direction", color: look.Edge, width: 1.2}
	if direction&graph.Out != 0 {
		f.canvas.head(f.rim(e.u, e.v), f.at[e.u].towards(f.at[e.v]), 0.8*f.radius, p)
	}
	if direction&graph.In != 0 {
		f.canvas.head(f.rim(e.v, e.u), f.at[e.v].towards(f.at[e.u]), 0.8*f.radius, p)
	}
	f.explainArrow("direction of an edge", p)
}

// drawPointers draws an arrow from each vertex to the neighbour that its output names.
func (f *Figure) drawPointers() {
	if f.pointer < 0 || !f.draws("arrows") {
		return
	}
	p := pen{class: "pointer", color: look.Ink, width: max(0.8, f.radius/7)}
	for _, v := range f.drawn {
		target := f.values[f.pointer][v] - 1
		if _, drawn := f.at[target]; drawn && target != v {
			f.canvas.arrow(f.at[v], f.rim(v, target), max(4, 0.9*f.radius), p)
			f.explainArrow("to its "+f.scales[f.pointer].Name, p)
		}
	}
}

// drawWeights gives kept edges the first choice of places.
func (f *Figure) drawWeights() {
	g := f.up
	if !g.Weighted() || !f.lettered("weights") {
		return
	}
	missing := 0
	for _, kept := range []bool{true, false} {
		for e, port := range f.edges() {
			if f.kept(e) != kept {
				continue
			}
			l := label{class: "weight", text: digits.Round(g.Weight(e.u, port), 6), size: 11, color: quiet}
			back, _ := g.Port(e.v, e.u)
			if other := g.Weight(e.v, back); other != g.Weight(e.u, port) {
				l.text += " / " + digits.Round(other, 6)
			}
			placed := false
			for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7} {
				placed = placed || f.write(l, []point{f.at[e.u].plus(f.at[e.v].minus(f.at[e.u]).times(share))})
			}
			if placed {
				f.explainText("weight, on its edge", l)
			} else {
				missing++
			}
		}
	}
	f.lack("weights", missing)
}

func (f *Figure) lack(what string, count int) {
	if count > 0 {
		f.limits = append(f.limits, fmt.Sprintf("There is no room for %d of the %s.", count, what))
	}
}
