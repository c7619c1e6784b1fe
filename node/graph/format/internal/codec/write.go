package codec

import (
	"bufio"
	"errors"
	"fmt"
	"iter"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Attribute is format.Attribute, which explains the fields.
type Attribute struct {
	Name     string
	Type     string
	OfVertex func(v int) string
	OfEdge   func(u, v int) string
}

// Output ignores errors, because its buffer keeps the first for Flush to return.
type Output struct {
	Buffer     *bufio.Writer
	Attributes []Attribute
	Err        error // any other failure
}

// Values yields the position and value of each attribute of an edge, or of a vertex if u is v.
func (o *Output) Values(u, v int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, a := range o.Attributes {
			value := ""
			if u == v && a.OfVertex != nil {
				value = a.OfVertex(v)
			} else if u != v && a.OfEdge != nil {
				value = a.OfEdge(u, v)
			}
			if value != "" && !yield(i, value) {
				return
			}
		}
	}
}

// Text writes texts as they are.
func (o *Output) Text(parts ...string) {
	for _, part := range parts {
		_, _ = o.Buffer.WriteString(part)
	}
}

// Number writes a value and the byte that follows it.
func (o *Output) Number(value int, after byte) {
	_, _ = o.Buffer.Write(append(strconv.AppendInt(o.Buffer.AvailableBuffer(), int64(value), 10), after))
}

// Pair writes a line that ends with two numbers.
func (o *Output) Pair(prefix string, a, b int) {
	o.Text(prefix)
	o.Number(a, ' ')
	o.Number(b, '\n')
}

// Arcs yields each edge of an undirected graph once, and each arc of a directed one.
func Arcs(g *graph.Graph) iter.Seq2[int, int] {
	if !g.Directed() {
		return g.Edges()
	}
	return func(yield func(int, int) bool) {
		for u := range g.Order() {
			for port, v := range g.Neighbors(u) {
				if g.Directions(u)[port]&graph.Out != 0 && !yield(u, int(v)) {
					return
				}
			}
		}
	}
}

// ArcCount returns how many pairs Arcs yields.
func ArcCount(g *graph.Graph) int {
	count := 0
	for range Arcs(g) {
		count++
	}
	return count
}

// CheckNumbered refuses a graph whose vertices are not named 1..n.
func CheckNumbered(g *graph.Graph) error {
	for v := range g.Order() {
		if name := g.Name(v); name != strconv.Itoa(v+1) {
			return fmt.Errorf("it numbers vertices 1..n and would lose the name %q; use an edge list", name)
		}
	}
	return nil
}

// CheckNumberedUndirected is CheckNumbered for a format that has no directions either.
func CheckNumberedUndirected(g *graph.Graph) error {
	if g.Directed() {
		return errors.New("it would lose the directions; use an edge list")
	}
	return CheckNumbered(g)
}

// CheckAttributes refuses a graph if a language cannot spell the name or a value of an attribute.
func CheckAttributes(g *graph.Graph, language string, fits func(string) bool) error {
	for _, a := range g.Attributes() {
		if !fits(a.Name) {
			return fmt.Errorf("%s cannot hold the attribute %q", language, a.Name)
		}
		for _, text := range a.Texts {
			if !fits(text) {
				return fmt.Errorf("%s cannot hold the value %.40q of the attribute %q", language, text, a.Name)
			}
		}
	}
	return nil
}
