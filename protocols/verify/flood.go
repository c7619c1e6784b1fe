package verify

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Flood checks that each vertex's "value" is the largest ID within "rounds" hops.
//
// It searches from each ID in descending order, so the first search to reach a vertex has its value. A
// search stops wherever a larger ID arrived with as many hops to spare, and wherever no vertex is left
// in range that none has reached.
func Flood(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	var report node.Report
	if !complete(&report, g, outputs, "value") {
		return report
	}
	n, value := g.Order(), outputs.Column("value")
	hops := int32(min(params.Int("rounds"), n))
	marks := make([]floodMark, n)
	var wrong faults
	unreached, work := n, 0
	f := frontier{queue: make([]int32, 0, n)} // growing to this would leave several times as much garbage
	for source := n - 1; unreached > 0; source-- {
		if work > g.Size() && 8*unreached < n {
			fenceOff(g, marks, hops, f.queue[:0])
			work = -g.Size()
		}
		visit := func(v, left int32) {
			if !marks[v].reached {
				unreached--
				if value[v] != source+1 {
					wrong.add(func() string { return fmt.Sprintf("vertex %s has %d, not %d", g.Name(int(v)), value[v], source+1) })
				}
			}
			marks[v] = floodMark{left + 1, true}
			f.push(v)
		}
		f.empty()
		if marks[source].needed <= hops {
			visit(int32(source), hops)
		}
		for v, depth := range f.nearerThan(int(hops)) {
			left := hops - int32(depth) - 1
			work += g.Degree(int(v))
			for _, u := range g.Neighbors(int(v)) {
				if marks[u].needed <= left {
					visit(u, left)
				}
			}
		}
	}
	forbid(&report, "wrong values", wrong)
	return report
}

type floodMark struct {
	needed  int32 // a search that arrives with fewer hops left finds nothing new
	reached bool
}

// fenceOff raises what each vertex needs to its distance from the unreached ones.
func fenceOff(g *graph.Graph, marks []floodMark, hops int32, scratch []int32) {
	near := newSearch(g.Order())
	near.queue = scratch
	for v, mark := range marks {
		if !mark.reached {
			near.enter(int32(v))
		}
	}
	for v, depth := range near.nearerThan(int(hops) + 1) {
		marks[v].needed = max(marks[v].needed, int32(depth))
		if depth < int(hops) {
			near.enter(g.Neighbors(int(v))...)
		}
	}
	for v := range marks {
		if !near.seen.has(int32(v)) {
			marks[v].needed = hops + 1
		}
	}
}
