package graph_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/node/graph"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func build(t testing.TB, b *graph.Builder) (*graph.Graph, graph.Dropped) {
	t.Helper()
	g, dropped, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g, dropped
}

func TestNamesAreSortedAndKeptAsTyped(t *testing.T) {
	for _, sorted := range []string{
		"1 2 3", "0 1 2", "1 2 4", "2 10 64 1000",
		"-9223372036854775808 -5 0 3 268435456 268435457 9223372036854775807",
		"-99999999999999999999 -10 -09 -9 +0 -0 0 +7 007 7 10 99999999999999999999",
		"-1 10 9 9000000000 B a é",
	} {
		names := strings.Fields(sorted)
		var b graph.Builder
		for i := len(names) - 1; i > 0; i-- {
			b.AddEdge(names[i], names[i-1])
		}
		g, _ := build(t, &b)
		if g.Order() != len(names) || g.Size() != len(names)-1 {
			t.Fatalf("%s: %d vertices and %d edges", sorted, g.Order(), g.Size())
		}
		for v, name := range names {
			if index, ok := g.Index(name); g.Name(v) != name || !ok || index != v {
				t.Errorf("%s: vertex %d is %q, and %q is at %d (%t)", sorted, v, g.Name(v), name, index, ok)
			}
			if _, ok := g.Port(v, v-1); v > 0 && !ok {
				t.Errorf("%s: %q lost its edge", sorted, name)
			}
		}
		for _, absent := range []string{"", "01", "+1", "5", "-", "z"} {
			if _, ok := g.Index(absent); ok {
				t.Errorf("%s: found %q", sorted, absent)
			}
		}
	}
}

func TestWaysOfAddingNameTheSameVertices(t *testing.T) {
	var b graph.Builder
	b.AddEdge("2", "9000000000")
	b.AddRange(3)
	b.AddIntEdge(9000000000, 2)
	b.AddVertex("7")
	b.AddIntVertex(7)
	b.AddEdge("8", "8")
	g, dropped := build(t, &b)
	if g.Order() != 6 || g.Size() != 1 || dropped != (graph.Dropped{Loops: 1, Repeats: 1}) {
		t.Errorf("%d vertices, %d edges, dropped %+v", g.Order(), g.Size(), dropped)
	}
	g, _ = build(t, &b)
	if g.Order() != 0 {
		t.Errorf("Build left %d vertices in the builder", g.Order())
	}
}

func TestBuilderAgreesWithAMapOfArcs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, size := range [][2]int{{1, 3}, {5, 0}, {9, 200}, {65, 90}, {300, 40000}, {70000, 40000}} {
		for _, directed := range []bool{false, true} {
			b, arcs, want := graph.Builder{Directed: directed}, map[[2]int]graph.Direction{}, graph.Dropped{}
			b.AddRange(size[0])
			for range size[1] {
				u, v := random.IntN(size[0]), random.IntN(size[0])
				b.AddIntEdge(int64(u+1), int64(v+1))
				if u == v {
					want.Loops++
					continue
				}
				if known := arcs[[2]int{u, v}]; known&graph.Out != 0 || known != 0 && !directed {
					want.Repeats++
				}
				arcs[[2]int{u, v}] |= graph.Out
				arcs[[2]int{v, u}] |= graph.In
			}
			g, dropped := build(t, &b)
			if dropped != want || g.Order() != size[0] || 2*g.Size() != len(arcs) || g.Directed() != directed {
				t.Fatalf("%v: %d edges, dropped %+v; want %d, %+v", size, g.Size(), dropped, len(arcs)/2, want)
			}
			checkRows(t, g, arcs)
		}
	}
}

func checkRows(t *testing.T, g *graph.Graph, arcs map[[2]int]graph.Direction) {
	t.Helper()
	for u := range g.Order() {
		row := g.Neighbors(u)
		for port, v := range row {
			want := arcs[[2]int{u, int(v)}]
			if want == 0 || port > 0 && row[port-1] >= v || g.Directed() && g.Directions(u)[port] != want {
				t.Fatalf("port %d of vertex %d is wrong: %v %v", port, u, row, g.Directions(u))
			}
		}
	}
}

func TestFromEdges(t *testing.T) {
	g, err := graph.FromEdges(4, [][2]int{{3, 1}, {1, 2}, {2, 1}, {4, 4}})
	if err != nil {
		t.Fatal(err)
	}
	if g.Order() != 4 || g.Size() != 2 || g.MaxDegree() != 2 || !slices.Equal(g.Neighbors(0), []int32{1, 2}) {
		t.Errorf("%d vertices, %d edges, first row %v", g.Order(), g.Size(), g.Neighbors(0))
	}
	for _, edge := range [][2]int{{0, 1}, {1, 5}} {
		if _, err := graph.FromEdges(4, [][2]int{edge}); err == nil {
			t.Errorf("accepted the edge %v", edge)
		}
	}
	for _, n := range []int{-1, graph.MaxOrder + 1} {
		if _, err := graph.FromEdges(n, nil); err == nil || !strings.Contains(err.Error(), strconv.Itoa(n)) {
			t.Errorf("%d vertices: %v", n, err)
		}
	}
}

// Saved results depend on these bytes.
func TestSHA256FollowsItsDefinition(t *testing.T) {
	const (
		names  = "\x03\x00\x00\x00" + "\x01\x00\x00\x001" + "\x01\x00\x00\x002" + "\x02\x00\x00\x0010"
		first  = "\x00\x00\x00\x00\x01\x00\x00\x00"
		second = "\x01\x00\x00\x00\x02\x00\x00\x00"
	)
	for directed, hashed := range map[bool]string{
		false: "\x00" + names + first + second,
		true:  "\x01" + names + first + "\x01" + second + "\x02",
	} {
		b := graph.Builder{Directed: directed}
		b.AddEdge("10", "2")
		b.AddEdge("1", "2")
		g, _ := build(t, &b)
		if got, want := g.SHA256(), fmt.Sprintf("%x", sha256.Sum256([]byte(hashed))); got != want {
			t.Errorf("directed %t: got %s, want %s", directed, got, want)
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	const n, m = 1_000_000, 5_000_000
	for b.Loop() {
		random := rand.New(rand.NewPCG(1, 2))
		var builder graph.Builder
		builder.AddRange(n)
		for range m {
			builder.AddIntEdge(1+random.Int64N(n), 1+random.Int64N(n))
		}
		build(b, &builder)
	}
}
