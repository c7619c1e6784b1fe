package chart

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// logAbove is the ratio of an axis's ends from which it is logarithmic.
const logAbove = 30

// scale chooses an axis's kind, range and ticks from the values on it, which may all be whole.
func scale(axis *plot.Axis, whole bool) {
	if axis.Min > 0 && axis.Max >= logAbove*axis.Min {
		axis.Min, axis.Max = axis.Min/1.3, axis.Max*1.3
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.TickerFunc(func(low, high float64) []plot.Tick {
			return relabel(plot.LogTicks{}.Ticks(low, high))
		})
		axis.Label.Text += " (log scale)"
		return
	}
	if axis.Min == 0 && axis.Max >= logAbove*logAbove/10 {
		axis.Min, axis.Max, axis.Scale = -0.2, axis.Max*1.3, logFromZero{}
		axis.Tick.Marker = plot.TickerFunc(func(_, high float64) []plot.Tick {
			return relabel(append(plot.LogTicks{}.Ticks(1, high), plot.Tick{}))
		})
		axis.Label.Text += " (log scale from 0)"
		return
	}
	linear(axis, whole)
}

// linear gives an axis a margin and round ticks.
func linear(axis *plot.Axis, whole bool) {
	margin := max(axis.Max-axis.Min, math.Abs(axis.Max)/10, 1e-3) / 25
	axis.Min, axis.Max = axis.Min-margin, axis.Max+margin
	axis.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick { return roundTicks(low, high, whole) })
}

// wholeAxes reports for each axis whether all that was measured on it is whole, though a mean may not be.
func (c *Chart) wholeAxes() (x, y bool) {
	x, y = true, true
	for _, points := range c.series {
		for _, point := range points {
			x = x && isWhole(point.X)
			y = y && isWhole(point.Y.Low) && isWhole(point.Y.High)
		}
	}
	return x, y
}

// isWhole allows for the rounding in a mean of equal numbers.
func isWhole(x float64) bool { return math.Abs(x-math.Round(x)) <= 1e-12*math.Abs(x) }

type logFromZero struct{}

func (logFromZero) Normalize(low, high, x float64) float64 {
	return (math.Log1p(x) - math.Log1p(low)) / (math.Log1p(high) - math.Log1p(low))
}

// roundTicks are 1, 2 or 5 times a power of ten apart.
func roundTicks(low, high float64, whole bool) (ticks []plot.Tick) {
	step := math.Pow(10, math.Floor(math.Log10((high-low)/8)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (high-low)/step > 8 {
			step *= factor
		}
	}
	if whole {
		step = max(step, 1)
	}
	for i := math.Ceil(low / step); i*step <= high; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: "?"})
	}
	return relabel(ticks)
}

func relabel(ticks []plot.Tick) []plot.Tick {
	for i, tick := range ticks {
		if tick.Value == 0 {
			ticks[i].Label = "0"
		} else if tick.Label != "" {
			ticks[i].Label = strconv.FormatFloat(tick.Value, 'g', 8, 64)
		}
	}
	return ticks
}
