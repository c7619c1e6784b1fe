package figure

import (
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/layout"
	"github.com/netdecomp/netdecomp/node"
)

// What a figure can hold.
const (
	mostVertices = 5000
	mostEdges    = 20_000
	mostMessages = 50_000 // that cross no edge of the graph
	mostLettered = 400    // vertices with names and values
)

// chooseVertices takes all vertices, or those within some hops of the marked one.
func (f *Figure) chooseVertices() error {
	g, hops := f.network.Outline, f.options.Hops
	f.marked = -1
	if f.options.Vertex != "" {
		v, err := f.trace.Graph.Find(f.options.Vertex)
		if err != nil {
			return node.Inputf("%w", err)
		}
		f.marked = v
	}
	if hops < 0 || hops > 0 && f.marked < 0 {
		return node.Inputf("--hops takes a number from 1, and needs --vertex NAME")
	}
	distance := slices.Repeat([]int{-1}, g.Order())
	if hops == 0 {
		for v := range distance {
			f.drawn, distance[v] = append(f.drawn, v), 0
		}
	} else {
		f.drawn, distance[f.marked] = []int{f.marked}, 0
	}
	arcs := 0
	for i := 0; i < len(f.drawn); i++ {
		v := f.drawn[i]
		for _, u := range g.Neighbors(v) {
			if distance[u] < 0 && distance[v] < hops {
				f.drawn, distance[u] = append(f.drawn, int(u)), distance[v]+1
			}
			if distance[u] >= 0 {
				arcs++
			}
		}
	}
	if len(f.drawn) > mostVertices || arcs/2 > mostEdges {
		return node.Inputf("%d vertices and %d edges are too many for a figure, which holds %d and %d: "+
			"draw a part with --vertex NAME and a small --hops N, or write a page with -o PAGE.html", len(f.drawn), arcs/2, mostVertices, mostEdges)
	}
	slices.Sort(f.drawn)
	return nil
}

// root is the marked vertex, or else the root of the tree that the run ends with, or else the first.
func (f *Figure) root() int {
	if f.marked >= 0 || f.pointer < 0 {
		return max(0, slices.Index(f.drawn, f.marked))
	}
	return max(0, slices.Index(f.drawn, f.sources[f.pointer]))
}

// place lays the vertices out, alike in every round unless they move, and chooses their size.
func (f *Figure) place() error {
	choices := f.network.Layouts(f.drawn, f.root())
	var names []string
	for _, choice := range choices {
		names = append(names, choice.Name)
	}
	chosen := slices.Index(names, f.options.Layout)
	if f.options.Layout == "" {
		chosen = 0
	} else if chosen < 0 {
		return unknown("layout of this graph", f.options.Layout, names)
	}
	n := float64(len(f.drawn))
	side := min(max(420, 105*math.Sqrt(n)), 1500)
	if names[chosen] == layout.Circle {
		side = min(max(side, 12*n), 1500)
	}
	f.at, f.room = map[int]point{}, room{taken: map[[2]int][]box{}, inked: map[[2]int]bool{}}
	f.radius = min(13, max(2.5, side/math.Sqrt(n)/6))
	var points []point
	switch places := choices[chosen].Place(); names[chosen] {
	case layout.Movement:
		f.radius = max(2.5, 0.7*f.radius) // they are not moved apart
		points = f.placeMoving(places, side)
	case layout.Stress:
		points = fit(places, side)
		spread(points, 4.4*f.radius)
		f.stepOffEdges(points)
	default:
		points = fit(places, side)
		f.radius = min(f.radius, max(2.5, typicalGap(points)/3))
		spread(points, 2.9*f.radius)
	}
	for i, v := range f.drawn {
		f.at[v], f.center = points[i], f.center.plus(points[i].times(1/n))
		f.room.take(around(points[i], point{f.radius, f.radius}))
		f.room.include(around(points[i], point{2 * f.radius, 2 * f.radius}))
	}
	return nil
}

// fit scales a layout to about the area of a square, unless that would make it very long.
func fit(places []layout.Point, side float64) []point {
	var size point
	for _, p := range places {
		size = point{max(size.x, p.X), max(size.y, p.Y)}
	}
	const longestUnit = 260
	scale := min(side/math.Sqrt(size.x*size.y), 1.7*side/max(size.x, size.y), longestUnit)
	points := make([]point, len(places))
	for i, p := range places {
		points[i] = point{p.X, p.Y}.times(scale)
	}
	return points
}
