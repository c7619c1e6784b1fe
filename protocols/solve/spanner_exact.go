package solve

import (
	"math/bits"
	"slices"
)

// prove searches for a better answer than best, and returns it with a lower bound.
//
// With the forced edges in place, each open client needs all servers of one of its paths. Clients
// that share no server are independent, and a group with at most 64 servers is solved exactly.
func (w *weaver) prove(forced, best []int32, steps *budget) ([]int32, int) {
	w.reset(forced)
	var demands [][][]int32 // by open client and path: the servers to add
	groups := newUnionFind(len(w.Edges))
	// Paths are kept in memory, so their number is limited by more than the steps.
	listing := steps.share(min(steps.left/2, 1<<22))
	for _, e := range w.clients {
		if !listing.spend(w.takeWork()) {
			return best, 0
		}
		if w.spans(e) {
			continue
		}
		paths := w.paths(e, listing)
		for _, path := range paths {
			for _, server := range path {
				groups.join(server, paths[0][0])
			}
		}
		demands = append(demands, paths)
	}
	if listing.spent() {
		return best, 0
	}
	group := func(paths [][]int32) int32 { return groups.find(paths[0][0]) }
	slices.SortStableFunc(demands, func(a, b [][]int32) int { return int(group(a) - group(b)) })
	known := map[int32][]int32{}
	for _, e := range best {
		known[groups.find(e)] = append(known[groups.find(e)], e)
	}
	answer, lower := slices.Clone(forced), len(forced)
	for len(demands) > 0 {
		size := 1
		for size < len(demands) && group(demands[size]) == group(demands[0]) {
			size++
		}
		chosen, bound := solveGroup(demands[:size], known[group(demands[0])], steps.portion(size, len(demands)))
		answer, lower, demands = append(answer, chosen...), lower+bound, demands[size:]
	}
	return answer, lower
}

// paths lists the missing servers of each simple path within the stretch that spans a client.
func (w *weaver) paths(client int32, steps *budget) (paths [][]int32) {
	visited, missing := []int32{w.Edges[client].From}, []int32(nil)
	var extend func()
	extend = func() {
		links := w.usable.sides[0].links[visited[len(visited)-1]]
		if !steps.spend(len(links)) {
			return
		}
		for _, l := range links {
			before := len(missing)
			if !w.has[l.edge] {
				missing = append(missing, l.edge)
			}
			if l.to == w.Edges[client].To {
				steps.spend(16)
				paths = append(paths, slices.Clone(missing))
			} else if len(visited) < w.Stretch && !slices.Contains(visited, l.to) {
				visited = append(visited, l.to)
				extend()
				visited = visited[:len(visited)-1]
			}
			missing = missing[:before]
		}
	}
	extend()
	return paths
}

// solveGroup returns the best servers that it finds, no more than known, and a lower bound.
func solveGroup(demands [][][]int32, known []int32, steps *budget) ([]int32, int) {
	var servers []int32
	search := &groupSearch{limit: len(known), steps: steps}
	for _, paths := range demands {
		masks := make([]uint64, len(paths))
		for i, path := range paths {
			for _, server := range path {
				bit := slices.Index(servers, server)
				if bit < 0 {
					bit = len(servers)
					servers = append(servers, server)
					if bit == 64 {
						return known, 1
					}
				}
				masks[i] |= 1 << bit
			}
		}
		search.demands = append(search.demands, masks)
	}
	lower, _ := search.assess(0, 0)
	search.branch(0, 0)
	if !steps.spent() {
		lower = search.limit
	}
	if search.best == 0 {
		return known, lower
	}
	var chosen []int32
	for bit, server := range servers {
		if search.best>>bit&1 != 0 {
			chosen = append(chosen, server)
		}
	}
	return chosen, lower
}

// groupSearch is a branch and bound over sets of at most 64 servers.
type groupSearch struct {
	demands [][]uint64 // by client: its paths
	best    uint64
	limit   int // only smaller sets are of interest
	steps   *budget
}

// assess returns a lower bound on the servers still to take, from clients that share none, and a
// server to branch on: one of the cheapest path of the client with the fewest paths left.
func (g *groupSearch) assess(taken, refused uint64) (needed int, server uint64) {
	var claimed uint64
	fewest := 0
	for _, paths := range g.demands {
		g.steps.spend(len(paths))
		var touched, cheapest uint64
		options := 0
		for _, path := range paths {
			if path&refused == 0 {
				missing := path &^ taken
				options++
				if options == 1 || bits.OnesCount64(missing) < bits.OnesCount64(cheapest) {
					cheapest = missing
				}
				touched |= missing
			}
		}
		if options == 0 {
			return g.limit, 0
		}
		if cheapest == 0 {
			continue
		}
		if touched&claimed == 0 {
			needed, claimed = needed+bits.OnesCount64(cheapest), claimed|touched
		}
		if server == 0 || options < fewest {
			server, fewest = cheapest&-cheapest, options
		}
	}
	return needed, server
}

func (g *groupSearch) branch(taken, refused uint64) {
	switch needed, server := g.assess(taken, refused); {
	case bits.OnesCount64(taken)+needed >= g.limit || g.steps.spent():
	case server == 0:
		g.best, g.limit = taken, bits.OnesCount64(taken)
	default:
		g.branch(taken|server, refused)
		g.branch(taken, refused|server)
	}
}
