package medium

import (
	"cmp"
	"slices"
)

// cells cuts the unit square into rows no lower than the range, and keeps each row's vertices in order from left
// to right. So those in range of a vertex are close to it in its own row and the two beside it, even where
// many start in one spot. The columns only serve to sort the rows, and make about a cell for each vertex.
type cells struct {
	reach         float64
	rows, columns int
	first         []int32 // by cell, row after row: where its members start
	members       []member
}

type member struct {
	Point
	vertex int32
}

func newCells(n int, reach float64) cells {
	rows := max(1, int(min(float64(n), 0.999/reach))) // the margin is for rounding
	columns := max(1, n/rows)
	return cells{reach: reach, rows: rows, columns: columns, first: make([]int32, rows*columns+2), members: make([]member, n)}
}

func (c *cells) of(p Point) int {
	return min(c.rows-1, int(p.Y*float64(c.rows)))*c.columns + min(c.columns-1, int(p.X*float64(c.columns)))
}

// fill is a counting sort of the vertices by cell, and then a sort of each cell.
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
	for cell := range c.rows * c.columns {
		if members := c.members[c.first[cell]:c.first[cell+1]]; len(members) > 1 {
			slices.SortFunc(members, func(a, b member) int { return cmp.Compare(a.X, b.X) })
		}
	}
}

// row returns the members of a row, and none past the last.
func (c *cells) row(y int) []member {
	if y == c.rows {
		return nil
	}
	return c.members[c.first[y*c.columns]:c.first[(y+1)*c.columns]]
}

// appendPairs compares each vertex with those close after it in its own row, and those close to it in the next.
func (c *cells) appendPairs(pairs [][2]int32) [][2]int32 {
	width := c.reach * 1.001
	for y := range c.rows {
		row, below := c.row(y), c.row(y+1)
		for i, m := range row {
			for len(below) > 0 && m.X-below[0].X > width {
				below = below[1:]
			}
			pairs = m.appendPairs(pairs, row[i+1:], width, c.reach*c.reach)
			pairs = m.appendPairs(pairs, below, width, c.reach*c.reach)
		}
	}
	return pairs
}

// appendPairs stops at the first of the others that is more than a width to the right.
func (m member) appendPairs(pairs [][2]int32, others []member, width, square float64) [][2]int32 {
	for _, other := range others {
		if other.X-m.X > width {
			break
		}
		if m.squareTo(other.Point) <= square {
			pairs = append(pairs, [2]int32{min(m.vertex, other.vertex), max(m.vertex, other.vertex)})
		}
	}
	return pairs
}
