package verify

import (
	"cmp"
	"slices"
)

// surveyor measures distances between the members of one cluster at a time.
type surveyor struct {
	*clustering
	search // with a seen set only if weak: a strong search goes through missing members alone

	weak     bool
	distance []int32 // written for members only, so surveyors of different clusters share it
	missing  vertexSet
	steps    int

	// For narrow, which may come back to a cluster of nearly all vertices.
	candidates []candidate
	least      []int32
}

func (c *clustering) newSurveyor(weak bool, distance []int32) *surveyor {
	s := &surveyor{clustering: c, weak: weak, distance: distance, missing: newVertexSet(c.g.Order())}
	if weak {
		s.seen = newVertexSet(c.g.Order())
	}
	return s
}

// reach is how a search from one member ended.
type reach uint8

const (
	reachedAll reach = iota
	cutOff           // some member is beyond the limit, if it can be reached at all
	split            // some member cannot be reached
)

// sweep sets the distance from the source to each member, and returns the largest that it met,
// or one more than the limit if it is cut off.
func (s *surveyor) sweep(source int32, members []int32, limit int) (eccentricity int, outcome reach) {
	volume := 0 // the degrees of the missing members
	for _, v := range members {
		s.missing.add(v)
		volume += s.g.Degree(int(v))
	}
	s.steps += len(members)
	s.empty()
	s.queue = slices.Grow(s.queue, len(members))
	left, depth := len(members), 0
	visit := func(v int32) {
		if s.missing.has(v) {
			s.missing.remove(v)
			s.distance[v], eccentricity = int32(depth), depth
			left--
			if s.weak {
				volume -= s.g.Degree(int(v))
			}
		}
		s.push(v)
	}
	defer func() {
		s.missing.remove(members...)
		if s.weak {
			s.seen.remove(s.queue...)
		}
	}()
	visit(source)
	if s.weak {
		s.seen.add(source)
	}
	for left > 0 {
		layer := s.nextLayer()
		depth++
		if len(layer) == 0 {
			return eccentricity, split
		}
		if depth > limit {
			return depth, cutOff
		}
		if s.weak && s.finishBackwards(layer, members, len(members)+volume, depth) {
			return depth, reachedAll
		}
		for i := 0; i < len(layer) && left > 0; i++ {
			neighbors := s.g.Neighbors(int(layer[i]))
			s.steps += len(neighbors)
			for _, u := range neighbors {
				if (s.weak && s.seen.add(u)) || s.missing.has(u) {
					visit(u)
				}
			}
		}
	}
	return eccentricity, reachedAll
}

// finishBackwards reports whether all missing members touch the layer, if that costs less to ask
// than expanding the layer would. It keeps small weak clusters from paying for the hubs between
// their members.
func (s *surveyor) finishBackwards(layer, members []int32, cost, depth int) bool {
	forwards := 0
	for _, v := range layer {
		forwards += s.g.Degree(int(v))
	}
	if forwards <= cost {
		return false
	}
	s.steps += cost
	for _, v := range members {
		if s.missing.has(v) {
			if !slices.ContainsFunc(s.g.Neighbors(int(v)), s.seen.has) {
				return false
			}
			s.distance[v] = int32(depth)
		}
	}
	return true
}

// candidate is a member that may yet be an end of a longest path.
type candidate struct {
	vertex     int32
	most       int32 // bounds its distance to the other candidates
	fromCenter int32
}

// narrow tightens a span until it is exact, or at most enough, or until stop says so.
//
// It bounds eccentricities as Takes and Kosters do (2011), searching in turn from the member that
// may be the most remote and from the one that may be the most central. As in iFUB (Crescenzi and
// others, 2013), two candidates are no further apart than their distances to the best centre add up to.
func (s *surveyor) narrow(span *span, enough int, stop func() bool) {
	done := func() bool { return span.outcome == split || span.high <= max(span.low, enough) || stop() }
	if done() {
		return
	}
	members := s.members(span.leader)
	if len(s.candidates) < len(members) {
		s.candidates, s.least = make([]candidate, len(members)), make([]int32, len(members))
	}
	candidates := s.candidates[:len(members)]
	least := s.least[:len(members)] // bounds each member's eccentricity from below
	clear(least)
	for i, v := range members {
		candidates[i] = candidate{vertex: v, most: int32(span.high)}
	}
	source, radius := span.leader, s.g.Order()
	for turn := 0; !done(); turn++ {
		eccentricity, outcome := s.sweep(source, members, s.g.Order())
		span.outcome, span.low = outcome, max(span.low, eccentricity)
		if outcome == split {
			return
		}
		central := eccentricity < radius
		radius = min(radius, eccentricity)
		settled := max(span.low, enough)
		candidates = s.eliminate(candidates, source, central, settled)
		if len(candidates) == 0 {
			span.high = min(span.high, settled)
			return
		}
		remote := slices.MaxFunc(candidates, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(a.most, b.most), cmp.Compare(a.fromCenter, b.fromCenter))
		})
		span.high = min(span.high, int(remote.most))
		middle := 0
		for i, v := range members {
			d := s.distance[v]
			least[i] = max(least[i], d, int32(eccentricity)-d)
			if least[i] < least[middle] {
				middle = i
			}
		}
		source = remote.vertex
		if turn%2 == 1 && int(least[middle]) < radius {
			source = members[middle]
		}
	}
}

// eliminate drops the candidates that the last sweep shows to be within settled of all the others.
func (s *surveyor) eliminate(candidates []candidate, source int32, central bool, settled int) []candidate {
	var furthest, furthestFromCenter int32
	for i := range candidates {
		c := &candidates[i]
		d := s.distance[c.vertex]
		if central {
			c.fromCenter = d
		}
		if c.vertex != source {
			furthest, furthestFromCenter = max(furthest, d), max(furthestFromCenter, c.fromCenter)
		}
	}
	kept := candidates[:0]
	for _, c := range candidates {
		c.most = min(c.most, s.distance[c.vertex]+furthest, c.fromCenter+furthestFromCenter)
		if int(c.most) > settled {
			kept = append(kept, c)
		}
	}
	return kept
}
