package verify

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Leaders checks that each vertex's "leader" is the largest ID in its component. It measures "leaders",
// and has the form of [node.Protocol.Verify].
func Leaders(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
	var report node.Report
	if !complete(&report, g, outputs, "leader") {
		return report
	}
	leader, largest := outputs.Column("leader"), components(g)
	forbid(&report, "wrong leaders", findFaults(g, func(v int, found *faults) {
		if leader[v] != int(largest[v].owner) {
			found.add(func() string {
				return fmt.Sprintf("vertex %s did not elect %s, which has the largest ID in its component", g.Name(v), g.Name(int(largest[v].owner)-1))
			})
		}
	}))
	distinct, _ := palette(leader)
	report.Measure("leaders", float64(distinct))
	return report
}

// FurthestFromLeader returns the most hops between a vertex and the largest ID in its component.
func FurthestFromLeader(g *graph.Graph) int {
	furthest := 0
	for _, c := range components(g) {
		furthest = max(furthest, int(c.distance))
	}
	return furthest
}
