package exhaust

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node/graph"
)

// link leads from one vertex to another that it can send to.
type link struct {
	to       int32
	port     int   // the sender's
	farPort  int32 // the receiver's
	farPlace int32 // the position of the opposite link
}

// linksOf returns those of each vertex: its edges or, by ID, one to every other.
func linksOf(g *graph.Graph, model medium.Model) [][]link {
	links := make([][]link, g.Order())
	for v := range links {
		if model.Kind != medium.ByID {
			for port, u := range g.Neighbors(v) {
				links[v] = append(links[v], link{to: u, port: port})
			}
			continue
		}
		for u := range links {
			if u != v {
				links[v] = append(links[v], link{to: int32(u), port: u})
			}
		}
	}
	for v := range links {
		for i := range links[v] {
			l := &links[v][i]
			place, _ := slices.BinarySearchFunc(links[l.to], v, func(back link, v int) int { return int(back.to) - v })
			l.farPort, l.farPlace = int32(links[l.to][place].port), int32(place)
		}
	}
	return links
}
