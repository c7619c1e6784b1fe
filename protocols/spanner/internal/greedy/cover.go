package greedy

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// stepsPerArc bounds the work of weighing candidates, for each arc or port that a vertex knows.
const stepsPerArc = 512

// cover spans the arcs of one side that belong to the vertex, or its edges if the side is both, and
// marks the ports that this takes in added. It is greedy set cover: the next port is the one that
// brings most neighbours within the stretch, whether or not its own edge is spanned already.
func (s *sight) cover(ctx *node.Context, v *vertex, side graph.Direction, stretch int, added []graph.Direction) {
	s.wanted = s.wanted[:0]
	open := false
	for port, l := range v.links {
		wanted := ctx.Direction(port)&side != 0 && l.kept&side == 0 && v.owns(ctx, port)
		s.wanted = append(s.wanted, wanted)
		open = open || wanted
	}
	if !open {
		return
	}
	s.build(v, side, stretch)
	for port, l := range v.links {
		if l.kept&side != 0 {
			s.take(port)
		}
	}
	take := func(port int) {
		s.take(port)
		added[port] |= side
	}

	// A gain never grows, so a port waits under its last one until no other has more.
	// Ports that gain one neighbour are no better than that neighbour's own.
	var byGain [][]int
	file := func(port, gain int) {
		if gain < 2 {
			return
		}
		for len(byGain) <= gain {
			byGain = append(byGain, nil)
		}
		byGain[gain] = append(byGain[gain], port)
	}
	budget := s.steps + stepsPerArc*(len(s.arcs)+len(v.links))
	for port, l := range v.links {
		if ctx.Direction(port)&side != 0 && l.kept&side == 0 && s.steps < budget/2 {
			file(port, s.gain(port))
		}
	}
	for most := len(byGain) - 1; most >= 2; most-- {
		for _, port := range byGain[most] {
			if s.steps >= budget {
				break
			}
			if gain := s.gain(port); gain == most {
				take(port)
			} else {
				file(port, gain)
			}
		}
	}
	for port := range v.links {
		if s.lacks(int32(port)) {
			take(port)
		}
	}
}
