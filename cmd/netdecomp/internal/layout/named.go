package layout

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
)

// The names of layouts.
const (
	Coordinates = "coordinates" // those of the file or generator
	Stress      = "stress"      // distances in the plane follow those in the graph
	Circle      = "circle"
	Layers      = "layers"   // a row for each distance from a root
	Movement    = "movement" // where moving vertices are; it is none of the [Choices]
)

// Layout is one way to draw.
type Layout struct {
	Name string

	// Place returns a position for each drawn vertex. As on a screen, y grows downwards.
	Place func() []Point
}

// Choices returns the layouts that suit the drawn vertices of a graph, the best first. The root of
// the layers is a position in drawn.
func Choices(g *graph.Graph, drawn []int, root int) []Layout {
	neighbors := among(g, drawn)
	var choices []Layout
	if points := coordinates(g, drawn, neighbors); points != nil {
		choices = append(choices, Layout{Coordinates, func() []Point { return slices.Clone(points) }})
	}
	return append(choices,
		Layout{Stress, func() []Point { return Place(neighbors) }},
		Layout{Circle, func() []Point { return circle(neighbors) }},
		Layout{Layers, func() []Point { return layers(neighbors, root) }},
	)
}

// among returns the edges between drawn vertices, by their positions.
func among(g *graph.Graph, drawn []int) [][]int32 {
	position := make(map[int32]int32, len(drawn))
	for at, v := range drawn {
		position[int32(v)] = int32(at)
	}
	neighbors := make([][]int32, len(drawn))
	for at, v := range drawn {
		for _, u := range g.Neighbors(v) {
			if other, shown := position[u]; shown {
				neighbors[at] = append(neighbors[at], other)
			}
		}
	}
	return neighbors
}

// coordinates reads the attributes x and y. It returns nil unless most vertices have them and they
// are not all one point. The other vertices go in rows below.
func coordinates(g *graph.Graph, drawn []int, neighbors [][]int32) []Point {
	xs, hasX := g.Attribute("x")
	ys, hasY := g.Attribute("y")
	if !hasX || !hasY {
		return nil
	}
	points, known := make([]Point, len(drawn)), make([]bool, len(drawn))
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	var missing []int
	for at, v := range drawn {
		x, errX := strconv.ParseFloat(xs.Texts[v], 64)
		y, errY := strconv.ParseFloat(ys.Texts[v], 64)
		known[at] = errX == nil && errY == nil && math.Abs(x)+math.Abs(y) < 1e300
		if !known[at] {
			missing = append(missing, at)
			continue
		}
		points[at] = Point{x, -y}
		low, high = Point{min(low.X, x), min(low.Y, -y)}, Point{max(high.X, x), max(high.Y, -y)}
	}
	extent := max(high.X-low.X, high.Y-low.Y)
	if 2*len(missing) >= len(drawn) || extent < 1e-300 {
		return nil
	}
	unit := max(medianEdge(points, known, neighbors), extent/float64(len(drawn)))
	for at, p := range points {
		points[at] = Point{(p.X - low.X) / unit, (p.Y - low.Y) / unit}
	}
	perRow := int(extent/unit) + 1
	for i, at := range missing {
		points[at] = Point{float64(i % perRow), (high.Y-low.Y)/unit + float64(1+i/perRow)}
	}
	return points
}

func medianEdge(points []Point, known []bool, neighbors [][]int32) float64 {
	var lengths []float64
	for v, p := range points {
		for _, u := range neighbors[v] {
			if known[v] && known[u] {
				lengths = append(lengths, math.Hypot(p.X-points[u].X, p.Y-points[u].Y))
			}
		}
	}
	if len(lengths) == 0 {
		return 0
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// circle goes clockwise from the top in depth-first order, so that a ring has no chords.
func circle(neighbors [][]int32) []Point {
	n := float64(len(neighbors))
	radius := 0.5 / math.Sin(math.Pi/max(n, 2))
	points, seen := make([]Point, len(neighbors)), make([]bool, len(neighbors))
	placed := 0.0
	for first := range neighbors {
		stack := []int32{int32(first)}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if seen[v] {
				continue
			}
			sin, cos := math.Sincos(2 * math.Pi * placed / n)
			points[v], seen[v] = Point{radius * (1 + sin), radius * (1 - cos)}, true
			placed++
			for _, u := range slices.Backward(neighbors[v]) {
				stack = append(stack, u)
			}
		}
	}
	return points
}

// layers keeps each row in breadth-first order, so that the edges of the search's tree do not cross.
// Other components follow below the root's.
func layers(neighbors [][]int32, root int) []Point {
	search, placed := newSearch(neighbors), make([]bool, len(neighbors))
	var rows [][]int32
	below := 0
	for i := range neighbors {
		start := (root + i) % len(neighbors)
		if placed[start] {
			continue
		}
		for _, v := range search.from(int32(start), len(neighbors)) {
			row := below + int(search.distance[v])
			if row == len(rows) {
				rows = append(rows, nil)
			}
			rows[row], placed[v] = append(rows[row], v), true
		}
		below = cmp.Or(below, len(rows))
	}
	widest := 0.0
	for _, row := range rows {
		widest = max(widest, float64(len(row)))
	}
	gap := max(1, widest/float64(len(rows)))
	points := make([]Point, len(neighbors))
	for y, row := range rows {
		for x, v := range row {
			points[v] = Point{(float64(x) + 0.5) * widest * aspect / float64(len(row)), float64(y) * gap}
		}
	}
	return points
}
