package tables

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

// listing collects a list of edges, some of whose rows only the end of the file explains.
type listing struct {
	*codec.Collector

	// doubt is a first row that was read as an edge, and is suspect if its names occur nowhere else.
	doubt  *row
	echoes echoes
	counts *leadingCounts // a first row that is held back

	untimed error // of the first contact that has no time

	cells [6]string // room for a row, so that a short one needs no allocation

	hashNames bool // a line that starts with a name such as #go is an edge
	spelt     bool // some edge came as text
}

// listingOf returns the one listing of a collector, which detection and the parser share.
func listingOf(c *codec.Collector) *listing {
	l, begun := c.Sequel.(*listing)
	if !begun {
		l = &listing{Collector: c}
		c.Sequel = l
	}
	return l
}

func (c *listing) addNumbered(u, v int64) {
	if c.counts != nil {
		c.counts.note(u, v)
	}
	c.IntEdge(u, v)
}

func (c *listing) addNamed(u, v string) {
	c.spelt = true
	if c.counts != nil {
		c.counts.noteNames(u, v)
	}
	c.Edge(u, v)
}

// Settle decides on the rows that repeat the header, and on a first row that may be counts.
func (c *listing) Settle(f *codec.Format) (*codec.Format, error) {
	if c.untimed != nil {
		return f, c.untimed
	}
	c.echoes.settle(c)
	if c.counts == nil {
		return f, nil
	}
	taken, err := c.counts.settle(c, f)
	if taken {
		return &CountedEdges, err
	}
	return f, err
}

// Review questions a first row that may be a header, and points out odd names.
func (c *listing) Review(f *codec.Format, g *graph.Graph, repeats int) error {
	if c.doubt != nil && c.doubt.standsAlone(g) {
		question := fmt.Sprintf("line %d may be a header, as %q and %q occur nowhere else", c.doubt.line, c.doubt.cells[0], c.doubt.cells[1])
		if f != &EdgeList && repeats == 0 {
			return fmt.Errorf("%s: say --header yes or --header no", question)
		}
		c.Guess("%s; it was read as an edge (--header yes skips it)", question)
	}
	if c.spelt && f.Tabular {
		c.noticeOddNames(g)
	}
	return nil
}
