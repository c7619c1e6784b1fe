package verify

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// RulingSet checks the column "member": members are at least separation apart, and every vertex is
// within reach of one. A dominating set has separation 1 and reach 1, and a maximal independent
// set separation 2 and reach 1. It measures "members" and "reach".
func RulingSet(g *graph.Graph, outputs *node.Outputs, separation, reach int) node.Report {
	var report node.Report
	if !complete(&report, g, outputs, "member") {
		return report
	}
	// One search from all members. The nearest two are joined by an edge between their territories.
	territories := newForest(g.Order(), g.Neighbors)
	for v, member := range outputs.Column("member") {
		if member != 0 {
			territories.plant(int32(v), int32(v))
		}
	}
	report.Measure("members", float64(len(territories.queue)))
	var crowded faults
	territories.grow(g.Order(), separation-1, func(a, b int32, apart int) bool {
		crowded.add(func() string { return fmt.Sprintf("%s and %s are within %d", g.Name(int(a)), g.Name(int(b)), apart) })
		return true
	})
	var furthest record
	for _, v := range slices.Backward(territories.queue) { // to the first of the last layer
		distance := int(territories.claims[v].distance)
		if distance < furthest.value {
			break
		}
		furthest = record{distance, v}
	}
	if separation > 1 {
		forbid(&report, "members too close", crowded)
	}
	forbid(&report, "vertices out of reach", findFaults(g, func(v int, found *faults) {
		if territories.claims[v].owner == 0 {
			found.add(func() string { return fmt.Sprintf("no member is connected to vertex %s", g.Name(v)) })
		}
	}))
	report.Require("reach", float64(furthest.value), float64(reach), furthest.over(float64(reach), g, "vertex"))
	report.Measure("reach", float64(furthest.value))
	return report
}
