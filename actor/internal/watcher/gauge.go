package watcher

import (
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/internal/watch"
)

// fan is how many numbers each one of a gauge's higher levels folds.
const fan = 32

// gauge keeps a measure up to date. Its shares are the leaves of a tree, so a change costs a path, and the
// order in which changes come has no effect on how a sum is rounded.
type gauge struct {
	*watch.Measure

	levels [][]float64 // the shares first, and the one folded number last
	stale  [][]bool    // parallel to the levels above the first
	queue  []int32     // scratch
}

func newGauge(m *watch.Measure, n int) *gauge {
	g := &gauge{Measure: m, levels: [][]float64{make([]float64, n)}}
	for size := n; size > 1 || len(g.levels) == 1; {
		size = (size + fan - 1) / fan
		g.levels, g.stale = append(g.levels, make([]float64, size)), append(g.stale, make([]bool, size))
	}
	return g
}

func (g *gauge) value() float64 { return g.levels[len(g.levels)-1][0] }

// refold works out the levels above some shares that were set.
func (g *gauge) refold(changed []int32) {
	for level, stale := range g.stale {
		above := g.queue[:0] // it may be the same memory as changed, and stays behind it
		for _, i := range changed {
			if !stale[i/fan] {
				stale[i/fan] = true
				above = append(above, i/fan)
			}
		}
		below := g.levels[level]
		for _, i := range above {
			stale[i] = false
			g.levels[level+1][i] = g.fold(below[int(i)*fan : min(len(below), int(i+1)*fan)])
		}
		changed, g.queue = above, above
	}
}

func (g *gauge) fold(numbers []float64) float64 {
	folded := math.NaN()
	if g.Fold == watch.Sum {
		folded = 0
	}
	for _, x := range numbers {
		switch {
		case math.IsNaN(x):
		case g.Fold == watch.Sum:
			folded += x
		case math.IsNaN(folded), g.Fold == watch.Least && x < folded, g.Fold == watch.Greatest && x > folded:
			folded = x
		}
	}
	return folded
}

// makers returns the vertices that make the measure what it is.
func (g *gauge) makers() (vertices []int) {
	for v, share := range slices.All(g.levels[0]) {
		if g.Fold == watch.Sum && share != 0 && !math.IsNaN(share) || g.Fold != watch.Sum && share == g.value() {
			vertices = append(vertices, v)
		}
	}
	return vertices
}
