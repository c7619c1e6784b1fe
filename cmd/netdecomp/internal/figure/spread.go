package figure

import (
	"math"
	"slices"
)

// typicalGap returns a distance within which only a tenth of the points have another.
func typicalGap(points []point) float64 {
	gaps := slices.Repeat([]float64{math.Inf(1)}, max(1, len(points)))
	for i, p := range points {
		for j, q := range points[:i] {
			if d := p.minus(q); math.Abs(d.x) < max(gaps[i], gaps[j]) {
				gaps[i], gaps[j] = min(gaps[i], d.length()), min(gaps[j], d.length())
			}
		}
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/10]
}

// spread pushes apart points that are nearer than a gap.
func spread(points []point, gap float64) {
	const mostPasses = 100
	for pass, moved := 0, true; pass < mostPasses && moved; pass++ {
		moved = false
		near := map[[2]int][]int{}
		for i := range points {
			for cell := range around(points[i], point{gap / 2, gap / 2}).cells(gap) {
				for _, j := range near[cell] {
					if lack := gap - points[i].distance(points[j]); lack > 0.5 {
						// The nudge gives a direction to points that coincide.
						push := points[j].towards(points[i].plus(polar(float64(i), 0.01))).times(lack / 2)
						points[i], points[j], moved = points[i].plus(push), points[j].minus(push), true
					}
				}
				near[cell] = append(near[cell], i)
			}
		}
	}
}

// stepOffEdges moves vertices away from edges that would seem to end in them. A large or dense graph
// has no room for that.
func (f *Figure) stepOffEdges(points []point) {
	const mostArcs, passes = 300, 40
	var lines []edge // by positions among the drawn
	for i, v := range f.drawn {
		for _, u := range f.network.Outline.Neighbors(v) {
			if j, drawn := slices.BinarySearch(f.drawn, int(u)); drawn && i < j {
				lines = append(lines, edge{i, j})
			}
		}
	}
	if 2*len(lines) > mostArcs || len(points) > mostArcs {
		return
	}
	for range passes {
		for _, e := range lines {
			for i, p := range points {
				lack := 2*f.radius - p.fromSegment(points[e.u], points[e.v])
				if i == e.u || i == e.v || lack <= 0 {
					continue
				}
				side, offset := points[e.u].towards(points[e.v]).right(), p.minus(points[e.u])
				push := side.times(math.Copysign(lack/3, side.x*offset.x+side.y*offset.y))
				points[i], points[e.u], points[e.v] = p.plus(push), points[e.u].minus(push), points[e.v].minus(push)
			}
		}
		spread(points, 4.4*f.radius)
	}
}
