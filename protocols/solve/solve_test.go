package solve_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/protocols/solve"
)

// Each solver must be valid and soundly bounded at any effort, and optimal at the last.
var efforts = []solve.Effort{{Greedy: true}, {Steps: 0}, {Steps: 300}, {Steps: 5000}, {Steps: 1 << 22}}

func judge(t *testing.T, seed int, effort solve.Effort, quality solve.Quality, value, optimum, start int) {
	t.Helper()
	ample := effort == efforts[len(efforts)-1]
	if quality.Value != value || quality.LowerBound > optimum || value > start || (ample && (value != optimum || !quality.Exact())) {
		t.Fatalf("seed %d, %+v: %+v for an answer of %d, a start of %d and an optimum of %d", seed, effort, quality, value, start, optimum)
	}
}

func maskOf(items []int32) (mask uint) {
	for _, item := range items {
		mask |= 1 << item
	}
	return mask
}

// smallest returns the fewest bits of a valid subset of a mask.
func smallest(all uint, valid func(uint) bool) int {
	best := bits.OnesCount(all)
	for subset := all; subset > 0; {
		subset = (subset - 1) & all
		if bits.OnesCount(subset) < best && valid(subset) {
			best = bits.OnesCount(subset)
		}
	}
	return best
}

func TestCoverAgainstBruteForce(t *testing.T) {
	for seed := range 300 {
		draw := rand.New(rand.NewPCG(uint64(seed), 1))
		problem := solve.Cover{Sets: 1 + draw.IntN(13)}
		for range draw.IntN(40) {
			var options []int32
			for _, set := range draw.Perm(problem.Sets)[:min(problem.Sets, 1+seed%3+draw.IntN(2))] {
				options = append(options, int32(set))
			}
			problem.Options = append(problem.Options, options)
		}
		covers := func(chosen uint) bool {
			return !slices.ContainsFunc(problem.Options, func(options []int32) bool { return maskOf(options)&chosen == 0 })
		}
		optimum, start := smallest(1<<problem.Sets-1, covers), problem.Sets
		for _, effort := range efforts {
			chosen, quality := problem.Solve(effort)
			if !covers(maskOf(chosen)) {
				t.Fatalf("seed %d, %+v: %v is no cover", seed, effort, chosen)
			}
			judge(t, seed, effort, quality, len(chosen), optimum, start)
			if seed%2 == 0 {
				problem.Start, start = chosen, len(chosen)
			}
		}
	}
}

func fits(problem solve.Coloring, colors []int32, v int) bool {
	return !slices.Contains(problem.Forbidden[v], colors[v]) &&
		!slices.ContainsFunc(problem.Neighbors[v], func(u int32) bool { return int(u) < v && colors[u] == colors[v] })
}

func colorable(problem solve.Coloring, colors []int32, k int32) bool {
	for color := range k {
		if next := append(colors[:len(colors):len(colors)], color); fits(problem, next, len(colors)) &&
			(len(next) == len(problem.Neighbors) || colorable(problem, next, k)) {
			return true
		}
	}
	return false
}

func randomColoring(draw *rand.Rand, n int, adjacent func(u, v int) bool) solve.Coloring {
	problem := solve.Coloring{Neighbors: make([][]int32, n), Forbidden: make([][]int32, n)}
	for v := range n {
		for u := range v {
			if adjacent(u, v) && draw.IntN(2) == 0 {
				problem.Neighbors[u], problem.Neighbors[v] = append(problem.Neighbors[u], int32(v)), append(problem.Neighbors[v], int32(u))
			}
		}
	}
	return problem
}

func TestColoringAgainstBruteForce(t *testing.T) {
	for seed := range 300 {
		draw := rand.New(rand.NewPCG(uint64(seed), 2))
		problem := randomColoring(draw, 1+draw.IntN(11), func(int, int) bool { return true })
		for v := range problem.Forbidden {
			if seed%2 == 0 && draw.IntN(2) == 0 {
				problem.Forbidden[v] = []int32{draw.Int32N(3), 3 + draw.Int32N(3)}
			}
		}
		optimum := int32(1)
		for !colorable(problem, nil, optimum) {
			optimum++
		}
		for _, effort := range efforts {
			colors, quality := problem.Solve(effort)
			for v := range colors {
				if !fits(problem, colors, v) {
					t.Fatalf("seed %d, %+v: vertex %d clashes", seed, effort, v)
				}
			}
			judge(t, seed, effort, quality, int(slices.Max(colors))+1, int(optimum), 99)
		}
	}
}

func TestColoringFindsAPlantedOneThatDSATURMisses(t *testing.T) {
	problem := randomColoring(rand.New(rand.NewPCG(1, 3)), 120, func(u, v int) bool { return u%10 != v%10 })
	_, greedy := problem.Solve(solve.Effort{Greedy: true})
	if _, searched := problem.Solve(solve.Effort{Steps: 1 << 23}); greedy.Value <= 10 || searched.Value > 10 {
		t.Errorf("%+v by DSATUR, and %+v by search", greedy, searched)
	}
}

// spanned returns the clients that a set of edges spans, with the given ones.
func spanned(problem solve.Spanner, chosen uint) (clients uint) {
	for i, client := range problem.Edges {
		reached := uint(1) << client.From
		for range problem.Stretch {
			before := reached
			for j, edge := range problem.Edges {
				if edge.Given || chosen>>j&1 != 0 {
					reached |= before >> edge.From & 1 << edge.To
					if !problem.Directed {
						reached |= before >> edge.To & 1 << edge.From
					}
				}
			}
		}
		if client.Client {
			clients |= reached >> client.To & 1 << i
		}
	}
	return clients
}

func TestSpannerAgainstBruteForce(t *testing.T) {
	for seed := range 240 {
		draw := rand.New(rand.NewPCG(uint64(seed), 4))
		problem := solve.Spanner{Vertices: 3 + draw.IntN(5), Stretch: 1 + seed/2%4, Directed: seed%2 == 1}
		var servers uint
		for _, pair := range draw.Perm(problem.Vertices * problem.Vertices) {
			u, v, role := int32(pair/problem.Vertices), int32(pair%problem.Vertices), draw.IntN(8)
			if (u < v || (u > v && problem.Directed)) && len(problem.Edges) < 12 {
				if role > 1 {
					servers |= 1 << len(problem.Edges)
				}
				problem.Edges = append(problem.Edges, solve.Edge{From: u, To: v, Client: role != 2, Given: role == 0, Server: role > 1, Start: role > 1})
			}
		}
		wanted := spanned(problem, servers)
		valid := func(chosen uint) bool { return chosen&^servers == 0 && spanned(problem, chosen) == wanted }
		optimum := smallest(servers, valid)
		for _, effort := range efforts {
			chosen, quality := problem.Solve(effort)
			if !valid(maskOf(chosen)) {
				t.Fatalf("seed %d, %+v: %v is no spanner", seed, effort, chosen)
			}
			judge(t, seed, effort, quality, len(chosen), optimum, bits.OnesCount(servers))
		}
	}
}

func TestDensestStarSpansACliqueWithOneStar(t *testing.T) {
	problem := solve.Spanner{Vertices: 30, Stretch: 2}
	for v := range int32(30) {
		for u := range v {
			problem.Edges = append(problem.Edges, solve.Edge{From: u, To: v, Client: true, Server: true})
		}
	}
	if chosen, quality := problem.Solve(solve.Effort{Greedy: true}); len(chosen) != 29 || !quality.Exact() {
		t.Errorf("%+v", quality)
	}
}
