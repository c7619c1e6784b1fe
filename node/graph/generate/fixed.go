package generate

import (
	"errors"
	"math"
	"math/big"
)

// chain is the size of a graph with so many more edges than vertices.
func chain(extra float64) func(values) (n, m float64) {
	return func(v values) (n, m float64) { return v.float("n"), v.float("n") + extra }
}

func pairs(n float64) float64 { return n * (n - 1) / 2 }

var path = generator{
	name: "path", doc: "a path", parameters: []parameter{order(1)}, size: chain(-1), place: inLine,
	build: func(v values, b sketch) { buildGrid(1, v.int("n"), false, b) },
}

var cycle = generator{
	name: "cycle", doc: "a cycle", parameters: []parameter{order(3)}, size: chain(0), place: inCircle,
	build: func(v values, b sketch) { buildGrid(1, v.int("n"), true, b) },
}

var ring = generator{
	name: "ring", doc: "a cycle directed from each vertex to the next", parameters: cycle.parameters, size: cycle.size, place: inCircle,
	build: cycle.build, oriented: true,
}

var star = generator{
	name: "star", doc: "vertex 1 joined to all others", parameters: []parameter{order(1)}, size: chain(-1), place: aroundFirst,
	build: func(v values, b sketch) {
		for u := range v.int("n") - 1 {
			b.edge(0, u+1)
		}
	},
}

var clique = generator{
	name: "clique", doc: "a complete graph", aliases: []string{"complete"}, parameters: []parameter{order(1)}, place: inCircle,
	size: func(v values) (n, m float64) { return v.float("n"), pairs(v.float("n")) },
	build: func(v values, b sketch) {
		for u := range v.int("n") {
			for w := range u {
				b.edge(w, u)
			}
		}
	},
}

// empty has no drawing, so vertices that move start at random.
var empty = generator{
	name: "empty", doc: "vertices and no edges", parameters: []parameter{order(1)},
	size:  func(v values) (n, m float64) { return v.float("n"), 0 },
	build: func(values, sketch) {},
}

var hypercube = generator{
	name: "hypercube", doc: "the cube of dimension D", parameters: []parameter{{name: "d", most: 64}},
	size: func(v values) (n, m float64) {
		return math.Exp2(v.float("d")), v.float("d") * math.Exp2(v.float("d")-1)
	},
	build: func(v values, b sketch) {
		for n, u := 1<<v["d"], 0; u < n; u++ {
			for rest := u; rest != 0; rest &= rest - 1 {
				b.edge(u&^(rest&-rest), u)
			}
		}
	},
}

var mycielski = generator{
	name: "mycielski", doc: "Mycielski's triangle-free graph that needs K colours", parameters: []parameter{{name: "k", least: 2, most: 64}},
	size: func(v values) (n, m float64) {
		for n, m = 2, 1; n < 3*math.Exp2(v.float("k")-2)-2; {
			n, m = 2*n+1, 3*m+n
		}
		return n, m
	},
	scratch: 32,
	build: func(v values, b sketch) {
		n, edges := 2, [][2]int{{0, 1}}
		for range v["k"] - 2 {
			for _, e := range edges {
				edges = append(edges, [2]int{e[0], n + e[1]}, [2]int{e[1], n + e[0]})
			}
			for u := range n {
				edges = append(edges, [2]int{n + u, 2 * n})
			}
			n = 2*n + 1
		}
		for _, e := range edges {
			b.edge(e[0], e[1])
		}
	},
}

// highGirth is the graph D(k, q) of Lazebnik and Ustimenko (1995): points and lines are vectors of k
// numbers modulo q, and each point lies on q lines. Its girth is at least k + 5 for odd k, and 6 for k = 2.
var highGirth = generator{
	name: "high-girth", doc: "regular of prime degree D, with every cycle longer than GIRTH",
	parameters: []parameter{{name: "d", least: 2, most: 1 << 14}, {name: "girth", least: 4, most: 64}},
	size: func(v values) (n, m float64) {
		points := math.Pow(v.float("d"), float64(dimensionFor(v.int("girth"))))
		return 2 * points, points * v.float("d")
	},
	check: func(v values) error {
		if !new(big.Int).SetUint64(v["d"]).ProbablyPrime(0) { // which is exact at this size
			return errors.New("parameter d must be a prime")
		}
		return nil
	},
	build: func(v values, b sketch) {
		q, k := v.int("d"), dimensionFor(v.int("girth"))
		point, line := make([]int, k), make([]int, k)
		for u := range b.n / 2 {
			for i, rest := 0, u; i < k; i, rest = i+1, rest/q {
				point[i] = rest % q
			}
			for line[0] = range q {
				w := line[0]
				for i := 1; i < k; i++ {
					product := point[0] * line[max(min(i-1, 1), i-2)]
					if i%4 == 3 || i%4 == 0 {
						product = line[0] * point[i-2]
					}
					line[i] = (point[i] + product) % q
					w = w*q + line[i]
				}
				b.edge(u, b.n/2+w)
			}
		}
	},
}

func dimensionFor(girth int) int { return max(2, girth/2*2-3) }
