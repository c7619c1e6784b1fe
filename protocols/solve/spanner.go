package solve

import (
	"cmp"
	"slices"
)

// Spanner is an instance of the client-server spanner problem (Elkin and Peleg, 2001): choose the
// fewest server edges so that the ends of each client edge are joined by a path of at most Stretch
// chosen or given edges.
type Spanner struct {
	Vertices int
	Edges    []Edge
	Stretch  int
	Directed bool
}

// Edge is an edge of a Spanner. At most one of Server and Given may be set.
type Edge struct {
	From, To int32

	// Client marks an edge that must be spanned. One that is no server counts only if the given
	// edges and those of the start span it.
	Client bool

	Server bool // it may be chosen
	Given  bool // it is there at no cost
	Start  bool // a server of a known answer. If that is valid, the result is no larger.
}

// Solve returns the indices of the chosen edges in ascending order. The greedy algorithm takes
// densest stars for stretch 2, and otherwise each client that is not yet spanned.
func (s Spanner) Solve(effort Effort) ([]int32, Quality) {
	steps, random := effort.start()
	// The constructions are polynomial, which on a huge cluster is still too much to leave unbounded.
	building := &budget{left: effort.Steps + 1000*len(s.Edges)}
	w := newWeaver(s)
	best, valid := w.adoptStart()
	consider := func() {
		if chosen := w.chosen(); !valid || len(chosen) <= len(best) {
			best, valid = chosen, true
		}
	}
	forced := w.forced(steps.portion(1, 4))
	lower := len(forced) + w.connectivityBound(forced)
	for _, stars := range []bool{true, false} {
		if (stars && s.Stretch != 2) || (!stars && s.Stretch == 2 && effort.Greedy) {
			continue
		}
		w.reset(forced)
		if stars {
			w.takeDensestStars(building)
		}
		w.complete(building)
		if !effort.Greedy {
			w.improve(steps.portion(1, 4), nil, lower)
		}
		consider()
	}
	if len(best) > lower && !effort.Greedy {
		w.reset(best)
		w.improve(steps.portion(2, 3), random, lower)
		consider()
	}
	if len(best) > lower && !effort.Greedy {
		var bound int
		best, bound = w.prove(forced, best, steps)
		lower = max(lower, bound)
	}
	slices.Sort(best)
	return best, Quality{len(best), lower}
}

// weaver builds answers to a Spanner.
type weaver struct {
	Spanner

	clients  []int32           // those with ends of high degree first, and non-servers last
	fallback map[int32][]int32 // for a client that is no server: its path in the start
	usable   *network          // the servers and the given edges
	*network                   // the chosen and the given edges
}

func newWeaver(s Spanner) *weaver {
	w := &weaver{Spanner: s, usable: newNetwork(s), network: newNetwork(s), fallback: map[int32][]int32{}}
	for e, edge := range s.Edges {
		if edge.Server || edge.Given {
			w.usable.add(int32(e))
		}
	}
	return w
}

// adoptStart settles which edges are clients, and returns the start and whether it spans them all.
func (w *weaver) adoptStart() (start []int32, valid bool) {
	for e, edge := range w.Edges {
		if edge.Start {
			start = append(start, int32(e))
		}
	}
	w.reset(start)
	valid = true
	for i, edge := range w.Edges {
		switch e := int32(i); {
		case !edge.Client || edge.Given:
		case edge.Server:
			w.clients, valid = append(w.clients, e), valid && w.spans(e)
		case w.spans(e):
			w.clients, w.fallback[e] = append(w.clients, e), slices.Clone(w.path)
		}
	}
	type key struct{ late, high, highEnd, low int }
	keys := make([]key, len(w.Edges))
	for _, e := range w.clients {
		a, b := w.Edges[e].From, w.Edges[e].To
		if w.usable.degree(b) > w.usable.degree(a) || (w.usable.degree(b) == w.usable.degree(a) && b < a) {
			a, b = b, a
		}
		keys[e] = key{len(w.fallback[e]), w.usable.degree(a), int(a), w.usable.degree(b)}
	}
	slices.SortFunc(w.clients, func(e, f int32) int {
		a, b := &keys[e], &keys[f]
		return cmp.Or(a.late-b.late, b.high-a.high, a.highEnd-b.highEnd, b.low-a.low, int(e-f))
	})
	return start, valid
}

// reset leaves only the given edges and these.
func (w *weaver) reset(chosen []int32) {
	w.clear()
	for e, edge := range w.Edges {
		if edge.Given {
			w.add(int32(e))
		}
	}
	for _, e := range chosen {
		w.add(e)
	}
}

func (w *weaver) chosen() []int32 { return w.appendChosen([]int32{}) }

func (w *weaver) appendChosen(chosen []int32) []int32 {
	for e, has := range w.has {
		if has && w.Edges[e].Server {
			chosen = append(chosen, int32(e))
		}
	}
	return chosen
}

// complete is the greedy spanner of Althöfer and others (1993): it adds each client that is not yet
// spanned, and once the steps are spent each that is left.
func (w *weaver) complete(steps *budget) {
	for _, e := range w.clients {
		if steps.spend(w.takeWork()) && w.spans(e) {
			continue
		}
		if w.Edges[e].Server {
			w.add(e)
		}
		for _, f := range w.fallback[e] {
			w.add(f)
		}
	}
}

// forced returns clients that nothing but themselves can span.
func (w *weaver) forced(steps *budget) (forced []int32) {
	for _, e := range w.clients {
		if w.Edges[e].Server && steps.spend(w.usable.takeWork()) {
			w.usable.remove(e)
			if !w.usable.spans(e) {
				forced = append(forced, e)
			}
			w.usable.add(e)
		}
	}
	return forced
}

// connectivityBound counts the edges that it takes, beyond the given and the forced, just to
// connect the ends of each client.
func (w *weaver) connectivityBound(forced []int32) (needed int) {
	joined := newUnionFind(w.Vertices)
	for _, edge := range w.Edges {
		if edge.Given {
			joined.join(edge.From, edge.To)
		}
	}
	for _, e := range forced {
		joined.join(w.Edges[e].From, w.Edges[e].To)
	}
	for _, e := range w.clients {
		if joined.join(w.Edges[e].From, w.Edges[e].To) {
			needed++
		}
	}
	return needed
}
