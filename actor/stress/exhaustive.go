package stress

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	exhaustive "github.com/netdecomp/netdecomp/actor/internal/exhaust"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Exhaustive asks a search to try every choice of the faults that its parameters allow, with one seed and one
// order of IDs and ports. It finds a failure with the fewest faults, or gives a [Coverage].
type Exhaustive struct {
	Drops     int // the most messages that are lost
	MaxStates int // after which it gives up; default DefaultStates

	// Progress, if not nil, is called now and then.
	Progress func(round, states int)
}

// DefaultStates is how many states an exhaustive search visits at most, unless it is told.
const DefaultStates = 500_000_000

// mostBytes is what an exhaustive search may hold, or a third of the free memory if that is less.
const mostBytes = 4 << 30

// exhaust is the exhaustive search of one graph.
func exhaust(ctx context.Context, g *graph.Graph, protocol node.Protocol, options Options, how Exhaustive) (*Report, error) {
	if how.Drops < 0 || how.MaxStates < 0 {
		return nil, node.Inputf("--drops and --max-states must not be negative")
	}
	s := &search{Options: options, graph: g, protocol: protocol, spent: new(int)}
	limit := s.MaxRounds
	s.MaxRounds = 0 // a run that passes the user's limit is cut off, and is no failure
	instance, bounds, err := s.bounds(how)
	if err != nil {
		return nil, err
	}
	if limit == 0 {
		failure, err := s.calibrate(ctx)
		if err != nil || failure != nil {
			return &Report{Failure: failure}, err
		}
	}
	bounds.MaxRounds = cmp.Or(limit, s.MaxRounds)
	s.MaxRounds = bounds.MaxRounds
	limits := exhaustive.Limits{States: cmp.Or(how.MaxStates, DefaultStates), Bytes: allowedBytes(), Progress: how.Progress}
	outcome, err := exhaustive.Search(ctx, protocol, instance, bounds, limits)
	if err != nil {
		return nil, err
	}
	coverage := coverageOf(outcome, bounds, limits, instance.Params)
	if !outcome.Failed {
		return &Report{Coverage: coverage, Unreached: outcome.Unreached}, nil
	}
	failure, err := s.confirm(ctx, outcome, instance, bounds)
	return &Report{Failure: failure, Coverage: coverage}, err
}

var allowedBytes = sync.OnceValue(func() int { return int(min(mostBytes, memory.Available()/3)) })

// bounds reads the flags for faults as bounds, and refuses those that are none.
func (s *search) bounds(how Exhaustive) (*launch.Instance, exhaustive.Bounds, error) {
	b := exhaustive.Bounds{Drops: how.Drops}
	if s.graph.Order() == 0 {
		return nil, b, node.Inputf("the graph is empty")
	}
	instance, err := launch.Prepare(s.protocol, s.graph, s.Args)
	if err != nil {
		return nil, b, err
	}
	params := instance.Params
	model := medium.ModelOf(medium.Kind(s.protocol.Medium), params)
	switch err := faults.CheckMedium(params, model); {
	case err != nil:
		return nil, b, node.Inputf("%w", err)
	case model.Changing:
		return nil, b, node.Inputf("--exhaustive needs a network that stays as it is, and cannot go with contacts or movement: leave it out for a search at random")
	case model.Kind == medium.ByID && s.graph.Order() > exhaustive.MaxDegree:
		return nil, b, node.Inputf("--exhaustive takes at most %d vertices where messages go by ID, and there are %d", exhaustive.MaxDegree, s.graph.Order())
	}
	if s.protocol.Premise != nil {
		if err := s.protocol.Premise(instance.Graph, params); err != nil {
			return nil, b, node.Inputf("%w", err)
		}
	}
	counts := map[string]*int{"crashes": &b.Crashes, "restarts": &b.Restarts, "byzantine": &b.Traitors}
	switches := map[string]*bool{"reorder": &b.Reorder, "corrupt": &b.Corrupt}
	b.Delays = faults.Delays{Least: 1, Most: 1}
	for _, flag := range faults.Flags {
		switch value := params.Model(flag.Name); {
		case value == "" || value == "0" || value == "none":
		case counts[flag.Name] != nil:
			*counts[flag.Name] = min(params.Int(flag.Name), math.MaxInt32)
		case switches[flag.Name] != nil:
			*switches[flag.Name] = params.Bool(flag.Name)
		case flag.Type == faults.Rounds:
			b.Delays.Least, b.Delays.Most = params.Span(flag.Name)
		case flag.Name == "loss":
			return nil, b, node.Inputf("--exhaustive tries choices, and --loss is a probability: for lost messages give --drops N")
		default:
			return nil, b, node.Inputf("--exhaustive cannot go with --%s", flag.Name)
		}
	}
	if b.Crashes+b.Restarts > 0 && s.graph.MaxDegree() > exhaustive.MaxDegree {
		return nil, b, node.Inputf("--exhaustive with crashes takes vertices of at most %d neighbours, and one has %d", exhaustive.MaxDegree, s.graph.MaxDegree())
	}
	b.Drops = min(b.Drops, math.MaxInt32)
	return instance, b, nil
}

// confirm makes the failing run on the runtime itself, which tells what goes wrong.
func (s *search) confirm(ctx context.Context, found *exhaustive.Outcome, instance *launch.Instance, b exhaustive.Bounds) (*Failure, error) {
	c := script{args: s.without(s.Args, faults.FlagNames()...), names: instance.Graph}
	if b.Delays.Least > 1 {
		c.args["delay"] = fmt.Sprintf("%d..%[1]d", b.Delays.Least)
	}
	if b.Reorder {
		c.args["reorder"] = "true"
	}
	for _, r := range found.Rows {
		c.rows = append(c.rows, row{Row: r})
	}
	slices.SortStableFunc(c.rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.Round, b.Round), cmp.Compare(a.Vertex, b.Vertex), cmp.Compare(a.Other, b.Other))
	})
	if len(c.rows) > 0 && s.owns(faults.ScenarioFlag) {
		return nil, node.Inputf("a run fails, and no scenario can show it: the protocol has taken the name --%s", faults.ScenarioFlag)
	}
	o := s.try(ctx, attempt{args: c.runArgs()})
	if o.err == nil {
		return nil, errors.New("a run failed in the search and is valid when it is repeated. Does a handler keep state outside its Vars, " +
			"or range over a map? Its faults were:\n" + c.scenario())
	}
	f := s.failure(0, maps.Clone(c.runArgs()), o)
	f.Scenario, f.Commented, f.Rows, f.Found, f.Least = c.scenario(), s.comment(ctx, c), len(c.rows), len(c.rows), found.Stopped == ""
	return f, nil
}
