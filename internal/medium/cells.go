package medium

import "math"

// cells cuts the unit square into squares no smaller than the range, and no more of them than there are
// vertices. So those in range of a vertex are in its own cell or one beside it.
type cells struct {
	side    int
	first   []int32 // by cell, row after row: where its members start
	members []member
}

type member struct {
	Point
	vertex int32
}

func newCells(n int, reach float64) cells {
	side := max(1, int(min(math.Sqrt(float64(n)), 0.999/reach))) // the margin is for rounding
	return cells{side: side, first: make([]int32, side*side+2), members: make([]member, n)}
}

func (c *cells) of(p Point) int {
	return min(c.side-1, int(p.Y*float64(c.side)))*c.side + min(c.side-1, int(p.X*float64(c.side)))
}

// fill is a counting sort of the vertices by cell.
func (c *cells) fill(positions []Point) {
	clear(c.first)
	for _, p := range positions {
		c.first[c.of(p)+2]++
	}
	for cell := 2; cell < len(c.first); cell++ {
		c.first[cell] += c.first[cell-1]
	}
	for v, p := range positions {
		next := &c.first[c.of(p)+1]
		c.members[*next] = member{p, int32(v)}
		*next++
	}
}

// appendPairs compares each vertex with those after it in its own cell and the next, and with the three cells in the next row.
func (c *cells) appendPairs(pairs [][2]int32, square float64) [][2]int32 {
	for cell := range c.side * c.side {
		x := cell % c.side
		left, right := min(x, 1), min(c.side-1-x, 1)
		var below []member
		if under := cell + c.side; under < c.side*c.side {
			below = c.members[c.first[under-left]:c.first[under+right+1]]
		}
		for i := c.first[cell]; i < c.first[cell+1]; i++ {
			pairs = c.members[i].appendPairs(pairs, c.members[i+1:c.first[cell+right+1]], square)
			pairs = c.members[i].appendPairs(pairs, below, square)
		}
	}
	return pairs
}

func (m member) appendPairs(pairs [][2]int32, others []member, square float64) [][2]int32 {
	for _, other := range others {
		if m.squareTo(other.Point) <= square {
			pairs = append(pairs, [2]int32{min(m.vertex, other.vertex), max(m.vertex, other.vertex)})
		}
	}
	return pairs
}
