package actortest

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// WithInput returns the suite with an input on each of its graphs. Text gives it for the vertex with
// index v as a table would hold it, and "" for none.
func (s Suite) WithInput(name string, text func(g *graph.Graph, v int) string) Suite {
	s.Graphs = slices.Clone(s.cases())
	for i, c := range s.Graphs {
		input := graph.Attribute{Name: name}
		for v := range c.Graph.Order() {
			input.Texts = append(input.Texts, text(c.Graph, v))
		}
		s.Graphs[i].Graph = c.Graph.WithAttributes(input)
	}
	return s
}

func (s Suite) cases() []Case {
	if s.Graphs == nil {
		return Graphs()
	}
	return s.Graphs
}

// argsOf returns the parameters of the runs with a seed, and the flags for those that the suite chose.
func (s Suite) argsOf(protocol node.Protocol, seed int) (args node.Args, flags string) {
	args = Args(s.Args)
	args["seed"] = strconv.Itoa(seed)
	flags = "--seed " + args["seed"]
	if seed == 1 {
		return args, flags // sorted is the default
	}
	order := "random"
	if seed == 2 {
		order = "reversed"
	}
	for _, name := range launch.Orders(protocol, args) {
		args[name] = order
		flags += " --" + name + " " + order
	}
	return args, flags
}

// heaviest is low, so that many edges tie.
const heaviest = 5

func withWeights(g *graph.Graph, seed int) *graph.Graph {
	draw := rand.New(rand.NewPCG(uint64(seed), 1))
	return g.WithWeights(func(int, int) float64 { return float64(1 + draw.IntN(heaviest)) })
}
