package verify

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// complete reports whether each named column has a value for each vertex, and fails the report if not.
func complete(report *node.Report, g *graph.Graph, outputs *node.Outputs, names ...string) bool {
	for _, name := range names {
		if count := len(outputs.Column(name)); count != g.Order() {
			report.Require("incomplete columns", 1, 0, fmt.Sprintf("%q has %d values for %d vertices", name, count, g.Order()))
			return false
		}
	}
	return true
}

// faults counts violations, and keeps the witness of the first.
type faults struct {
	count   int
	witness string
}

func (f *faults) add(describe func() string) {
	f.count++
	if f.count == 1 {
		f.witness = describe()
	}
}

func (f *faults) merge(later faults) {
	if f.count == 0 {
		f.witness = later.witness
	}
	f.count += later.count
}

// forbid requires that there were none, and reports whether that is so.
func forbid(report *node.Report, name string, f faults) bool {
	report.Require(name, float64(f.count), 0, f.witness)
	return f.count == 0
}

// findFaults inspects every vertex, on all cores.
func findFaults(g *graph.Graph, inspect func(v int, found *faults)) faults {
	if g.Order() > chunkSize {
		return findFaultsInChunks(g, inspect)
	}
	var found faults
	for v := range g.Order() {
		inspect(v, &found)
	}
	return found
}

func findFaultsInChunks(g *graph.Graph, inspect func(v int, found *faults)) faults {
	var all faults
	for _, found := range inChunks(g.Order(), func() func(int, int) faults {
		return func(from, to int) (found faults) {
			for v := from; v < to; v++ {
				inspect(v, &found)
			}
			return found
		}
	}) {
		all.merge(found)
	}
	return all
}

// bound adds a check that is required if it is certain, and otherwise a warning.
func bound(report *node.Report, certain bool, name string, measured int, limit float64, detail string) {
	if certain {
		report.Require(name, float64(measured), limit, detail)
	} else {
		report.Expect(name, float64(measured), limit, detail)
	}
}

// palette returns the number of distinct values, and the largest or 0.
func palette(values []int) (distinct, largest int) {
	small, others := newVertexSet(len(values)), map[int]struct{}{}
	for _, value := range values {
		largest = max(largest, value)
		if value < 0 || value >= len(values) {
			others[value] = struct{}{}
		} else if small.add(int32(value)) {
			distinct++
		}
	}
	return distinct + len(others), largest
}
