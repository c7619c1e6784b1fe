package verify_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

const far = 1000

func build(t *testing.T, n int, edges [][2]int) *graph.Graph {
	t.Helper()
	g, err := graph.FromEdges(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func table(columns map[string][]int) *node.Outputs {
	outputs := &node.Outputs{}
	for name, values := range columns {
		outputs.Columns = append(outputs.Columns, node.Column{Name: name, Values: values})
	}
	return outputs
}

// distances is Floyd and Warshall's, over the edges inside clusters if any are given.
func distances(g *graph.Graph, cluster []int) [][]int {
	d := make([][]int, g.Order())
	for v := range d {
		d[v] = slices.Repeat([]int{far}, len(d))
		d[v][v] = 0
	}
	for u, v := range g.Edges() {
		if cluster == nil || cluster[u] == cluster[v] {
			d[u][v], d[v][u] = 1, 1
		}
	}
	for w := range d {
		for u := range d {
			for v := range d {
				d[u][v] = min(d[u][v], d[u][w]+d[w][v])
			}
		}
	}
	return d
}

// instance returns a random graph, often with hubs, and clusters that are mostly connected.
func instance(t *testing.T, r *rand.Rand) (*graph.Graph, []int) {
	t.Helper()
	n := 1 + r.IntN(60)
	cluster, hubs, joining := make([]int, n), r.IntN(3), r.Float64()
	var edges [][2]int
	for v := range n {
		cluster[v] = v + 1
		if v == 0 || r.IntN(30) == 0 {
			continue
		}
		parent := max(0, v-1-r.IntN(4))
		if hubs > 0 && r.IntN(5) > 0 {
			parent = r.IntN(min(v, hubs))
		}
		edges = append(edges, [2]int{parent + 1, v + 1})
		if r.IntN(4) == 0 {
			edges = append(edges, [2]int{r.IntN(v) + 1, v + 1})
		}
		if r.Float64() < joining {
			cluster[v] = cluster[parent]
		} else if r.IntN(25) == 0 {
			cluster[v] = cluster[r.IntN(v)]
		}
	}
	return build(t, n, edges), cluster
}

func TestDecompositionAgreesWithBruteForce(t *testing.T) {
	valid := 0
	for seed := range uint64(1000) {
		r := rand.New(rand.NewPCG(seed, 1))
		g, cluster := instance(t, r)
		n, width := g.Order(), r.IntN(8)
		promise := verify.Promise{Separation: 2 + r.IntN(4), Weak: r.IntN(2) == 0, Levels: 3, Diameter: func(l int) int { return width + l }}
		label, level := make([]int, n), make([]int, n)
		for v := range n {
			label[v], level[v] = 1+r.IntN(n*n/2+1), 1+r.IntN(3)
			label[v], level[v] = label[cluster[v]-1], level[cluster[v]-1]
		}
		inG, inside := distances(g, nil), distances(g, cluster)
		if promise.Weak {
			inside = inG
		}
		narrow, separated, diameter, hDegree, near := true, true, 0, 0, map[int]map[int]bool{}
		for u := range n {
			if near[cluster[u]] == nil {
				near[cluster[u]] = map[int]bool{}
			}
			for v := range n {
				if cluster[u] == cluster[v] {
					diameter, narrow = max(diameter, inside[u][v]), narrow && inside[u][v] <= width+level[u]
				} else if inG[u][v] < promise.Separation {
					separated = separated && label[u] != label[v]
					if level[v] >= level[u] {
						near[cluster[u]][cluster[v]] = true
					}
				}
			}
			hDegree = max(hDegree, len(near[cluster[u]]))
		}
		report := verify.Decomposition(g, table(map[string][]int{"cluster": cluster, "label": label, "level": level}), promise)
		if report.Valid() != (narrow && separated) || int(report.Metrics["h_degree"]) != hDegree || (narrow && int(report.Metrics["diameter"]) != diameter) {
			t.Fatalf("seed %d: want narrow %v, separated %v, diameter %d, H-degree %d; got %+v", seed, narrow, separated, diameter, hDegree, report)
		}
		if report.Valid() {
			valid++
		}
	}
	if valid < 100 || valid > 900 {
		t.Fatalf("%d of 1000 were valid: the cases are one-sided", valid)
	}
}

func TestPartitionAndFloodAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 2))
		g, cluster := instance(t, r)
		split := verify.Split{Radius: r.IntN(5), Hops: 1 + r.IntN(3), Degree: float64(r.IntN(60)), Clusters: far, Certain: true}
		inG, inside, radius, degree := distances(g, nil), distances(g, cluster), 0, 0
		value := make([]int, g.Order())
		for v := range cluster {
			others := -1
			for u, d := range inG[v] {
				if d <= split.Hops {
					others, value[v] = others+1, u+1
				}
			}
			if cluster[v]%2 == 0 {
				cluster[v], degree = 0, max(degree, others)
			} else {
				radius = max(radius, inside[v][cluster[v]-1])
			}
		}
		outputs := table(map[string][]int{"cluster": cluster, "value": value})
		report := verify.Partition(g, outputs, split)
		if report.Valid() != (radius <= split.Radius && degree <= int(split.Degree)) || int(report.Metrics["degree"]) != degree {
			t.Fatalf("seed %d: want radius %d, degree %d; got %+v", seed, radius, degree, report)
		}
		params, err := node.Protocol{Params: []node.Param{{Name: "rounds"}}}.Bind(node.Args{"rounds": strconv.Itoa(split.Hops)}, node.NetworkOf(g))
		if err != nil {
			t.Fatal(err)
		}
		right := verify.Flood(g, params, outputs)
		value[r.IntN(len(value))]--
		if wrong := verify.Flood(g, params, outputs); !right.Valid() || wrong.Valid() {
			t.Fatalf("seed %d: flood gave %+v and %+v", seed, right, wrong)
		}
	}
}

func TestLongFloodsAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 3))
		n, hops := 30+r.IntN(30), r.IntN(9)
		edges := make([][2]int, n+r.IntN(n))
		for i := range edges {
			edges[i] = [2]int{1 + r.IntN(n), 1 + r.IntN(n)}
		}
		g, value := build(t, n, edges), make([]int, n)
		for v, row := range distances(g, nil) {
			for u, d := range row {
				if d <= hops {
					value[v] = u + 1
				}
			}
		}
		params, err := node.Protocol{Params: []node.Param{{Name: "rounds"}}}.Bind(node.Args{"rounds": strconv.Itoa(hops)}, node.NetworkOf(g))
		if err != nil {
			t.Fatal(err)
		}
		outputs := table(map[string][]int{"value": value})
		if report := verify.Flood(g, params, outputs); !report.Valid() {
			t.Fatalf("seed %d: the right values gave %+v", seed, report)
		}
		for v := range value {
			value[v]++
			if report := verify.Flood(g, params, outputs); report.Valid() {
				t.Fatalf("seed %d: a wrong value at vertex %d passed", seed, v+1)
			}
			value[v]--
		}
	}
}

func TestWrongColumnsFail(t *testing.T) {
	g := build(t, 3, [][2]int{{1, 2}, {2, 3}})
	promise := verify.Promise{Separation: 2, Levels: 2, Diameter: func(int) int { return 1 }, FirstFit: true}
	passes := func(name string, values []int) bool {
		columns := map[string][]int{"cluster": {1, 1, 3}, "label": {1, 1, 2}, "level": {2, 2, 1}, "color": {1, 2, 1}}
		columns[name] = values
		a, b := verify.Decomposition(g, table(columns), promise), verify.Coloring(g, table(columns))
		return a.Valid() && b.Valid()
	}
	if !passes("other", nil) {
		t.Fatal("a right answer failed")
	}
	for name, wrong := range map[string][][]int{
		"cluster": {{1, 1, 0}, {1, 1, 2}, {1, 1, math.MaxInt}},
		"label":   {{1, 1, 1}, {1, 3, 2}},
		"level":   {{1, 2, 1}, {1, 1, math.MaxInt}},
		"color":   {{1, 2, 2}, {0, 1, 2}},
	} {
		for _, values := range append(wrong, []int{1}, []int{1, 1, math.MinInt}) {
			if passes(name, values) {
				t.Errorf("%s %v passed", name, values)
			}
		}
	}
}

// No search on a cycle rules out another, so it exhausts the budget.
func TestAnUpperBoundIsMarkedAndDecidesNothing(t *testing.T) {
	const n = 4000
	edges := make([][2]int, n)
	for v := range n {
		edges[v] = [2]int{v + 1, (v+1)%n + 1}
	}
	g, outputs := build(t, n, edges), table(map[string][]int{"cluster": slices.Repeat([]int{1}, n)})
	for _, limit := range []int{n/2 - 1, n / 2, n} {
		report := verify.Decomposition(g, outputs, verify.Promise{Separation: 2, Diameter: func(int) int { return limit }})
		check := report.Checks[len(report.Checks)-1]
		if check.OK != (limit >= n/2) || check.Measured < n/2 || check.UpperBound != (check.Measured > n/2) {
			t.Errorf("limit %d: %+v", limit, check)
		}
	}
}

// A search through the hub for each cluster would take billions of steps here.
func TestClustersAroundAHub(t *testing.T) {
	const leaves = 50000
	var edges [][2]int
	cluster, label := make([]int, leaves+2), make([]int, leaves+2) // the last vertex is isolated
	for v := range cluster {
		cluster[v] = v + 1
		if v >= 1 && v <= leaves {
			edges, cluster[v] = append(edges, [2]int{1, v + 1}), v+v%2
		}
		label[v] = cluster[v]
	}
	g, outputs := build(t, leaves+2, edges), table(map[string][]int{"cluster": cluster, "label": label})
	for separation := 2; separation <= 5; separation++ {
		report := verify.Decomposition(g, outputs, verify.Promise{Separation: separation, Weak: true, Diameter: func(int) int { return 2 }})
		if !report.Valid() || report.Metrics["h_degree"] != leaves/2 || report.Metrics["diameter"] != 2 {
			t.Errorf("separation %d: %+v", separation, report)
		}
	}
}
