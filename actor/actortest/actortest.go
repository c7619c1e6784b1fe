// Package actortest helps to test protocols. A [Suite] runs one on a table of graphs and seeds, [Golden]
// compares a transcript, [Search] looks for a graph or faults that break it, and [Run] makes a single checked run.
package actortest

import (
	"context"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// T is the part of testing.TB that Run needs. Property-testing libraries offer it too.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Run runs a protocol with parameters written as "k=2 profile=paper", and fails the test on an
// error, a broken invariant or a required check that does not hold.
func Run(t T, g *graph.Graph, protocol node.Protocol, args string) *actor.Result {
	t.Helper()
	return run(t, g, protocol, actor.Options{Args: Args(args), Scheduler: actor.Pool})
}

func run(t T, g *graph.Graph, protocol node.Protocol, options actor.Options) *actor.Result {
	t.Helper()
	result, err := actor.Run(context.Background(), g, protocol, options)
	if err != nil {
		t.Fatalf("%s %v: %v", protocol.Name, options.Args, err)
	}
	for _, check := range result.Checks {
		if check.Required && !check.OK {
			t.Fatalf("%s %v: %s is %v, over %v. %s", protocol.Name, options.Args, check.Name, check.Measured, check.Bound,
				strings.Join(append([]string{check.Detail}, result.Notices...), "\nNote that "))
		}
	}
	return result
}

// Args parses parameters written as "k=2 weak profile=paper". A name alone means true.
func Args(text string) node.Args {
	args := node.Args{}
	for _, word := range strings.Fields(text) {
		name, value, assigned := strings.Cut(word, "=")
		if !assigned {
			value = "true"
		}
		args[name] = value
	}
	return args
}

// Generate builds the graph of a generator spec such as "gnm,n=100,m=300", or fails the test.
func Generate(t T, spec string) *graph.Graph {
	t.Helper()
	g, err := generate.Graph(spec)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return g
}
