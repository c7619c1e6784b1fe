package verify

import (
	"iter"

	"github.com/netdecomp/netdecomp/node/graph"
)

// frontier is the queue of every breadth-first search here. Its user decides which vertices enter.
type frontier struct {
	queue []int32 // all that have entered, nearest first
	taken int     // how many of them have been handed out
}

func (f *frontier) push(v int32) { f.queue = append(f.queue, v) }

func (f *frontier) empty() { f.queue, f.taken = f.queue[:0], 0 }

// nextLayer hands out the vertices that have entered since its last call.
func (f *frontier) nextLayer() []int32 {
	layer := f.queue[f.taken:]
	f.taken = len(f.queue)
	return layer
}

// nearerThan yields each waiting vertex with the depth 0, each that enters meanwhile with the depth 1, and
// so on, for all depths below the limit.
func (f *frontier) nearerThan(limit int) iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		for depth := 0; depth < limit && f.taken < len(f.queue); depth++ {
			for _, v := range f.nextLayer() {
				if !yield(v, depth) {
					return
				}
			}
		}
	}
}

// search is a frontier that each vertex enters once.
type search struct {
	frontier

	seen vertexSet
}

func newSearch(n int) search {
	s := search{seen: newVertexSet(n)}
	s.queue = make([]int32, 0, min(n, 32))
	return s
}

func (s *search) enter(vertices ...int32) {
	for _, v := range vertices {
		if s.seen.add(v) {
			s.push(v)
		}
	}
}

// restart forgets the last search, in the time that it took, and begins one from the sources.
func (s *search) restart(sources ...int32) {
	s.seen.remove(s.queue...)
	s.empty()
	s.enter(sources...)
}

// forest is a frontier that records which source reached each vertex, and how soon.
type forest struct {
	frontier

	neighbors func(v int) []int32
	claims    []claim
}

// claim is the ID of the source that reached a vertex, or 0, and the distance from it.
type claim struct{ owner, distance int32 }

func newForest(n int, neighbors func(v int) []int32) *forest {
	return &forest{frontier: frontier{queue: make([]int32, 0, n)}, neighbors: neighbors, claims: make([]claim, n)}
}

// plant makes v a source on behalf of a vertex.
func (f *forest) plant(v, owner int32) {
	f.claims[v] = claim{owner: owner + 1}
	f.push(v)
}

// grow extends the planted sources together, by so many hops. It tells clash of each edge by which two
// owners are at most within apart, and stops if that returns false.
func (f *forest) grow(hops, within int, clash func(a, b int32, apart int) bool) {
	claims := f.claims
	for v := range f.nearerThan(hops) {
		mine := claims[v]
		for _, u := range f.neighbors(int(v)) {
			theirs := claims[u]
			if theirs.owner == 0 {
				claims[u] = claim{mine.owner, mine.distance + 1}
				f.push(u)
				continue
			}
			apart := int(mine.distance+theirs.distance) + 1
			if apart <= within && theirs.owner != mine.owner && !clash(mine.owner-1, theirs.owner-1, apart) {
				return
			}
		}
	}
}

// cover claims for a vertex all that it reaches, unless it is claimed itself.
func (f *forest) cover(v int32) {
	if f.claims[v].owner == 0 {
		f.empty()
		f.plant(v, v)
		f.grow(len(f.claims), 0, nil)
	}
}

// components has each connected component claimed by its largest ID.
func components(g *graph.Graph) []claim {
	f := newForest(g.Order(), g.Neighbors)
	for v := g.Order() - 1; v >= 0; v-- {
		f.cover(int32(v))
	}
	return f.claims
}
