package generate

import (
	"fmt"
	"iter"
	"math"
	"math/bits"

	"github.com/netdecomp/netdecomp/node/graph"
)

// mostInAll is the most vertices whose pairs fit the bits of a word.
const mostInAll = 11

// number picks one of all graphs, counted from 1. With 0 the specification stands for them all.
var number = parameter{name: "number", most: math.MaxInt64, fallback: "0"}

var all = generator{
	name: "all", doc: "for stress, every graph of up to N vertices",
	parameters: []parameter{{name: "n", least: 1, most: mostInAll}, {name: "connected", most: 1, fallback: "0"}, number},
	size:       clique.size,
}

// Many reports whether the specification stands for many graphs, which [Spec.Each] makes.
func (s Spec) Many() bool { return s.generator == &all && s.values[number.name] == 0 }

// Each yields the graphs of a specification. Those of gen:all are all on the vertices 1..n, for each n up to
// its own, by vertices and then by edges.
func (s Spec) Each(options Options) iter.Seq2[*graph.Graph, error] {
	return func(yield func(*graph.Graph, error) bool) {
		if !s.Many() {
			yield(s.BuildWith(options))
			return
		}
		for n, set := range s.edgeSets() {
			if !yield(s.fromSet(n, set, options)) {
				return
			}
		}
	}
}

// Span returns the complete graph of which those of gen:all are parts, and whether they must be connected.
func (s Spec) Span(options Options) (g *graph.Graph, connected bool, err error) {
	if s.generator != &all {
		return nil, false, fmt.Errorf("%s is not gen:all", s)
	}
	n := s.values.int("n")
	g, err = s.fromSet(n, 1<<(n*(n-1)/2)-1, options)
	return g, s.values["connected"] == 1, err
}

// buildNumbered makes the one graph of gen:all that has the specification's number.
func (s Spec) buildNumbered(options Options) (*graph.Graph, error) {
	if s.Many() {
		return nil, fmt.Errorf("gen:all is many graphs, and only stress takes many, as in: netdecomp stress PROTOCOL gen:all,n=%d; number=K picks one", s.values["n"])
	}
	seen := uint64(0)
	for n, set := range s.edgeSets() {
		seen++
		if seen == s.values[number.name] {
			return s.fromSet(n, set, options)
		}
	}
	return nil, fmt.Errorf("generator all: parameter number is %d, and there are only %d such graphs", s.values[number.name], seen)
}

// edgeSets yields the vertices of each graph, and its edges as a bit for each pair.
func (s Spec) edgeSets() iter.Seq2[int, uint64] {
	return func(yield func(int, uint64) bool) {
		anyGraph := s.values["connected"] == 0
		for n := 1; n <= s.values.int("n"); n++ {
			places := n * (n - 1) / 2
			for m := range places + 1 {
				if !anyGraph && m < n-1 {
					continue
				}
				for set := uint64(1)<<m - 1; set < 1<<places; set = nextOfSize(set) {
					if (anyGraph || connects(n, set)) && !yield(n, set) {
						return
					}
				}
			}
		}
	}
}

// nextOfSize returns the next larger word with as many ones, by Gosper's method.
func nextOfSize(set uint64) uint64 {
	if set == 0 {
		return math.MaxUint64
	}
	carried := set + set&-set
	return carried | (set^carried)>>(2+bits.TrailingZeros64(set))
}

// lower returns the neighbours of v that are less than v, as bits.
func lower(set uint64, v int) uint64 { return set >> (v * (v - 1) / 2) & (1<<v - 1) }

func connects(n int, set uint64) bool {
	reached := uint64(1)
	for before := uint64(0); reached != before; {
		before = reached
		for v := range n {
			if star := lower(set, v) | 1<<v; star&reached != 0 {
				reached |= star
			}
		}
	}
	return reached == 1<<n-1
}

func (s Spec) fromSet(n int, set uint64, options Options) (*graph.Graph, error) {
	edges := make([][2]int, 0, bits.OnesCount64(set))
	for v := range n {
		for rest := lower(set, v); rest != 0; rest &= rest - 1 {
			edges = append(edges, [2]int{bits.TrailingZeros64(rest) + 1, v + 1})
		}
	}
	g, err := graph.FromEdges(n, edges)
	if err == nil && options.Weighted && s.values[weights.name] > 0 {
		g = s.weigh(g)
	}
	return g, err
}
