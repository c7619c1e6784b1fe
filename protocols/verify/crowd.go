package verify

import (
	"cmp"
	"slices"
)

const (
	hubDegree = 32 // a vertex of lower degree is not worth a shared search
	hubReach  = 3  // how far a cluster looks for a hub: each hop costs a pass over the graph
)

// anchor is a hub at some distance from a cluster of some level. All that lies in the remaining
// hops around the hub is near the cluster too, so clusters with one anchor share that search.
// Without it, a star would take quadratic time. The zero anchor is none.
type anchor struct {
	nearHub

	level int
}

// mostCrowded returns which of the given clusters has the most others of the same or a higher level
// within hops.
func (c *clustering) mostCrowded(leaders []int32, hops int) record {
	anchors := c.anchors(hops)
	if anchors != nil {
		leaders = slices.Clone(leaders)
		slices.SortFunc(leaders, func(a, b int32) int {
			x, y := anchors[a], anchors[b]
			return cmp.Or(cmp.Compare(y.degree, x.degree), cmp.Compare(x.hub, y.hub),
				cmp.Compare(x.distance, y.distance), cmp.Compare(c.levelOf(a), c.levelOf(b)), cmp.Compare(a, b))
		})
	}
	var most record
	for _, r := range inChunks(len(leaders), func() func(int, int) record {
		s := &census{clustering: c, hops: hops, search: newSearch(c.g.Order()), counted: newVertexSet(c.g.Order())}
		var most record // of all this core's chunks, which come in order
		return func(from, to int) record {
			for _, leader := range leaders[from:to] {
				if most.value == len(c.leaders)-1 {
					break
				}
				if hops == 1 && c.volume(leader) <= most.value || hops == 2 && c.walks(leader) <= most.value {
					continue // it has too few edges to beat the record
				}
				if anchors != nil {
					s.moor(anchor{anchors[leader], c.levelOf(leader)})
				}
				most.raise(record{s.around(leader), leader})
			}
			return most
		}
	}) {
		most.raise(r)
	}
	return most
}

// walks counts those of two edges that start in a cluster. No more other vertices are within two hops of
// it, since the walk there and back stands for the neighbour.
func (c *clustering) walks(leader int32) (count int) {
	for _, v := range c.members(leader) {
		for _, u := range c.g.Neighbors(int(v)) {
			count += c.g.Degree(int(u))
		}
	}
	return count
}

type nearHub struct{ degree, hub, distance int32 }

func (h *nearHub) prefer(other nearHub) {
	if other.degree > h.degree || (other.degree == h.degree && other.distance < h.distance) {
		*h = other
	}
}

// anchors returns, at each leader, the largest hub near its cluster, or nil if none would help.
func (c *clustering) anchors(hops int) []nearHub {
	if hops < 2 || c.g.MaxDegree() < hubDegree {
		return nil
	}
	near := make([]nearHub, c.g.Order())
	for v := range near {
		if degree := c.g.Degree(v); degree >= hubDegree {
			near[v] = nearHub{degree: int32(degree), hub: int32(v)}
		}
	}
	for range min(hops-1, hubReach) {
		before := slices.Clone(near)
		for v, h := range before {
			if h.degree > 0 {
				for _, u := range c.g.Neighbors(v) {
					near[u].prefer(nearHub{h.degree, h.hub, h.distance + 1})
				}
			}
		}
	}
	for v, leader := range c.leader {
		near[leader].prefer(near[v])
	}
	return near
}

// census counts the clusters near one cluster after another.
type census struct {
	*clustering
	search

	hops    int
	counted vertexSet
	found   []int32 // what the last count added to counted

	anchor                   anchor
	spare                    []int32 // one more than the hops that the anchor's search had left at a vertex
	sharedQueue, sharedFound []int32
}

// moor replaces the shared search with that of another anchor.
func (s *census) moor(a anchor) {
	if a == s.anchor {
		return
	}
	if s.spare == nil {
		s.spare = make([]int32, s.g.Order())
	}
	for _, v := range s.sharedQueue {
		s.spare[v] = 0
	}
	s.counted.remove(s.sharedFound...)
	s.anchor, s.sharedQueue, s.sharedFound = a, s.sharedQueue[:0], s.sharedFound[:0]
	if a.degree > 0 {
		s.count([]int32{a.hub}, s.hops-int(a.distance), a.level, true)
		s.sharedQueue, s.sharedFound = append(s.sharedQueue, s.queue...), append(s.sharedFound, s.found...)
	}
}

func (s *census) around(leader int32) int {
	s.count(s.members(leader), s.hops, s.levelOf(leader), false)
	s.counted.remove(s.found...)
	return len(s.sharedFound) + len(s.found) - 1 // one of them is the cluster itself
}

// count finds the clusters of at least the given level that the shared search has not.
func (s *census) count(sources []int32, hops, level int, share bool) {
	s.found = s.found[:0]
	s.restart()
	s.visit(sources, hops)
	for v, depth := range s.nearerThan(hops + 1) {
		left := hops - depth
		if share {
			s.spare[v] = int32(left + 1)
		}
		if left > 0 {
			s.visit(s.g.Neighbors(int(v)), left-1)
		}
	}
	for _, v := range s.queue {
		if s.levelOf(v) >= level && s.counted.add(s.leader[v]) {
			s.found = append(s.found, s.leader[v])
		}
	}
}

func (s *census) visit(vertices []int32, left int) {
	for _, v := range vertices {
		if (len(s.sharedQueue) == 0 || int(s.spare[v]) <= left) && s.seen.add(v) {
			s.push(v)
		}
	}
}
