package verify

import (
	"fmt"
	"iter"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// The steps that exact stretches may take, for each edge and in all.
const (
	stretchStepsPerEdge = 256
	stretchSteps        = 1 << 28
)

// Stretch checks that the output edges are a spanner: for each edge or arc of the graph, they hold
// a path of at most limit between its ends. It measures "edges" and "stretch", the longest such
// path. Where that is too dear, an upper bound within the limit stands in, and the check says so.
func Stretch(g *graph.Graph, outputs *node.Outputs, limit int) node.Report {
	var report node.Report
	if !realEdges(&report, g, outputs) {
		return report
	}
	out := newRows(g.Order(), outputs.Edges, true, !g.Directed())
	in, viaRoot := out, func(_, _ int32) int { return limit + 1 }
	if g.Directed() {
		in = newRows(g.Order(), outputs.Edges, false, true)
	} else {
		viaRoot = out.rootPaths(limit + 1)
	}
	type finding struct {
		exact, atMost int
		over          faults
	}
	all := finding{exact: 1}
	for _, found := range inChunks(g.Order(), func() func(int, int) finding {
		r := newRuler(g.Order(), out, in)
		return func(from, to int) (found finding) {
			r.steps = -stretchSteps / g.Order() * (to - from)
			for u, v := range arcsOf(g, from, to) {
				r.steps -= stretchStepsPerEdge
				if bound := viaRoot(u, v); bound <= limit && (bound <= found.exact || r.steps > 0) {
					found.atMost = max(found.atMost, bound)
					continue
				}
				length := r.distance(u, v, limit, false)
				found.exact = max(found.exact, length)
				if length > limit {
					found.over.add(func() string {
						return fmt.Sprintf("no path of at most %d leads from %s to %s", limit, g.Name(int(u)), g.Name(int(v)))
					})
				}
			}
			return found
		}
	}) {
		all.exact, all.atMost = max(all.exact, found.exact), max(all.atMost, found.atMost)
		all.over.merge(found.over)
	}
	stretch := float64(max(all.exact, all.atMost))
	report.Require("stretch", stretch, float64(limit), all.over.witness)
	report.Checks[len(report.Checks)-1].UpperBound = all.atMost > all.exact
	report.Measure("stretch", stretch)
	return report
}

// rootPaths returns a function that bounds the distance of two vertices by their paths to the root
// of their component, or gives apart if they are in different ones.
func (r *rows) rootPaths(apart int) func(u, v int32) int {
	n := int32(len(r.first) - 2)
	f := newForest(int(n), func(v int) []int32 { return r.of(int32(v)) })
	var hub int32
	for v := range n {
		if len(r.of(v)) > len(r.of(hub)) {
			hub = v
		}
	}
	f.cover(hub)
	for v := range n {
		f.cover(v)
	}
	claims := f.claims
	return func(u, v int32) int {
		if claims[u].owner != claims[v].owner {
			return apart
		}
		return int(claims[u].distance + claims[v].distance)
	}
}

// arcsOf yields the arcs that leave a range of vertices, or the edges whose lesser end is in it.
func arcsOf(g *graph.Graph, from, to int) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for u := from; u < to; u++ {
			for port, v := range g.Neighbors(u) {
				leaves := int(v) > u
				if g.Directed() {
					leaves = g.Directions(u)[port]&graph.Out != 0
				}
				if leaves && !yield(int32(u), v) {
					return
				}
			}
		}
	}
}
