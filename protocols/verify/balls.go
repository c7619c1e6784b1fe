package verify

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Balls checks that the output "seen" of each vertex counts the vertices within the parameter "radius"
// of it, itself among them.
func Balls(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	var report node.Report
	var wrong faults
	radius, largest := params.Int("radius"), 0
	reachedFrom, hops := make([]int, g.Order()), make([]int, g.Order())
	var ball []int32
	for center, seen := range outputs.Column("seen") {
		ball = append(ball[:0], int32(center))
		reachedFrom[center], hops[center] = center+1, 0
		for i := 0; i < len(ball) && hops[ball[i]] < radius; i++ {
			for _, w := range g.Neighbors(int(ball[i])) {
				if reachedFrom[w] != center+1 {
					reachedFrom[w], hops[w] = center+1, hops[ball[i]]+1
					ball = append(ball, w)
				}
			}
		}
		largest = max(largest, len(ball))
		if seen != len(ball) {
			wrong.add(func() string {
				return fmt.Sprintf("%s saw %d vertices, and %d are within %d hops", g.Name(center), seen, len(ball), radius)
			})
		}
	}
	forbid(&report, "wrong counts", wrong)
	report.Measure("largest_ball", float64(largest))
	return report
}
