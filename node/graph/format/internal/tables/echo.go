package tables

import (
	"slices"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// echoes holds the rows that spell a header of two columns again. Tables joined end to end have
// such rows, and so does a graph with an edge from "source" to "target".
type echoes struct {
	ends  [2]string
	count int
	line  int  // of the first
	named bool // another row has one of the header's words as a vertex
}

// take looks at a row of data and the ends that it names, and reports whether it spells the header.
func (e *echoes) take(header []string, r row, u, v string) bool {
	if !slices.Equal(r.cells, header) {
		e.named = e.named || len(header) == 2 && (slices.Contains(header, u) || slices.Contains(header, v))
		return false
	}
	// A third column that holds its own name leaves no doubt.
	if len(header) == 2 && u != "" && v != "" {
		e.count++
		if e.count == 1 {
			e.ends, e.line = [2]string{u, v}, r.line
		}
	}
	return true
}

// settle takes the rows for edges if the rest of the file shows that their words are vertices.
func (e *echoes) settle(c *listing) {
	switch {
	case e.count == 0:
	case e.named || scan.IsNumber(e.ends[0]) && scan.IsNumber(e.ends[1]):
		for range e.count {
			c.addNamed(e.ends[0], e.ends[1])
		}
		c.Guess("line %d is the same as the header, and was read as an edge", e.line)
	default:
		c.Guess("line %d repeats the header, and was skipped", e.line)
	}
}
