package actortest

import (
	"context"
	"fmt"
	"maps"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Stress makes so many runs with parameters and faults written as "f=2 crashes=2", each with another seed
// and with varying IDs and ports. If one is invalid, fails or does not end, it fails the test with a least
// scenario. It also fails the test if a goroutine is left behind. Do not call it from parallel tests.
//
// A property that should hold sometimes, and did in no run, is a warning in the test's log.
func Stress(t T, g *graph.Graph, protocol node.Protocol, args string, runs int) {
	t.Helper()
	if f := search(t, g, protocol, args, runs); f != nil {
		t.Fatalf("%s, run %d: %s", protocol.Name, f.Run, describe(f))
	}
}

func describe(f *stress.Failure) string {
	others := maps.Clone(f.Args)
	if f.Rows == 0 {
		return fmt.Sprintf("%v\nIt takes no scenario, only the parameters %v", f.Err, others)
	}
	delete(others, "faults")
	return fmt.Sprintf("%v\nIt takes the parameters %v and this scenario:\n%s", f.Err, others, f.Commented)
}

// Refute is the opposite of [Stress]: it returns the shrunk failure, and fails the test if there is none.
func Refute(t T, g *graph.Graph, protocol node.Protocol, args string, runs int) *stress.Failure {
	t.Helper()
	f := search(t, g, protocol, args, runs)
	if f == nil {
		t.Fatalf("%s %s: every run was valid", protocol.Name, args)
	}
	return f
}

func search(t T, g *graph.Graph, protocol node.Protocol, args string, runs int) *stress.Failure {
	t.Helper()
	found := watched(t, protocol, args, func(ctx context.Context) (*stress.Report, error) {
		return stress.Explore(ctx, g, protocol, stress.Options{Args: Args(args), Runs: runs})
	})
	if found == nil {
		return nil
	}
	return found.Failure
}
