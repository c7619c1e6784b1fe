package protocols_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
	"github.com/netdecomp/netdecomp/protocols/course"
)

var (
	soakRuns = flag.Int("soak.runs", 500, "how many runs TestSoak makes in all")
	soakSeed = flag.Uint64("soak.seed", 1, "the seed of TestSoak's graphs and parameters")
)

// soakBatch is the most runs on one graph with the same parameters.
const soakBatch = 20

// TestSoak searches each protocol for a failure without faults. "make soak" gives it many more runs.
func TestSoak(t *testing.T) {
	shares := 0
	for _, protocol := range protocols.All() {
		shares += shareOf(protocol)
	}
	given := 0
	for i, protocol := range protocols.All() {
		before := *soakRuns * given / shares
		given += shareOf(protocol)
		runs := *soakRuns*given/shares - before
		t.Run(protocol.Name, func(t *testing.T) { soak(t, protocol, runs, rand.New(rand.NewPCG(*soakSeed, uint64(i)))) })
	}
}

// shareOf gives more runs to protocols that have few stages, and so are quick.
func shareOf(protocol node.Protocol) int {
	quick := []string{"flood", "linial", "random-color", "luby", "matching"}
	if protocol.Family == course.Family || slices.Contains(quick, protocol.Name) {
		return 2
	}
	return 1
}

func soak(t *testing.T, protocol node.Protocol, runs int, draw *rand.Rand) {
	began, graphs, refusals, failures := time.Now(), 0, 0, 0
	for left := runs; left > 0 && failures < 5; {
		g, args, batch := awkwardGraph(protocol, draw), someArgs(protocol, draw), min(left, soakBatch, 1+runs/10)
		if protocol.Name == "token-ring" { // no awkward graph has directions
			g = actortest.Generate(t, "ring,n="+strconv.Itoa(3+draw.IntN(10)))
		}
		failure, err := stress.Search(t.Context(), g, protocol, stress.Options{Args: args, Runs: batch})
		if errors.Is(err, node.ErrInput) && refusals < 1000 { // the graph breaks a premise, or the parameters clash
			refusals++
			continue
		}
		if err != nil {
			t.Fatal(err)
		}
		if failure != nil {
			failures++
			t.Errorf("%v\nwith %v on %s", failure.Err, failure.Args, describe(g))
		}
		left, graphs, refusals = left-batch, graphs+1, 0
	}
	t.Logf("%d runs on %d graphs in %.1f s", runs, graphs, time.Since(began).Seconds())
}

func describe(g *graph.Graph) string {
	var edges []string
	for u, v := range g.Edges() {
		edges = append(edges, g.Name(u)+"-"+g.Name(v))
	}
	return fmt.Sprintf("%d vertices, the edges %s, the weights %v and the inputs %v", g.Order(), strings.Join(edges, " "), csr.Of(g).Weights, g.Attributes())
}

// someArgs draws the profile, and leaves half of the choices, switches and small numbers at their defaults.
func someArgs(protocol node.Protocol, draw *rand.Rand) node.Args {
	numbers := map[string]string{"k": "1 2 4", "sigma": "2 3", "stretch": "1 2 3 5", "refine": "0 1 2", "beta": "1 2 3", "f": "0 2", "rounds": "1 3 10 30"}
	args := actortest.Args("seed=" + strconv.Itoa(1+draw.IntN(1<<30)))
	args["profile"] = oneOf(draw, []string{"tight", "paper"})
	for _, param := range protocol.Params {
		switch {
		case param.Name == "budget" && draw.IntN(4) > 0:
			args[param.Name] = oneOf(draw, []string{"1", "20", "200"})
		case param.Name == "flaw":
		case param.Name == "method":
			args[param.Name] = oneOf(draw, param.Choices)
		case draw.IntN(2) == 0:
		case param.Type == node.ChoiceParam:
			args[param.Name] = oneOf(draw, param.Choices)
		case param.Type == node.BoolParam:
			args[param.Name] = "true"
		case numbers[param.Name] != "":
			args[param.Name] = oneOf(draw, strings.Fields(numbers[param.Name]))
		}
	}
	return args
}

func oneOf[T any](draw *rand.Rand, options []T) T { return options[draw.IntN(len(options))] }

// awkwardGraph draws a graph of up to 12 vertices, with the weights and inputs that the protocol reads.
func awkwardGraph(protocol node.Protocol, draw *rand.Rand) *graph.Graph {
	n, density, cut := 1+draw.IntN(12), draw.Float64(), draw.IntN(12)
	adjacent := oneOf(draw, []func(u, v int) bool{
		func(u, v int) bool { return v == u+1 },                             // a path
		func(u, v int) bool { return v == u+1 || v == u+n-1 },               // a cycle
		func(u, v int) bool { return v == u+1 && draw.Float64() < density }, // paths and lone vertices
		func(u, _ int) bool { return u == 1 },                               // a star
		func(u, v int) bool { return u == v/2 },                             // a binary tree
		func(int, int) bool { return true },                                 // a clique
		func(u, v int) bool { return v <= cut || v == u+1 },                 // a clique with a tail
		func(u, v int) bool { return (u <= cut) == (v <= cut) },             // two cliques
		func(u, v int) bool { return v == u+1 && u%3 != 0 || v == u+3 },     // a grid
		func(u, v int) bool { return (u+v)%2 == 1 && draw.Float64() < density },
		func(int, int) bool { return draw.Float64() < density },
		func(int, int) bool { return draw.IntN(n) < 2 },
	})
	var edges [][2]int
	for v := 2; v <= n; v++ {
		for u := 1; u < v; u++ {
			if adjacent(u, v) {
				edges = append(edges, [2]int{u, v})
			}
		}
	}
	g, err := graph.FromEdges(n, edges)
	if err != nil {
		panic(err) // the edges are in range
	}
	if protocol.Weights {
		g = g.WithWeights(func(int, int) float64 { return oneOf(draw, []float64{0, 0.1, 0.2, 1, 1, 3, 1e9}) })
	}
	for _, input := range protocol.Inputs {
		column := graph.Attribute{Name: input.Name}
		for v := range n {
			value := draw.IntN(9) - 4
			if input.Name == "side" {
				value = 1 + v%2
			}
			column.Texts = append(column.Texts, strconv.Itoa(value))
		}
		g = g.WithAttributes(column)
	}
	return g
}
