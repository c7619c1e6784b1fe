package verify

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// boundSteps is about what a lower bound may take beyond a few passes over the graph.
const boundSteps = 1 << 26

// ColorsNeeded returns a lower bound on the chromatic number: the size of a clique, or 3 if there
// is an odd cycle.
func ColorsNeeded(g *graph.Graph) int {
	best, steps := 1, boundSteps
	if !bipartite(g) {
		best = 3
	}
	// Each clique grows by the candidate that is beside most of the others.
	candidate := newVertexSet(g.Order())
	var rows neighborhoods
	for _, v := range byDegree(g) {
		if g.Degree(int(v)) < best || steps < 0 {
			break
		}
		size, candidates := 1, slices.Clone(g.Neighbors(int(v)))
		for ; len(candidates) > 0 && size+len(candidates) > best; size++ {
			next, most := candidates[0], 0
			rows.fetch(g, candidates)
			for _, u := range candidates {
				candidate.add(u)
			}
			for i, u := range candidates {
				steps -= 8 + len(rows.lists[i])
				if steps < 0 {
					break
				}
				beside := 0
				for _, w := range rows.lists[i] {
					if candidate.has(w) {
						beside++
					}
				}
				if beside > most {
					next, most = u, beside
				}
			}
			candidate.remove(candidates...)
			candidates = slices.DeleteFunc(candidates, func(u int32) bool {
				_, adjacent := g.Port(int(next), int(u))
				return !adjacent
			})
		}
		best = max(best, size)
	}
	return best
}

// neighborhoods holds the neighbours of a few vertices that lie far apart in memory.
type neighborhoods struct {
	lists  [][]int32
	warmth int32 // keeps the compiler from dropping reads that only fill the cache
}

// fetch reads the ends of all the lists in one loop, so that the processor waits for them at once.
func (n *neighborhoods) fetch(g *graph.Graph, vertices []int32) {
	n.lists = n.lists[:0]
	for _, v := range vertices {
		n.lists = append(n.lists, g.Neighbors(int(v)))
	}
	for _, list := range n.lists {
		if len(list) > 0 {
			n.warmth += list[0] + list[len(list)-1]
		}
	}
}

func bipartite(g *graph.Graph) bool {
	side := make([]int8, g.Order())
	var f frontier
	for root := range side {
		if side[root] != 0 {
			continue
		}
		side[root] = 1
		f.empty()
		f.push(int32(root))
		for v := range f.nearerThan(len(side)) {
			for _, u := range g.Neighbors(int(v)) {
				if side[u] == side[v] {
					return false
				}
				if side[u] == 0 {
					side[u] = -side[v]
					f.push(u)
				}
			}
		}
	}
	return true
}

// SpannerEdgesNeeded returns a lower bound on the edges of a spanner, given one. Every spanner has
// the edges with no detour within the stretch, and enough others to join what the graph joins. In a
// directed graph it also has an arc out of each vertex that has one, and an arc into each.
func SpannerEdgesNeeded(g *graph.Graph, outputs *node.Outputs, stretch int) int {
	n := g.Order()
	all := make([][2]int32, 0, g.Size())
	for u, v := range arcsOf(g, 0, n) {
		all = append(all, [2]int32{u, v})
	}
	out := newRows(n, all, true, !g.Directed())
	in := out
	if g.Directed() {
		in = newRows(n, all, false, true)
	}
	forced := slices.Concat(inChunks(len(outputs.Edges), func() func(int, int) [][2]int32 {
		d := detours{ruler: newRuler(n, out, in), rows: out, stretch: stretch, ball: newSearch(n)}
		return func(from, to int) [][2]int32 {
			if stretch == 1 {
				return outputs.Edges[from:to]
			}
			budget := (boundSteps/len(outputs.Edges) + stretchStepsPerEdge) * (to - from)
			return d.forced(outputs.Edges[from:to], budget, stretch == 3 && !g.Directed())
		}
	})...)
	joined := newUnionFind(n)
	var joins [3]int // beyond the forced edges: to join, to leave tails, to enter heads
	touched := [2]vertexSet{newVertexSet(n), newVertexSet(n)}
	add := func(e [2]int32) [3]bool {
		return [3]bool{joined.union(e[0], e[1]), touched[0].add(e[0]), touched[1].add(e[1])}
	}
	for _, e := range forced {
		add(e)
	}
	for _, e := range all {
		for j, needed := range add(e) {
			if needed && (j == 0 || g.Directed()) {
				joins[j]++
			}
		}
	}
	return len(forced) + slices.Max(joins[:])
}
