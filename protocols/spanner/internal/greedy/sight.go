package greedy

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/node/graph"
)

// sights spares a turn its allocations. Nothing in a sight outlasts the turn.
var sights = sync.Pool{New: func() any { return new(sight) }}

// sight is the graph of the kept arcs that a vertex has heard of, with distances from that vertex.
// Its vertices are numbered from 0, the neighbours first and by their ports.
type sight struct {
	arcs     []arc // as reported
	stretch  int32
	wanted   []bool // by port: the edge is to be spanned
	numbers  []entry
	first    []int32 // by vertex: its first hop, or none
	hops     []hop
	distance []int32 // more than the stretch if it is not known to be within it
	visits   []visit
	steps    int
}

const none = -1

// arc is a kept arc or edge, by the IDs of its ends.
type arc struct{ from, to int32 }

// entry is a slot of the hash table from IDs to numbers.
type entry struct{ id, number int32 }

// hop is an arc in the list of those that leave a vertex.
type hop struct{ to, next int32 }

// visit is a vertex that a search brought nearer.
type visit struct{ vertex, before int32 }

// build lays out what a vertex has heard. For the side of the arcs that enter it, all are reversed.
func (s *sight) build(v *vertex, side graph.Direction, stretch int) {
	size := 2 << bits.Len(uint(len(v.links)+len(s.arcs)))
	s.numbers = slices.Grow(s.numbers[:0], size)[:size]
	clear(s.numbers)
	s.stretch, s.steps = int32(stretch), 0
	s.first, s.hops, s.distance = s.first[:0], s.hops[:0], s.distance[:0]
	for _, l := range v.links {
		*s.slot(l.id) = entry{l.id, s.addVertex()}
	}
	for _, a := range s.arcs {
		from, to := s.number(a.from), s.number(a.to)
		if side&graph.Out != 0 {
			s.addHop(from, to)
		}
		if side&graph.In != 0 {
			s.addHop(to, from)
		}
	}
}

// slot returns the entry of an ID, or the empty one where it belongs.
func (s *sight) slot(id int32) *entry {
	mask := uint64(len(s.numbers) - 1)
	i := uint64(id) * 0x9e3779b97f4a7c15 >> 32 & mask
	for s.numbers[i].id != id && s.numbers[i].id != 0 {
		i = (i + 1) & mask
	}
	return &s.numbers[i]
}

func (s *sight) number(id int32) int32 {
	e := s.slot(id)
	if e.id == 0 {
		*e = entry{id, s.addVertex()}
	}
	return e.number
}

func (s *sight) addVertex() int32 {
	s.first, s.distance = append(s.first, none), append(s.distance, s.stretch+1)
	return int32(len(s.first) - 1)
}

func (s *sight) addHop(from, to int32) {
	s.hops = append(s.hops, hop{to: to, next: s.first[from]})
	s.first[from] = int32(len(s.hops) - 1)
}

// lacks reports whether a vertex is a neighbour whose edge is still to be spanned.
func (s *sight) lacks(vertex int32) bool {
	return int(vertex) < len(s.wanted) && s.wanted[vertex] && s.distance[vertex] > s.stretch
}

// take lowers the distances as keeping a port's edge does, and returns how many edges that spans.
func (s *sight) take(port int) (spanned int) {
	s.visits = s.visits[:0]
	reach := func(vertex, distance int32) {
		if distance >= s.distance[vertex] {
			return
		}
		if s.lacks(vertex) {
			spanned++
		}
		s.visits = append(s.visits, visit{vertex: vertex, before: s.distance[vertex]})
		s.distance[vertex] = distance
	}
	reach(int32(port), 1)
	for i := 0; i < len(s.visits); i++ {
		from := s.visits[i].vertex
		if s.distance[from] == s.stretch {
			break
		}
		for h := s.first[from]; h != none; h = s.hops[h].next {
			s.steps++
			reach(s.hops[h].to, s.distance[from]+1)
		}
	}
	return spanned
}

// gain returns what take would, and changes no distance.
func (s *sight) gain(port int) int {
	spanned := s.take(port)
	for _, v := range s.visits {
		s.distance[v.vertex] = v.before
	}
	return spanned
}
