// Package numbered reads and writes the formats that number their vertices: DIMACS, PACE, METIS, Matrix
// Market, Pajek, graph6 and sparse6.
package numbered

import (
	"cmp"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// numberedEdges reads the edges of a format that numbers its vertices and promises a count.
type numberedEdges struct {
	in       *scan.Input
	c        *codec.Collector
	n        int
	promised int
	// offer gives the collector the numbers that follow an edge's ends.
	offer func(c *codec.Collector, numbers scan.Fields, line int)

	listed int // loops too
	loops  int
	looped map[int64]bool
}

func offerWeight(c *codec.Collector, numbers scan.Fields, line int) {
	c.EdgeValue(codec.WeightName, string(numbers.Word()), line)
}

// edge takes the rest of the line: two vertices in 1..n, then at most the given count of numbers.
func (e *numberedEdges) edge(numbers int) error {
	u, err := e.in.Vertex(e.n)
	if err != nil {
		return err
	}
	v, err := e.in.Vertex(e.n)
	if err != nil {
		return err
	}
	e.add(u, v)
	if len(e.in.Line) == 0 {
		return nil
	}
	return e.rest(numbers)
}

func (e *numberedEdges) add(u, v int64) {
	e.c.IntEdge(u, v)
	e.listed++
	if u == v {
		e.loop(v)
	}
}

func (e *numberedEdges) loop(v int64) {
	e.loops++
	if e.looped == nil {
		e.looped = map[int64]bool{}
	}
	e.looped[v] = true
}

// rest takes the numbers after an edge's ends.
func (e *numberedEdges) rest(numbers int) error {
	in, all := e.in, e.in.Line
	e.c.Weights++
	for ; numbers > 0 && len(in.Line) > 0; numbers-- {
		if err := in.Weight(); err != nil {
			return err
		}
	}
	if e.c.Weighing() {
		e.offer(e.c, all, in.Number)
	}
	return in.End()
}

// lines reads the rest of the file as exactly the promised edges, one on each line.
func (e *numberedEdges) lines(mark byte, more bool, edge func() error) error {
	for ; more; more = e.in.NextRecord(mark) {
		if e.listed == e.promised {
			return e.in.Errorf("more than the %s that the header promises", scan.Counted(e.promised, "edge"))
		}
		if err := edge(); err != nil {
			return err
		}
	}
	if e.listed < e.promised {
		return e.in.WrongCount(e.promised, e.listed)
	}
	return nil
}

// checkDistinct accepts a header that counts a repeated undirected edge once. A file that is cut
// short passes only if it has lost nothing but repeats. Only a built graph knows its distinct edges,
// so this builds it and fills the collector again, which no file with a plain count pays for.
func (e *numberedEdges) checkDistinct() error {
	c := e.c
	if e.listed < e.promised {
		return e.in.WrongCount(e.promised, e.listed)
	}
	if _, err := c.KeepWeights(); err != nil {
		return err
	}
	g, dropped, err := c.Build()
	if err != nil {
		return err
	}
	if e.promised != g.Size() && e.promised != g.Size()+len(e.looped) {
		return e.in.Errorf("the header promises %s, but the file lists %d, of which %d differ",
			scan.Counted(e.promised, "edge"), e.listed, g.Size()+len(e.looped))
	}
	c.CloseColumns()
	c.Builder, c.Columns, c.Added, c.Edges = graph.Builder{Scratch: c.Scratch}, nil, 0, 0
	c.AddRange(e.n)
	add := func(u, v int, weight string) {
		c.IntEdge(int64(u+1), int64(v+1))
		if g.Weighted() {
			c.EdgeValue(cmp.Or(c.Options.Weight, codec.WeightName), weight, 0)
		}
	}
	for u, v := range g.Edges() {
		for range 1 + dropped.Repeats { // so that the notice counts what was dropped
			add(u, v, codec.WeightText(g, u, v))
		}
		dropped.Repeats = 0
	}
	for range dropped.Loops {
		add(0, 0, "1")
	}
	return nil
}

// numberedValue gives a named value to the vertex with a number.
func numberedValue(c *codec.Collector, v int64, name string, text []byte, line int) {
	if c.Options.Attributes {
		c.VertexValue(strconv.FormatInt(v, 10), name, string(text), line)
	}
}
