package verify

import (
	"fmt"
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// BreadthFirstTree checks that "distance" is the number of hops from the parameter "root", and that
// "parent" is a neighbour one hop nearer. It has the form of [node.Protocol.Verify].
func BreadthFirstTree(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	distance := make([]float64, len(outputs.Column("distance")))
	for v, hops := range outputs.Column("distance") {
		distance[v] = float64(hops)
		if hops == node.Unset {
			distance[v] = math.Inf(1)
		}
	}
	if g.Weighted() {
		g = g.WithWeights(nil)
	}
	return checkPathTree(g, params, outputs, distance)
}

// ShortestPathTree is [BreadthFirstTree] for weights that are not negative, and a real "distance".
func ShortestPathTree(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	return checkPathTree(g, params, outputs, outputs.Reals("distance"))
}

// checkPathTree computes no distances. They are right if parents give paths of those lengths, and no
// edge gives a shorter one. An unreached vertex is infinitely far.
func checkPathTree(g *graph.Graph, params node.Params, outputs *node.Outputs, distance []float64) node.Report {
	var report node.Report
	if !complete(&report, g, outputs, "distance", "parent") {
		return report
	}
	tree := pathTree{g: g, root: params.Vertex("root") - 1, distance: distance, parent: outputs.Column("parent")}
	if !forbid(&report, "wrong parents", findFaults(g, tree.inspectParent)) {
		return report
	}
	forbid(&report, "shortcuts", findFaults(g, tree.inspectEdges))

	below := newSearch(g.Order())
	below.enter(int32(tree.root))
	for v := range below.nearerThan(g.Order()) {
		for _, u := range g.Neighbors(int(v)) {
			if tree.parent[u] == int(v)+1 {
				below.enter(u)
			}
		}
	}
	var adrift faults
	farthest := 0.0
	for v, parent := range tree.parent {
		if below.seen.has(int32(v)) {
			farthest = max(farthest, distance[v])
		} else if parent != 0 {
			adrift.add(func() string { return fmt.Sprintf("the parents of vertex %s go round in a cycle", g.Name(v)) })
		}
	}
	forbid(&report, "cut off from the root", adrift)
	report.Measure("reached", float64(len(below.queue)))
	report.Measure("max_distance", farthest)
	return report
}

type pathTree struct {
	g        *graph.Graph
	root     int
	distance []float64
	parent   []int // IDs
}

func (t pathTree) inspectParent(v int, found *faults) {
	problem := t.parentProblem(v)
	if problem != "" {
		found.add(func() string { return fmt.Sprintf("vertex %s %s", t.g.Name(v), problem) })
	}
}

func (t pathTree) parentProblem(v int) string {
	parent, unreached := t.parent[v]-1, math.IsInf(t.distance[v], 1)
	switch {
	case v == t.root && (t.distance[v] != 0 || parent != -1):
		return "is the root, and must have the distance 0 and no parent"
	case unreached && parent != -1:
		return "has a parent and no distance"
	case v == t.root || unreached:
		return ""
	case parent < 0 || parent >= t.g.Order():
		return "has a distance and no parent"
	}
	port, adjacent := t.g.Port(v, parent)
	if !adjacent {
		return fmt.Sprintf("has the parent %s, which is no neighbour", t.g.Name(parent))
	}
	through := t.distance[parent] + t.g.Weight(v, port)
	if through != t.distance[v] {
		return fmt.Sprintf("has the distance %v, and its parent %s gives %v", t.distance[v], t.g.Name(parent), through)
	}
	return ""
}

func (t pathTree) inspectEdges(v int, found *faults) {
	for port, u := range t.g.Neighbors(v) {
		through := t.distance[u] + t.g.Weight(v, port)
		if through < t.distance[v] {
			found.add(func() string {
				return fmt.Sprintf("vertex %s has the distance %v, and %s gives %v", t.g.Name(v), t.distance[v], t.g.Name(int(u)), through)
			})
		}
	}
}
