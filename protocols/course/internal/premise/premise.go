// Package premise has the conditions on a graph that several protocols of the course share.
package premise

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// PlainWeights refuses an edge whose ends disagree on its weight, and weights too large to add up.
func PlainWeights(g *graph.Graph, _ node.Params) error {
	total := 0.0
	for v := range g.Order() {
		for port, weight := range g.Weights(v) {
			u := int(g.Neighbors(v)[port])
			if g.Directed() {
				back, _ := g.Port(u, v)
				if g.Weight(u, back) != weight {
					return node.Inputf("the edge between %s and %s weighs %v one way and %v the other, and must have one weight",
						g.Name(v), g.Name(u), weight, g.Weight(u, back))
				}
			}
			total += math.Abs(weight)
			if math.IsInf(total, 0) {
				return node.Inputf("the weights are too large to add up: the edge between %s and %s weighs %v", g.Name(v), g.Name(u), weight)
			}
		}
	}
	return nil
}

// Undirected refuses a graph that kept its directions, where an output of edges would be one of arcs.
// It has the form of [node.Protocol.Resolve].
func Undirected(_ *node.Params, network node.Network) error {
	if network.Directed {
		return node.Inputf("the graph must be undirected: read it without its directions")
	}
	return nil
}

// Complete refuses a graph in which two vertices are not adjacent.
func Complete(g *graph.Graph, _ node.Params) error {
	for v := range g.Order() {
		if g.Degree(v) == g.Order()-1 {
			continue
		}
		for u := range g.Order() {
			if _, adjacent := g.Port(v, u); !adjacent && u != v {
				return node.Inputf("the graph must be complete, as gen:clique,n=%d is, and there is no edge between %s and %s", g.Order(), g.Name(v), g.Name(u))
			}
		}
	}
	return nil
}
