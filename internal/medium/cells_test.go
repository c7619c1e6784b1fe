package medium

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// huddle returns random points in a square with a side, at the middle of the unit square.
func huddle(n int, side float64) []Point {
	random, points := rand.New(rand.NewPCG(1, 2)), make([]Point, n)
	for v := range points {
		points[v] = Point{0.5 + side*(random.Float64()-0.5), 0.5 + side*(random.Float64()-0.5)}
	}
	return points
}

func TestPairsAreFoundInAHuddleAndAtTheVeryRange(t *testing.T) {
	const step = 1.0 / 1024
	points := huddle(200, 8*step)
	for i := range 25 {
		points = append(points, Point{0.5 + float64(i%5)*step, 0.5 + float64(i/5)*step})
	}
	points = append(points, Point{0, 0}, Point{1, 1}, Point{1, 1})
	for _, reach := range []float64{0, step, 5 * step} {
		var want [][2]int32
		for v, p := range points {
			for u := v + 1; u < len(points); u++ {
				if p.squareTo(points[u]) <= reach*reach {
					want = append(want, [2]int32{int32(v), int32(u)})
				}
			}
		}
		c := newCells(len(points), reach)
		c.fill(points)
		got := c.appendPairs(nil)
		slices.SortFunc(got, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
		if !slices.Equal(got, want) {
			t.Errorf("range %g: found %d pairs, which are not the %d in range", reach, len(got), len(want))
		}
	}
}

// BenchmarkPairs has as many pairs in range whatever the side, and so should take about as long.
func BenchmarkPairs(b *testing.B) {
	const n = 100_000
	for _, side := range []float64{1, 0.001} {
		b.Run(fmt.Sprint("side=", side), func(b *testing.B) {
			points, c := huddle(n, side), newCells(n, 0.003*side)
			var pairs [][2]int32
			for range b.N {
				c.fill(points)
				pairs = c.appendPairs(pairs[:0])
			}
		})
	}
}
