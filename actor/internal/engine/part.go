package engine

import (
	"math"
	"math/bits"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Index finds a host's vertices by their IDs, in about a fifth of a byte for each ID in the network.
type Index struct {
	present []uint64 // bit i: the vertex with ID i+1 is in the topology
	before  []int32  // how many bits are set before each word
}

// Of returns the vertex with an ID, or -1.
func (x *Index) Of(id int) int32 {
	if i := uint(id - 1); i/64 < uint(len(x.present)) && x.present[i/64]>>(i%64)&1 != 0 {
		return x.rank(int32(i))
	}
	return -1
}

func (x *Index) rank(i int32) int32 {
	return x.before[i/64] + int32(bits.OnesCount64(x.present[i/64]&(1<<(i%64)-1)))
}

// Part returns the topology of one host of several. Host h owns the network's vertices from
// ends[h-1] (or 0) up to ends[h]. First, heads and directions are the rows of its own vertices as they are
// in the whole graph, and Part takes them over. Where messages are addressed it knows all vertices, each by its index.
func Part(ends []int, host int, first []int, heads []int32, directions []graph.Direction, addressed bool) Topology {
	n, count := ends[len(ends)-1], len(first)-1
	low := ends[host] - count
	t := Topology{Directions: directions, Index: Index{make([]uint64, n/64+1), make([]int32, n/64+1)}}
	from, until := low, ends[host]
	if addressed {
		from, until = 0, n
	}
	for v := from; v < until; v++ {
		t.Index.present[v/64] |= 1 << (v % 64)
	}
	for _, u := range heads {
		t.Index.present[u/64] |= 1 << (u % 64)
	}
	order := 0
	for w, word := range t.Index.present {
		t.Index.before[w], order = int32(order), order+bits.OnesCount64(word)
	}
	t.IDs = make([]int32, 0, order)
	for w, word := range t.Index.present {
		for ; word != 0; word &= word - 1 {
			t.IDs = append(t.IDs, int32(64*w+bits.TrailingZeros64(word)+1))
		}
	}
	for _, end := range ends {
		t.Hosts = append(t.Hosts, t.Index.rank(int32(end)))
	}
	t.Low = int(t.Index.rank(int32(low)))
	t.High = t.Low + count
	crossing := 0
	for i, u := range heads {
		heads[i] = t.Index.rank(u)
		if !t.Owns(heads[i]) {
			crossing++
		}
	}
	t.First, t.Heads, t.inward.degree = make([]int, t.High+1), heads, 1+crossing/max(1, order-count)
	t.inward.vast = crossing > math.MaxUint32
	copy(t.First[t.Low:], first)
	return t
}

// inward gives each vertex of another host a row of its neighbours here. Only pushing a broadcast
// needs them, so they are made when that first happens.
type inward struct {
	first  []uint32
	heads  []int32
	degree int  // about the mean length of a row
	vast   bool // its rows would be too long for first, so it is never made and broadcasts are never pushed
}

// reached returns the vertices that a broadcast must be pushed to, and maybe some of other hosts.
// For another host's vertex it needs linkInward.
func (t *Topology) reached(from int32) []int32 {
	if t.Owns(from) {
		return t.Neighbors(from)
	}
	return t.inward.heads[t.inward.first[from]:t.inward.first[from+1]]
}

func (t *Topology) linkInward() {
	next := make([]uint32, len(t.IDs)+2) // next[u+1] is where u's row goes on, and in the end where it ends
	for _, u := range t.Heads {
		if !t.Owns(u) {
			next[u+2]++
		}
	}
	for u := range t.IDs {
		next[u+2] += next[u+1]
	}
	heads := make([]int32, next[len(next)-1])
	for v := int32(t.Low); v < int32(t.High); v++ {
		for _, u := range t.Neighbors(v) {
			if !t.Owns(u) {
				heads[next[u+1]] = v
				next[u+1]++
			}
		}
	}
	t.inward.first, t.inward.heads = next, heads
}
