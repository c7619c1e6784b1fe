package actortest

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// Search is a search of many graphs, or of every choice of faults. Each of its methods fails the test if a goroutine is
// left behind, so do not call them from parallel tests.
type Search struct {
	// Spec is that of a generator, such as "all,n=5" for every graph of up to five vertices. If it is empty, Graphs are searched.
	Spec   string
	Graphs iter.Seq2[*graph.Graph, error]

	Args      string // parameters and faults, as for [Run]
	Runs      int    // for each graph; the default is that of [stress.ExploreAll]
	MaxRounds int

	// Exhaustive, if not nil, tries every choice of faults in place of so many runs.
	Exhaustive *stress.Exhaustive
}

// Verify fails the test with a least graph and scenario if a run fails, and also if an exhaustive search gives up.
func (s Search) Verify(t T, protocol node.Protocol) *stress.Report {
	t.Helper()
	return s.Worst(t, protocol, "")
}

// Worst is [Search.Verify], and its report has the run with the most of a metric, such as "messages".
func (s Search) Worst(t T, protocol node.Protocol, metric string) *stress.Report {
	t.Helper()
	found, least := s.explore(t, protocol, metric)
	switch {
	case found == nil:
	case least != nil:
		var drawing strings.Builder
		_ = format.Write(&drawing, least.Graph, "dot") // which holds any graph
		t.Fatalf("%s, graph %d: %s\nThe graph is:\n%s", protocol.Name, found.Number, describe(least.Failure), drawing.String())
	case found.Coverage != nil && !found.Coverage.Complete:
		t.Fatalf("%s %s, graph %d: %v", protocol.Name, s.Args, found.Number, found.Coverage)
	}
	return found
}

// Refute returns the first failure, with its graph and faults shrunk. It fails the test if there is none.
func (s Search) Refute(t T, protocol node.Protocol) *stress.Counterexample {
	t.Helper()
	found, least := s.explore(t, protocol, "")
	if found != nil && least == nil {
		t.Fatalf("%s %s: no run failed", protocol.Name, s.Args)
	}
	return least
}

func (s Search) explore(t T, protocol node.Protocol, metric string) (*stress.Report, *stress.Counterexample) {
	t.Helper()
	options := stress.Options{Args: Args(s.Args), Runs: s.Runs, MaxRounds: s.MaxRounds, Exhaustive: s.Exhaustive, Worst: metric}
	var least *stress.Counterexample
	found := watched(t, protocol, s.Args, func(ctx context.Context) (*stress.Report, error) {
		graphs, err := s.series(protocol)
		if err != nil {
			return nil, err
		}
		found, err := stress.ExploreAll(ctx, graphs, protocol, options)
		if err == nil && found.Failure != nil {
			options.Parts = s.parts()
			least, err = stress.ShrinkGraph(ctx, found.Graph, protocol, options, found.Failure)
		}
		if err != nil && found != nil {
			err = fmt.Errorf("graph %d: %w; %w", found.Number, found.Failure.Err, err)
		}
		return found, err
	})
	return found, least
}

func (s Search) series(protocol node.Protocol) (graphs stress.Graphs, err error) {
	each := s.Graphs
	if s.Spec != "" || each == nil {
		spec, err := generate.Parse(s.Spec)
		if err != nil {
			return graphs, err
		}
		directed := protocol.Directions || Args(s.Args)["directed"] == "true"
		each, graphs.EveryOrder = spec.Each(generate.Options{Weighted: protocol.Weights, Directed: directed}), spec.Many()
	}
	graphs.Each = func(context.Context) iter.Seq2[*graph.Graph, error] { return each }
	return graphs, nil
}

// parts returns what a failing graph may shrink to.
func (s Search) parts() stress.Parts {
	if spec, err := generate.Parse(s.Spec); err == nil {
		if _, connected, _ := spec.Span(generate.Options{}); connected { // no other generator has a span
			return stress.ConnectedEdges
		}
	}
	return stress.AnyEdges
}

// watched makes a search with the leak check, and logs what it left out. It returns nil after an error.
func watched(t T, protocol node.Protocol, args string, explore func(context.Context) (*stress.Report, error)) *stress.Report {
	t.Helper()
	before := goleak.IgnoreCurrent()
	found, err := explore(context.Background())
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
		if found.Coverage != nil {
			log.Logf("%s %s: %v", protocol.Name, args, found.Coverage)
		}
	}
	return found
}
