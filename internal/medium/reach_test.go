package medium

import (
	"math"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph"
)

type params map[string]string

func (p params) Model(name string) string { return p[name] }
func (params) Int(string) int             { return 1 }

func open(t *testing.T, p params, n int, attributes ...graph.Attribute) *Reach {
	t.Helper()
	var b graph.Builder
	b.AddRange(n)
	g, _, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	plan, err := Of(p, g.WithAttributes(attributes...))
	if err != nil {
		t.Fatal(err)
	}
	return plan.Open()
}

func TestThoseInRangeAreNear(t *testing.T) {
	for text, reach := range map[string]float64{"0": 0, "0.01": 0.01, "0.1": 0.1, "0.25": 0.25, "0.4": 0.4, "2": 2} {
		r := open(t, params{MobilityFlag: "waypoint", RangeFlag: text, SpeedFlag: "0.2"}, 150)
		for _, round := range []int{1, 2, 9} {
			r.Advance(round)
			r.Index()
			for v, at := range r.Positions() {
				var want []int32
				for u, other := range r.Positions() {
					if u != v && math.Hypot(at.X-other.X, at.Y-other.Y) <= reach {
						want = append(want, int32(u))
					}
				}
				if got := r.Near(int32(v)); !slices.Equal(got, want) {
					t.Fatalf("range %s, round %d: %v are near vertex %d, not %v", text, round, got, v, want)
				}
			}
		}
	}
}

func TestVerticesMoveAtTheirSpeedWithinTheSquare(t *testing.T) {
	r, straight := open(t, params{MobilityFlag: "waypoint", RangeFlag: "0", SpeedFlag: "0.05"}, 20), 0
	for round := 2; round <= 101; round++ {
		before := slices.Clone(r.Positions())
		r.Advance(round)
		for v, at := range r.Positions() {
			moved := math.Sqrt(at.squareTo(before[v]))
			if moved > 0.05+1e-9 || min(at.X, at.Y) < 0 || max(at.X, at.Y) > 1 {
				t.Fatalf("round %d: a vertex went from %v to %v", round, before[v], at)
			}
			if moved > 0.05-1e-9 {
				straight++
			}
		}
	}
	if straight < 1700 || straight > 1900 { // a leg is 0.52 long on average, so about one step in ten turns
		t.Errorf("%d of 2,000 steps were straight", straight)
	}
}

func TestVerticesStartAtTheirCoordinates(t *testing.T) {
	for _, c := range []struct {
		xs, ys []string
		want   []Point
	}{
		{[]string{"0.25", "1"}, []string{"0.5", "0"}, []Point{{0.25, 0.5}, {1, 0}}},
		{[]string{"-4", "4"}, []string{"10", "12"}, []Point{{0, 0}, {1, 0.25}}},
	} {
		r := open(t, params{MobilityFlag: "waypoint", RangeFlag: "0", SpeedFlag: "1"}, 2, graph.Attribute{Name: "x", Texts: c.xs}, graph.Attribute{Name: "y", Texts: c.ys})
		r.Advance(1)
		if !slices.Equal(r.Positions(), c.want) {
			t.Errorf("they start at %v, not %v", r.Positions(), c.want)
		}
	}
}

func TestContactsCountOnceInAnyOrder(t *testing.T) {
	p := params{ContactsFlag: "round,vertex,other\n9,3,1\n2,2,1\n9,2,3\n2,1,2\n5,2,2\n"}
	r := open(t, p, 3)
	if want := []Contact{{2, [2]int32{0, 1}}, {9, [2]int32{0, 2}}, {9, [2]int32{1, 2}}}; !slices.Equal(r.plan.Contacts, want) {
		t.Fatalf("the contacts are %v, not %v", r.plan.Contacts, want)
	}
	r.Advance(2)
	r.Index()
	r.Advance(r.plan.Next(2))
	r.Index()
	last, err := LastContact(p)
	if !slices.Equal(r.Near(2), []int32{0, 1}) || !slices.Equal(r.Near(0), []int32{2}) || r.plan.Next(9) != 0 || last != 9 || err != nil {
		t.Errorf("round 9 has the pairs %v, and the last is %d (%v)", r.Pairs, last, err)
	}
}
