package verify

import (
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// ShortCycle returns the vertices of a cycle with at most so many edges, or nil if there is none.
//
// It searches from one vertex after another, highest degree first, and then deletes it along with
// all that are left on no cycle. For triangles that is the method of Chiba and Nishizeki (1985).
func ShortCycle(g *graph.Graph, limit int) []int {
	n := g.Order()
	degree, deleted := make([]int32, n), newVertexSet(n)
	var doomed []int32
	for v := range int32(n) {
		degree[v] = int32(g.Degree(int(v)))
		if degree[v] < 2 {
			doomed = append(doomed, v)
		}
	}
	type visit struct{ root, parent, depth int32 } // the root is an ID, so 0 is unvisited
	visits := make([]visit, n)
	var f frontier
	for _, root := range byDegree(g) {
		for len(doomed) > 0 {
			v := doomed[len(doomed)-1]
			doomed = doomed[:len(doomed)-1]
			if deleted.add(v) {
				for _, u := range g.Neighbors(int(v)) {
					degree[u]--
					if degree[u] == 1 {
						doomed = append(doomed, u)
					}
				}
			}
		}
		if deleted.has(root) {
			continue
		}
		visits[root], doomed = visit{root + 1, -1, 0}, append(doomed, root)
		f.empty()
		f.push(root)
		for v := range f.nearerThan(limit - limit/2) {
			for _, u := range g.Neighbors(int(v)) {
				switch {
				case deleted.has(u) || u == visits[v].parent:
				case visits[u].root != root+1:
					visits[u] = visit{root + 1, v, visits[v].depth + 1}
					f.push(u)
				case int(visits[u].depth+visits[v].depth) < limit:
					var left, right []int
					for u != v {
						if visits[u].depth > visits[v].depth {
							left, u = append(left, int(u)), visits[u].parent
						} else {
							right, v = append(right, int(v)), visits[v].parent
						}
					}
					slices.Reverse(left)
					return slices.Concat([]int{int(u)}, left, right)
				}
			}
		}
	}
	return nil
}

// byDegree returns the vertices, highest degree first.
func byDegree(g *graph.Graph) []int32 {
	order := make([]int32, g.Order())
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortFunc(order, func(a, b int32) int { return (g.Degree(int(b))-g.Degree(int(a)))<<32 + int(a-b) })
	return order
}
