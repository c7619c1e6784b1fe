package generate

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Options says what a graph should have besides its edges, if its specification has it.
type Options struct {
	Weighted    bool // the weights of weights=W
	Directed    bool // the directions of an oriented family
	Coordinates bool // the attributes x and y, in a family that has a natural drawing
}

// weights is a parameter of every generator. Its value is 0 where it is not given.
var weights = parameter{name: "weights", least: 1, most: math.MaxInt32}

// The streams that are drawn from, besides the seed.
const (
	edgeStream = iota + 1
	weightStream
)

func (s Spec) stream(which uint64) *rand.Rand {
	return rand.New(rand.NewPCG(s.values[seed.name], which))
}

// Graph makes the graph of a specification, with any weights and directions that it has.
func Graph(spec string) (*graph.Graph, error) {
	parsed, err := Parse(spec)
	if err != nil {
		return nil, err
	}
	return parsed.Build()
}

// Build makes the graph, with any weights and directions that the specification has.
func (s Spec) Build() (*graph.Graph, error) {
	return s.BuildWith(Options{Weighted: true, Directed: true})
}

// BuildWith makes the graph. Its edges are the same under all options.
func (s Spec) BuildWith(options Options) (*graph.Graph, error) {
	if s.generator == nil {
		return nil, errors.New("the specification is empty")
	}
	if s.generator == &all {
		return s.buildNumbered(options)
	}
	n, m := s.generator.size(s.values)
	weighted := options.Weighted && s.values[weights.name] > 0
	placed := options.Coordinates && s.generator.place != nil
	bytes := n*s.generator.vertexScratch + m*(8+s.generator.scratch)
	if weighted {
		bytes += 16 * m
	}
	if placed {
		bytes += 64 * n
	}
	if err := memory.Check("generating the graph", bytes); err != nil {
		return nil, err
	}
	b := graph.Builder{Directed: options.Directed && s.generator.oriented}
	b.AddRange(int(n))
	s.generator.build(s.values, sketch{s.stream(edgeStream), int(n), &b})
	g, _, err := b.Build()
	if err != nil {
		return nil, err
	}
	if weighted {
		g = s.weigh(g)
	}
	if placed {
		g = s.locate(g)
	}
	return g, nil
}

// weigh hashes the ends of each edge, so its weight depends neither on the others nor on its direction.
func (s Spec) weigh(g *graph.Graph) *graph.Graph {
	key, most := s.stream(weightStream).Uint64(), s.values[weights.name]
	return g.WithWeights(func(u, v int) float64 {
		const golden = 0x9e3779b97f4a7c15 // SplitMix64's step
		pair := uint64(min(u, v))<<32 | uint64(max(u, v))
		return float64(1 + hashBelow(key+pair*golden, most))
	})
}
