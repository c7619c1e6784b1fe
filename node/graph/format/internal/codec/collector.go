package codec

import (
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// Collector takes what a parser finds.
type Collector struct {
	graph.Builder
	values

	Options     Options
	Orientation orientation
	Edges       int
	Weights     int    // edges that have a weight or other values
	StandIn     string // the value of the edges that is their weight if none is called so
	guesses     []string
	contacts    contacts

	// For formats in which each edge says whether it is directed.
	arcs, mirrored int

	Sequel sequel // may be nil
}

// sequel is what a parser can decide only once the file has ended.
type sequel interface {
	// Settle adds what was held back, and returns the format that the file has proved to be in.
	Settle(f *Format) (*Format, error)
	// Review looks at the finished graph, from which so many repeated edges were dropped.
	Review(f *Format, g *graph.Graph, repeats int) error
}

// orientation is what a file says about the order of an edge's ends.
type orientation int

const (
	undirected orientation = iota
	// Directed is for a file that declares its edges to be arcs.
	Directed
	// Unstated is for a file whose order is a direction if the user says so.
	Unstated
)

// count notes an edge that is about to be added.
func (c *Collector) count() {
	c.Edges++
	c.latest = c.Added
	c.Added++
}

// IntEdge adds an edge between vertices that are named by numbers.
func (c *Collector) IntEdge(u, v int64) {
	c.count()
	c.AddIntEdge(u, v)
}

// Edge adds an edge between named vertices.
func (c *Collector) Edge(u, v string) {
	c.count()
	c.AddEdge(u, v)
}

// Link adds an edge or an arc of a file that may have both.
func (c *Collector) Link(u, v string, arc bool) {
	c.Edge(u, v)
	switch {
	case u == v:
	case arc:
		c.Orientation = Directed
		c.arcs++
	case c.Options.Directed:
		c.mirrored++
		c.Edge(v, u)
		c.latest-- // its values are those of both
	}
}

// Guess notes for the user how something unclear was read.
func (c *Collector) Guess(format string, args ...any) {
	c.guesses = append(c.guesses, fmt.Sprintf(format, args...))
}

// CheckRoom refuses to read on if what has been read could not be built, or little memory is left.
func (c *Collector) CheckRoom() error {
	if c.Scratch != "" {
		return limits.CheckCounts(0, float64(c.Edges))
	}
	if err := limits.Check(0, float64(c.Edges), float64(c.Edges)); err != nil {
		return err
	}
	return memory.Check("reading on", 32*scan.CheckEvery)
}

// Finish builds the graph of a file that has ended.
func (c *Collector) Finish(format *Format) (*graph.Graph, Info, error) {
	if c.Sequel != nil {
		settled, err := c.Sequel.Settle(format)
		if err != nil {
			return nil, Info{}, err
		}
		format = settled
	}
	c.Directed = c.Options.Directed && c.Orientation != undirected
	weighted, err := c.KeepWeights()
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
	if c.Sequel != nil {
		if err := c.Sequel.Review(format, g, dropped.Repeats); err != nil {
			return nil, Info{}, err
		}
	}
	info := Info{Format: format.Name, Loops: dropped.Loops, Repeats: dropped.Repeats, Weights: c.Weights, Guesses: c.guesses}
	switch {
	case !c.Directed && c.mirrored > 0:
		info.Repeats -= c.mirrored
	case c.Options.Directed || c.Orientation != Directed:
	case c.arcs > 0:
		info.Directions = c.arcs
	default:
		info.Directions = g.Size() + dropped.Repeats
	}
	if weighted {
		info.Weights = 0
	}
	if c.Options.Time != "" {
		c.contacts.timeline.Separator = c.Separator
		info.Contacts, err = c.contacts.text(g)
		if err != nil {
			return nil, Info{}, err
		}
		info.Repeats, info.Guesses = 0, append(info.Guesses, c.contacts.timeline.Guesses...) // pairs do meet again
	}
	return g.WithAttributes(c.attributes(g)...), info, nil
}
