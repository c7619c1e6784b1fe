package solve

import "slices"

// starFinder finds, at a centre, the star of usable edges that spans the most open clients for each
// edge that it adds. That is a densest subgraph, which peeling finds within a factor of 2 (Charikar, 2000).
type starFinder struct {
	*weaver

	open   []bool     // by edge: a client that no star has spanned
	filed  [][]int32  // by vertex: the open clients of which it is the end of lower degree
	spokes [2][]int32 // by vertex: one more than the index of its spoke into, and out of, the centre
}

// takeDensestStars is the 2-spanner algorithm of Kortsarz and Peleg (1994), for clients and servers:
// it takes the densest star while that spans more than one client for each edge.
func (w *weaver) takeDensestStars(steps *budget) {
	f := &starFinder{weaver: w, open: make([]bool, len(w.Edges)), filed: make([][]int32, w.Vertices),
		spokes: [2][]int32{make([]int32, w.Vertices), make([]int32, w.Vertices)}}
	for _, e := range w.clients {
		f.open[e] = !w.spans(e)
		if f.open[e] {
			end := w.Edges[e].From
			if w.usable.degree(w.Edges[e].To) < w.usable.degree(end) {
				end = w.Edges[e].To
			}
			f.filed[end] = append(f.filed[end], e)
		}
	}
	// Densities mostly fall, so they are recomputed only at the top. They can rise when a spoke
	// comes free, which the next sweep catches.
	for progress := true; progress && !steps.spent(); {
		progress = false
		var centers queue
		for v := range int32(w.Vertices) {
			centers.push(w.usable.degree(v)*densityOne, v)
		}
		for len(centers) > 0 && !steps.spent() {
			center := centers.pop().item
			star, spanned, density := f.densest(center, steps)
			if density <= densityOne {
				continue
			}
			if len(centers) == 0 || density >= centers[0].priority {
				progress = true
				for _, e := range star {
					w.add(e)
				}
				for _, e := range spanned {
					f.open[e] = false
				}
			}
			centers.push(density, center)
		}
	}
}

const densityOne = 1 << 16

// pair is an open client, and the two spokes that would span it (one twice, if it is that spoke).
type pair struct{ client, a, b int32 }

func (f *starFinder) pairs(center int32, steps *budget) (spokes []link, pairs []pair) {
	in, out := f.spokes[0], f.spokes[0]
	spokes = slices.Clone(f.usable.sides[1].links[center])
	for i, spoke := range spokes {
		in[spoke.to] = int32(i + 1)
	}
	if f.Directed {
		out = f.spokes[1]
		for _, spoke := range f.usable.sides[0].links[center] {
			spokes = append(spokes, spoke)
			out[spoke.to] = int32(len(spokes))
		}
	}
	for i, spoke := range spokes {
		if f.open[spoke.edge] {
			pairs = append(pairs, pair{spoke.edge, int32(i), int32(i)})
		}
		if in[spoke.to] != 0 && in[spoke.to] != int32(i+1) {
			continue // its other spoke has seen to this vertex
		}
		f.filed[spoke.to] = slices.DeleteFunc(f.filed[spoke.to], func(e int32) bool { return !f.open[e] })
		steps.spend(1 + len(f.filed[spoke.to]))
		for _, e := range f.filed[spoke.to] {
			if a, b := in[f.Edges[e].From], out[f.Edges[e].To]; a != 0 && b != 0 {
				pairs = append(pairs, pair{e, a - 1, b - 1})
			}
		}
	}
	for _, spoke := range spokes {
		in[spoke.to], out[spoke.to] = 0, 0
	}
	return spokes, pairs
}

// densest returns the edges to add, the clients that are then spanned, and their ratio.
func (f *starFinder) densest(center int32, steps *budget) (star, spanned []int32, density int) {
	spokes, pairs := f.pairs(center, steps)
	steps.spend(8 * (len(pairs) + len(spokes)))
	uses, worth := make([][]int32, len(spokes)), make([]int, len(spokes))
	count := 0
	for i, p := range pairs {
		if f.has[spokes[p.a].edge] && f.has[spokes[p.b].edge] {
			f.open[p.client] = false // earlier stars span it between them
			continue
		}
		count++
		for _, spoke := range slices.Compact([]int32{p.a, p.b}) {
			uses[spoke], worth[spoke] = append(uses[spoke], int32(i)), worth[spoke]+1
		}
	}
	var poorest queue
	for i, spoke := range spokes {
		if !f.has[spoke.edge] {
			poorest.push(-worth[i], int32(i))
		}
	}
	peeledAt, bestAt := make([]int, len(spokes)), 0 // the spokes that were left when it went
	for left := len(poorest); left > 0; {
		i := poorest.pop().item
		if peeledAt[i] != 0 {
			continue
		}
		if count*densityOne/left > density {
			density, bestAt = count*densityOne/left, left
		}
		for _, use := range uses[i] {
			if other := pairs[use].a ^ pairs[use].b ^ i; peeledAt[other] == 0 {
				count--
				worth[other]--
				if !f.has[spokes[other].edge] {
					poorest.push(-worth[other], other)
				}
			}
		}
		peeledAt[i] = left
		left--
	}
	for i, spoke := range spokes {
		if peeledAt[i] <= bestAt {
			star = append(star, spoke.edge)
		}
	}
	for _, p := range pairs {
		if peeledAt[p.a] <= bestAt && peeledAt[p.b] <= bestAt {
			spanned = append(spanned, p.client)
		}
	}
	return star, spanned, density
}
