package rounds

import (
	"math"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/chart"
)

// mostCells bounds a curve's memory. It is more than a plot can tell apart.
const mostCells = 1024

// cell sums up values. The zero cell has none.
type cell struct{ sum, weight, low, high float64 }

func cellOf(value float64) cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return cell{}
	}
	return cell{sum: value, weight: 1, low: value, high: value}
}

func (c *cell) add(other cell, times int) {
	if other.weight == 0 {
		return
	}
	if c.weight == 0 {
		c.low, c.high = other.low, other.high
	}
	c.sum, c.weight = c.sum+other.sum*float64(times), c.weight+other.weight*float64(times)
	c.low, c.high = min(c.low, other.low), max(c.high, other.high)
}

// Curve is the mean and range of a quantity by round, over one run or many. Rounds share cells as
// they grow many, so its size does not depend on their number. The zero Curve has no run.
type Curve struct {
	cells []cell
	shift int  // a cell has 1<<shift rounds
	end   int  // the last round in the cells
	rest  cell // what each round after that has
}

// extend gives the same values to each round up to a last.
func (c *Curve) extend(last int, each cell) {
	for (last-1)>>c.shift >= mostCells {
		c.coarsen()
	}
	for c.end < last {
		at := c.end >> c.shift
		if at == len(c.cells) {
			c.cells = append(c.cells, cell{})
		}
		rounds := min(last-c.end, 1<<c.shift-(c.end-at<<c.shift))
		c.cells[at].add(each, rounds)
		c.end += rounds
	}
}

func (c *Curve) coarsen() {
	for at, old := range c.cells {
		c.cells[at] = cell{}
		c.cells[at/2].add(old, 1)
	}
	c.cells, c.shift = c.cells[:(len(c.cells)+1)/2], c.shift+1
}

// Merge takes in the runs of another curve, which it may lengthen.
func (c *Curve) Merge(other *Curve) {
	c.extend(other.end, c.rest)
	other.extend(c.end, other.rest)
	for at, theirs := range other.cells { // the end decides the shift
		c.cells[at].add(theirs, 1)
	}
	c.rest.add(other.rest, 1)
}

// Line returns the curve for a chart. Rounds without a value have no point.
func (c *Curve) Line(name string) chart.Line {
	line := chart.Line{Name: name}
	for at, values := range c.cells {
		if values.weight == 0 {
			continue
		}
		before := at << c.shift
		middle := float64(before) + float64(1+min(c.end-before, 1<<c.shift))/2
		line.Points = append(line.Points, chart.Point{X: middle, Y: chart.Range{Low: values.low, Mean: values.sum / values.weight, High: values.high}})
	}
	return line
}
