package generate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// gnp jumps from one edge to the next (Batagelj and Brandes, 2005).
var gnp = generator{
	name: "gnp", doc: "each pair is an edge with probability P",
	parameters: []parameter{order(1), {name: "p", real: true, most: 1}, seed},
	size:       func(v values) (n, m float64) { return v.float("n"), v.real("p") * pairs(v.float("n")) },
	build: func(v values, b sketch) {
		n, miss := v.int("n"), math.Log1p(-v.real("p"))
		for u, w := 1, -1; u < n && miss != 0; {
			for w += 1 + int(min(math.Log(1-b.Float64())/miss, 1<<60)); w >= u && u < n; u++ {
				w -= u
			}
			if u < n {
				b.edge(u, w)
			}
		}
	},
}

// tree decodes a random Prüfer sequence.
var tree = generator{
	name: "tree", doc: "a uniformly random tree", aliases: []string{"random-tree"},
	parameters: []parameter{order(1), seed},
	size:       chain(-1),
	scratch:    8,
	build: func(v values, b sketch) {
		n := v.int("n")
		if n == 1 {
			return
		}
		code, children := make([]int32, n-2), make([]int32, n)
		for i := range code {
			code[i] = b.Int32N(int32(n))
			children[code[i]]++
		}
		scan := slices.Index(children, 0)
		leaf := scan
		for _, parent := range code {
			b.edge(leaf, int(parent))
			children[parent]--
			if children[parent] == 0 && int(parent) < scan {
				leaf = int(parent)
			} else {
				scan += 1 + slices.Index(children[scan+1:], 0)
				leaf = scan
			}
		}
		b.edge(leaf, n-1)
	},
}

var barabasiAlbert = generator{
	name: "barabasi-albert", doc: "each new vertex joins M others, chosen by degree", aliases: []string{"ba"},
	parameters: []parameter{order(2), {name: "m", least: 1, most: graph.MaxOrder}, seed},
	size:       func(v values) (n, m float64) { return v.float("n"), v.float("m") * (v.float("n") - v.float("m")) },
	scratch:    8,
	check: func(v values) error {
		if v["m"] >= v["n"] {
			return errors.New("parameter m, the edges of each new vertex, must be less than n")
		}
		return nil
	},
	build: func(v values, b sketch) {
		n, m := v.int("n"), v.int("m")
		ends, joined := make([]int32, 0, 2*m*(n-m)), make([]int32, n) // a vertex is in ends once for each edge
		for u := m; u < n; u++ {
			for before, i := len(ends), 0; i < m; i++ {
				w := int32(i)
				for before > 0 {
					w = ends[b.IntN(before)]
					if joined[w] != int32(u) {
						break
					}
				}
				ends, joined[w] = append(ends, w, int32(u)), int32(u)
				b.edge(u, int(w))
			}
		}
	},
}

var geometric = generator{
	name: "geometric", doc: "random points in the unit square, adjacent within RADIUS",
	parameters: []parameter{order(1), {name: "radius", real: true, most: 2}, seed},
	size: func(v values) (n, m float64) {
		return v.float("n"), min(1, math.Pi*v.real("radius")*v.real("radius")) * pairs(v.float("n"))
	},
	vertexScratch: 24,
	place:         inSquare,
	build: func(v values, b sketch) {
		n, radius := v.int("n"), v.real("radius")
		side := max(1, int(min(1/radius, math.Sqrt(float64(n))))) // cells are at least radius wide
		points, earlier, last := make([][2]float64, n), make([]int32, n), slices.Repeat([]int32{-1}, side*side)
		for u := range points {
			x, y := b.Float64(), b.Float64()
			column, row := int(x*float64(side)), int(y*float64(side))
			for r := max(0, row-1); r < min(side, row+2); r++ {
				for _, w := range last[r*side+max(0, column-1) : r*side+min(side, column+2)] {
					for ; w >= 0; w = earlier[w] {
						if dx, dy := points[w][0]-x, points[w][1]-y; float64(dx*dx)+float64(dy*dy) <= radius*radius {
							b.edge(u, int(w))
						}
					}
				}
			}
			points[u], earlier[u], last[row*side+column] = [2]float64{x, y}, last[row*side+column], int32(u)
		}
	},
}

var bipartite = generator{
	name: "bipartite", doc: "exactly M random edges between two sides", aliases: []string{"random-bipartite"}, place: inSides,
	parameters: []parameter{{name: "left", least: 1, most: graph.MaxOrder}, {name: "right", least: 1, most: graph.MaxOrder}, {name: "m", most: limits.MaxEdges}, seed},
	size:       func(v values) (n, m float64) { return v.float("left") + v.float("right"), v.float("m") },
	check: func(v values) error {
		if most := v["left"] * v["right"]; v["m"] > most {
			return fmt.Errorf("parameter m is %d, but the sides allow at most %d", v["m"], most)
		}
		return nil
	},
	build: func(v values, b sketch) {
		width := max(v["left"], v["right"])
		cells := newShuffle(width, min(v["left"], v["right"]), v["seed"])
		for u, w := range cells.sequence(0, v["m"]) {
			if width != v["left"] {
				u, w = w, u
			}
			b.edge(int(u), int(v["left"]+w))
		}
	},
}
