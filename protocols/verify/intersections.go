package verify

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Intersections returns the most clusters that one ball of the given radius meets. The column
// "cluster" must have passed [Decomposition].
func Intersections(g *graph.Graph, outputs *node.Outputs, radius int) int {
	cluster := outputs.Column("cluster")
	c := newClustering(g, func(v int) int { return cluster[v] })
	met, ball := make([]int32, g.Order()), newSearch(g.Order())
	for _, leader := range c.leaders {
		ball.restart(c.members(leader)...)
		for v := range ball.nearerThan(radius) {
			ball.enter(g.Neighbors(int(v))...)
		}
		for _, v := range ball.queue {
			met[v]++
		}
	}
	return int(slices.Max(met))
}
