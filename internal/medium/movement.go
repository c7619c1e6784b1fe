package medium

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Point is a place in the unit square.
type Point struct{ X, Y float64 }

// squareTo returns the square of a distance. The conversions keep any processor from fusing the operations,
// which would round them in another way.
func (p Point) squareTo(q Point) float64 {
	dx, dy := q.X-p.X, q.Y-p.Y
	return float64(dx*dx) + float64(dy*dy)
}

// Movement is the random waypoint model, without pauses: each vertex goes straight to a random point, and then to the next.
type Movement struct {
	Range, Speed float64
	Seed         uint64
	Starts       []Point // by vertex; nil if all start at random
}

// pairBytes is about what a pair in range takes, with a message each way.
const pairBytes = 100

func movementOf(params Params, g *graph.Graph) (*Movement, error) {
	m := &Movement{Seed: uint64(params.Int("seed"))}
	m.Range, _ = strconv.ParseFloat(params.Model(RangeFlag), 64) // both have been checked
	m.Speed, _ = strconv.ParseFloat(params.Model(SpeedFlag), 64)
	n := float64(g.Order())
	pairs := n * n / 2 * min(1, math.Pi*m.Range*m.Range)
	if err := memory.Check(fmt.Sprintf("a round with about %.0f pairs in range", pairs), pairBytes*pairs); err != nil {
		return nil, fmt.Errorf("%w: choose a smaller --range", err)
	}
	return m, m.readStarts(g)
}

// readStarts takes the graph's coordinates, if it has any. If one is outside the unit square, all are moved
// and scaled alike until they fit. A vertex that has none starts at random.
func (m *Movement) readStarts(g *graph.Graph) error {
	xs, hasX := g.Attribute("x")
	ys, hasY := g.Attribute("y")
	if !hasX || !hasY {
		return nil
	}
	m.Starts = make([]Point, g.Order())
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	var placed []int
	for v := range m.Starts {
		if xs.Texts[v] == "" && ys.Texts[v] == "" {
			m.Starts[v] = m.waypoint(v, 0)
			continue
		}
		x, errX := strconv.ParseFloat(strings.TrimSpace(xs.Texts[v]), 64)
		y, errY := strconv.ParseFloat(strings.TrimSpace(ys.Texts[v]), 64)
		if errX != nil || errY != nil || !(math.Abs(x)+math.Abs(y) < 1e300) {
			return fmt.Errorf("vertex %s cannot start to move: its coordinates %.40q and %.40q are not two numbers", g.Name(v), xs.Texts[v], ys.Texts[v])
		}
		m.Starts[v], placed = Point{x, y}, append(placed, v)
		low, high = Point{min(low.X, x), min(low.Y, y)}, Point{max(high.X, x), max(high.Y, y)}
	}
	if min(low.X, low.Y) >= 0 && max(high.X, high.Y) <= 1 {
		return nil
	}
	extent := max(1, high.X-low.X, high.Y-low.Y)
	for _, v := range placed {
		m.Starts[v] = Point{(m.Starts[v].X - low.X) / extent, (m.Starts[v].Y - low.Y) / extent}
	}
	return nil
}

// waypoint returns where a leg of a vertex's way ends. Leg 0 ends at its start.
func (m *Movement) waypoint(v, leg int) Point {
	const stream = 0x6d6f7665
	word := splitmix.Mix(splitmix.Mix(splitmix.Mix(m.Seed^stream)+uint64(v)) + uint64(leg))
	return Point{float64(word>>32) / (1 << 32), float64(uint32(word)) / (1 << 32)}
}

// crowd is the moving vertices in one round.
type crowd struct {
	Movement

	round     int
	positions []Point
	goals     []Point
	legs      []int
	cells     cells
}

func newCrowd(m Movement, n int) *crowd {
	c := &crowd{Movement: m, round: 1, positions: make([]Point, n), goals: make([]Point, n), legs: make([]int, n), cells: newCells(n, m.Range)}
	for v := range n {
		c.positions[v], c.goals[v], c.legs[v] = m.waypoint(v, 0), m.waypoint(v, 1), 1
	}
	copy(c.positions, m.Starts)
	return c
}

func (c *crowd) walkTo(round int) {
	for ; c.round < round && c.Speed > 0; c.round++ {
		for v := range c.positions {
			c.walk(v)
		}
	}
}

// walk moves a vertex as far as it goes in a round, past any waypoints.
func (c *crowd) walk(v int) {
	at := &c.positions[v]
	for left := c.Speed; ; {
		goal := c.goals[v]
		distance := math.Sqrt(at.squareTo(goal))
		if distance > left {
			at.X += float64((goal.X - at.X) * (left / distance))
			at.Y += float64((goal.Y - at.Y) * (left / distance))
			return
		}
		left -= distance
		c.legs[v]++
		*at, c.goals[v] = goal, c.waypoint(v, c.legs[v])
	}
}

func (c *crowd) appendPairs(pairs [][2]int32) [][2]int32 {
	c.cells.fill(c.positions)
	return c.cells.appendPairs(pairs)
}
