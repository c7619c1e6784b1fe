package solve

import (
	"math/rand/v2"
	"slices"
)

// colorPart is a connected graph to be coloured from k colours.
type colorPart struct {
	k                    int
	names                []int32
	neighbors, forbidden [][]int32
}

// clashes returns a table by vertex and colour with a 1 for each forbidden colour, and whether
// there is any.
func (p *colorPart) clashes() (table []int32, some bool) {
	table = make([]int32, len(p.names)*p.k)
	for v, colors := range p.forbidden {
		for _, color := range colors {
			if int(color) < p.k {
				table[v*p.k+int(color)], some = 1, true
			}
		}
	}
	return table, some
}

// backtrack is an exact search that next colours the vertex with the fewest colours left.
func (p *colorPart) backtrack(steps *budget) ([]int32, verdict) {
	n := len(p.names)
	if n*n/2 > steps.left {
		return nil, unknown // it could not even reach a first colouring
	}
	table, constrained := p.clashes()
	colors, blocked := slices.Repeat([]int32{-1}, n), make([]int, n)
	for i, clash := range table {
		blocked[i/p.k] += int(clash)
	}
	paint := func(v, color int, change int32) {
		for _, u := range p.neighbors[v] {
			cell := &table[int(u)*p.k+color]
			*cell += change
			if *cell == max(0, change) {
				blocked[u] += int(change)
			}
		}
	}
	var extend func(used int) bool
	extend = func(used int) bool {
		v := -1
		for u, color := range colors {
			if color < 0 && (v < 0 || blocked[u] > blocked[v] || (blocked[u] == blocked[v] && len(p.neighbors[u]) > len(p.neighbors[v]))) {
				v = u
			}
		}
		if v < 0 {
			return true
		}
		// Colours that no vertex has are interchangeable, so only the first of them is tried.
		for color := range min(p.k, used+1) {
			if table[v*p.k+color] == 0 && steps.spend(n+2*len(p.neighbors[v])) {
				colors[v] = int32(color)
				paint(v, color, 1)
				if extend(max(used, color+1)) {
					return true
				}
				paint(v, color, -1)
			}
		}
		colors[v] = -1
		return false
	}
	used := 0
	if constrained {
		used = p.k
	}
	switch {
	case extend(used):
		return colors, possible
	case steps.spent():
		return nil, unknown
	default:
		return nil, impossible
	}
}

// tabuSearch is Tabucol (Hertz and de Werra, 1987) with the tenure of Galinier and Hao (1999): it
// moves a vertex that has a clash to its best colour, and bars the way back for a while.
func (p *colorPart) tabuSearch(hint []int32, steps *budget, random *rand.Rand) ([]int32, verdict) {
	n, k := len(p.names), p.k
	table, _ := p.clashes()
	colors, barred, clashing := make([]int32, n), make([]int32, n*k), newPool(n)
	row := func(v int32) []int32 { return table[int(v)*k:][:k] }
	review := func(v int32) {
		if row(v)[colors[v]] > 0 {
			clashing.add(v)
		} else {
			clashing.remove(v)
		}
	}
	for _, fitting := range []bool{true, false} {
		for v := range int32(n) {
			if color := hint[p.names[v]]; (int(color) < k) == fitting {
				colors[v] = color
				if !fitting {
					colors[v] = int32(slices.Index(row(v), slices.Min(row(v))))
				}
				for _, u := range p.neighbors[v] {
					row(u)[colors[v]]++
				}
			}
		}
	}
	for v := range int32(n) {
		review(v)
	}
	var excess int32 // clashes above the fewest so far
	for now := int32(1); len(clashing.items) > 0; now++ {
		const sample = 256 // of the clashing vertices, so that a move stays cheap in a large graph
		candidates := clashing.items
		if len(candidates) > sample {
			candidates = candidates[random.IntN(len(candidates)-sample+1):][:sample]
		}
		mover, target, change, ties := candidates[0], int32(random.IntN(k)), int32(n+k), 0
		for _, v := range candidates {
			own := row(v)[colors[v]]
			for color, clashes := range row(v) {
				if d := clashes - own; d <= change && int32(color) != colors[v] && (barred[int(v)*k+color] < now || excess+d < 0) {
					if d < change {
						change, ties = d, 0
					}
					ties++
					if ties == 1 || random.IntN(ties) == 0 {
						mover, target = v, int32(color)
					}
				}
			}
		}
		if !steps.spend(len(candidates)*k + 2*len(p.neighbors[mover]) + 16) {
			return nil, unknown
		}
		old := colors[mover]
		excess = max(0, excess+row(mover)[target]-row(mover)[old])
		colors[mover], barred[int(mover)*k+int(old)] = target, now+int32(random.IntN(10)+len(candidates)*3/5)
		for _, u := range p.neighbors[mover] {
			row(u)[old]--
			row(u)[target]++
			if colors[u] == old || colors[u] == target {
				review(u)
			}
		}
		review(mover)
	}
	return colors, possible
}
