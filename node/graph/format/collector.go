package format

import (
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// collector takes what a parser finds.
type collector struct {
	graph.Builder
	values

	options     Options
	orientation orientation
	edges       int
	weights     int    // edges that have a weight or other values
	standIn     string // the value of the edges that is their weight if none is called so
	spelt       bool   // some edge came as text
	guesses     []string

	// For formats in which each edge says whether it is directed.
	arcs, mirrored int

	// doubt is a first row that was read as an edge, and is suspect if its names occur nowhere else.
	doubt *row

	echoes echoes
	counts *leadingCounts // a first row that is held back

	hashNames bool // a line that starts with a name such as #go is an edge
}

// orientation is what a file says about the order of an edge's ends.
type orientation int

const (
	undirected orientation = iota
	directed
	unstated // the order is a direction if the user says so
)

// count notes an edge that is about to be added.
func (c *collector) count() {
	c.edges++
	c.latest = c.added
	c.added++
}

func (c *collector) intEdge(u, v int64) {
	c.count()
	if c.counts != nil {
		c.counts.note(u, v)
	}
	c.AddIntEdge(u, v)
}

func (c *collector) edge(u, v string) {
	c.count()
	c.spelt = true
	if c.counts != nil {
		c.counts.noteNames(u, v)
	}
	c.AddEdge(u, v)
}

// link adds an edge or an arc of a file that may have both.
func (c *collector) link(u, v string, arc bool) {
	c.edge(u, v)
	switch {
	case u == v:
	case arc:
		c.orientation = directed
		c.arcs++
	case c.options.Directed:
		c.mirrored++
		c.edge(v, u)
		c.latest-- // its values are those of both
	}
}

func (c *collector) guess(format string, args ...any) {
	c.guesses = append(c.guesses, fmt.Sprintf(format, args...))
}

// checkRoom refuses to read on if what has been read could not be built, or little memory is left.
func (c *collector) checkRoom() error {
	if c.Scratch != "" {
		return limits.CheckCounts(0, float64(c.edges))
	}
	if err := limits.Check(0, float64(c.edges), float64(c.edges)); err != nil {
		return err
	}
	return memory.Check("reading on", 32*checkEvery)
}

func (c *collector) finish(format *format) (*graph.Graph, Info, error) {
	c.echoes.settle(c)
	if c.counts != nil {
		taken, err := c.counts.settle(c, format)
		if err != nil {
			return nil, Info{}, err
		}
		if taken {
			format = &countedEdges
		}
	}
	c.Directed = c.options.Directed && c.orientation != undirected
	c.nameWeights()
	weighted, err := c.keepWeights()
	if err != nil {
		return nil, Info{}, err
	}
	g, dropped, err := c.Build()
	if err != nil {
		return nil, Info{}, err
	}
	if g.Order() == 0 {
		return nil, Info{}, errors.New("the graph is empty: it has no vertices")
	}
	if c.doubt != nil && c.doubt.standsAlone(g) {
		question := fmt.Sprintf("line %d may be a header, as %q and %q occur nowhere else", c.doubt.line, c.doubt.cells[0], c.doubt.cells[1])
		if format != &edgeList && dropped.Repeats == 0 {
			return nil, Info{}, fmt.Errorf("%s: say --header yes or --header no", question)
		}
		c.guess("%s; it was read as an edge (--header yes skips it)", question)
	}
	if c.spelt && format.tabular {
		c.noticeOddNames(g)
	}
	info := Info{Format: format.name, Loops: dropped.Loops, Repeats: dropped.Repeats, Weights: c.weights, Guesses: c.guesses}
	switch {
	case !c.Directed && c.mirrored > 0:
		info.Repeats -= c.mirrored
	case c.options.Directed || c.orientation != directed:
	case c.arcs > 0:
		info.Directions = c.arcs
	default:
		info.Directions = g.Size() + dropped.Repeats
	}
	if weighted {
		info.Weights = 0
	}
	return g.WithAttributes(c.attributes(g)...), info, nil
}
