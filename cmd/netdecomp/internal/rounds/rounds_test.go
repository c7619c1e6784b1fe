package rounds

import (
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/chart"
)

// curveOf follows a run whose rounds have the given numbers, and as many messages and as high a series.
func curveOf(position int, result *actor.Result, played ...int) *Curve {
	f := Follow(position)
	for _, round := range played {
		f.See(actor.Round{Round: round, Messages: round, Series: []actor.Sample{{Value: float64(round)}}})
	}
	return f.End(result)
}

func TestCurvesFillIdleRoundsAndOutlastTheirRuns(t *testing.T) {
	ended, series := &actor.Result{}, len(traffic)
	merged := func(curves ...*Curve) *Curve {
		all := &Curve{}
		for _, c := range curves {
			all.Merge(c)
		}
		return all
	}
	for name, c := range map[string]struct {
		curve *Curve
		means []float64
	}{
		"traffic":       {curveOf(0, ended, 1, 3, 3), []float64{1, 0, 6}},
		"series":        {curveOf(series, ended, 1, 3, 3), []float64{1, 1, 3}},
		"a shorter run": {merged(curveOf(series, ended, 1), curveOf(series, ended, 1, 2, 3)), []float64{1, 1.5, 2}},
		"a failed run":  {merged(curveOf(series, ended, 1, 2, 3), curveOf(series, nil, 1)), []float64{1, 2, 3}},
	} {
		same := func(p chart.Point, mean float64) bool { return p.Y.Mean == mean }
		if points := c.curve.Line("").Points; !slices.EqualFunc(points, c.means, same) {
			t.Errorf("%s: got %v, want the means %v", name, points, c.means)
		}
	}
}

func TestALongRunHasFewPointsAndKeepsItsPeak(t *testing.T) {
	const last = 1 << 30
	curve := curveOf(0, &actor.Result{}, 1, 5000)
	curve.Merge(curveOf(0, &actor.Result{}, 7, last))
	points := curve.Line("").Points
	if len(points) > mostCells || points[0].Y.High != 5000 || points[len(points)-1].Y.High != last {
		t.Errorf("%d points, from %v to %v", len(points), points[0], points[len(points)-1])
	}
}
