package actortest

import (
	"context"
	"maps"

	"go.uber.org/goleak"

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
	f := search(t, g, protocol, args, runs)
	if f == nil {
		return
	}
	others := maps.Clone(f.Args)
	if f.Rows == 0 {
		t.Fatalf("%s, run %d: %v\nIt takes no scenario, only the parameters %v", protocol.Name, f.Run, f.Err, others)
		return
	}
	delete(others, "faults")
	t.Fatalf("%s, run %d: %v\nIt takes the parameters %v and this scenario:\n%s", protocol.Name, f.Run, f.Err, others, f.Commented)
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
	before := goleak.IgnoreCurrent()
	found, err := stress.Explore(context.Background(), g, protocol, stress.Options{Args: Args(args), Runs: runs})
	if err != nil {
		t.Fatalf("%s %s: %v", protocol.Name, args, err)
		return nil
	}
	if err := goleak.Find(before); err != nil {
		t.Fatalf("%s leaks: %v", protocol.Name, err)
	}
	if log, has := t.(interface{ Logf(string, ...any) }); has {
		for _, name := range found.Unreached {
			log.Logf("warning: %s %s: %q should hold sometimes, and no run got that far", protocol.Name, args, name)
		}
	}
	return found.Failure
}
