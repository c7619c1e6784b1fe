package stress

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Worst is the valid run that had the most of a metric.
type Worst struct {
	Value float64
	Args  node.Args // with which actor.Run repeats it

	// EveryOrder says that each order of IDs was tried on its graph.
	EveryOrder bool
}

// Parts says which parts of its graph a search for the worst run, or for a least graph, may try.
type Parts int

// The parts. For the worst run each has all the vertices.
const (
	Whole Parts = iota
	AnyEdges
	ConnectedEdges
)

// metricError says that a run lacks the metric.
type metricError struct{ error }

func (e metricError) Unwrap() error { return e.error }

func (s *search) measure(r *actor.Result) (float64, error) {
	costs := map[string]int{
		"rounds": r.Cost.Rounds, "messages": r.Cost.Messages, "bits": r.Cost.Bits, "max_message_bits": r.Cost.MaxMessageBits,
		"congest_rounds": r.Cost.CongestRounds, "overtime_rounds": r.Cost.OvertimeRounds, "lost": r.Cost.Lost,
	}
	if cost, has := costs[s.Worst]; has {
		return float64(cost), nil
	}
	if value, has := r.Metrics[s.Worst]; has && !math.IsNaN(value) {
		return value, nil
	}
	names := slices.Concat(slices.Sorted(maps.Keys(costs)), slices.Sorted(maps.Keys(r.Metrics)))
	return 0, metricError{node.Inputf("--worst %s: a run of %s has no such metric, only %s", s.Worst, s.protocol.Name, strings.Join(names, ", "))}
}

// weigh makes a valid run the worst of a report, if the search wants one.
func (s *search) weigh(report *Report, args node.Args, o outcome) error {
	if s.Worst == "" {
		return nil
	}
	value, err := s.measure(o.result)
	if err == nil {
		report.Worst = &Worst{Value: value, Args: args}
	}
	return err
}

// climbRuns is the default budget of a search for the worst run. It covers every order of eight IDs.
func climbRuns(g *graph.Graph) int {
	const most, work = 50_000, 2_000_000
	return max(DefaultRuns, min(most, work/max(1, g.Order()+g.Size())))
}

// climber holds the worst run so far.
type climber struct {
	*search

	ctx    context.Context
	random *rand.Rand
	whole  specimen
	best   candidate
	report Report
	err    error
}

// candidate is a run on the search's own graph, or on a specimen of it.
type candidate struct {
	args     node.Args
	specimen *specimen

	graph   *graph.Graph // of the specimen, once it is run
	outcome outcome
}

// brood is how many runs are made from one worst run. It is fixed, so that the cores make no difference.
const brood = 8

// climb tries every order of IDs if the runs allow that. With the rest it draws runs, and then changes the worst one a little at a time.
func (s *search) climb(ctx context.Context) (*Report, error) {
	c := &climber{search: s, ctx: ctx, random: rand.New(rand.NewPCG(uint64(s.firstSeed), 0))}
	budget, n := s.Runs-s.firstRun, s.graph.Order()
	drawn := func(i int) candidate { return candidate{args: s.argsOf(s.firstRun + i)} }
	free := slices.Contains(s.varied(), "ids")
	if launch.Changing(s.protocol, s.Args) { // other IDs would have other contacts or ways, so there is nothing to climb
		c.play(budget, drawn)
		return &c.report, c.err
	}
	c.play(1, drawn)
	if budget > 1 && c.going() {
		c.whole, c.err = s.specimenOf(s.argsOf(s.firstRun), nil)
	}
	everyOrder := free && s.Parts == Whole && n <= 12 && combin.NumPermutations(n, n) <= budget && budget > 1
	switch {
	case !c.going():
	case everyOrder:
		orders := combin.NewPermutationGenerator(n, n)
		orders.Next() // the first is sorted
		c.play(combin.NumPermutations(n, n)-1, func(int) candidate {
			orders.Next()
			return c.ordered(orders.Permutation(nil))
		})
	case free && budget > 1:
		starts := alongWalks(c.whole.names)
		c.play(min(len(starts), budget-1), func(i int) candidate { return c.ordered(starts[i]) })
	}
	draws := budget - c.report.Runs
	if free || s.Parts != Whole {
		draws /= 10
	}
	c.play(draws, func(i int) candidate { return drawn(i + 1) })
	c.play(budget-c.report.Runs, func(int) candidate { return c.neighbour(free) })
	if c.report.Worst != nil {
		c.report.Worst.EveryOrder = everyOrder
	}
	return &c.report, c.err
}

func (c *climber) going() bool { return c.err == nil && c.report.Failure == nil && c.ctx.Err() == nil }

func (c *climber) ordered(order []int) candidate {
	x := c.whole
	x.order = make([]int32, len(order))
	for i, v := range order {
		x.order[i] = int32(v)
	}
	return candidate{specimen: &x}
}

// play makes so many runs, a brood at a time.
func (c *climber) play(runs int, next func(i int) candidate) {
	for from := 0; from < runs && c.going(); from += brood {
		batch := make([]candidate, min(brood, runs-from))
		for i := range batch {
			batch[i] = next(from + i)
		}
		var claimed atomic.Int64
		work := func() {
			for i := int(claimed.Add(1) - 1); i < len(batch); i = int(claimed.Add(1) - 1) {
				c.run(&batch[i])
			}
		}
		var workers sync.WaitGroup
		for range min(c.Cores, len(batch)) - 1 {
			workers.Go(work)
		}
		work()
		workers.Wait()
		for _, made := range batch {
			if c.going() {
				c.consider(made)
			}
		}
		if c.Progress != nil {
			c.Progress(c.report.Runs)
		}
	}
}

var errApart = node.Inputf("the graph is not connected")

func (c *climber) run(made *candidate) {
	if made.specimen != nil {
		built, err := made.specimen.build()
		if err == nil && c.Parts == ConnectedEdges && !connected(built.names) {
			err = errApart
		}
		if err != nil {
			made.outcome.err = node.Inputf("%w", err)
			return
		}
		made.graph, made.args = built.names, built.runArgs()
	}
	made.outcome = c.on(cmp.Or(made.graph, c.graph)).try(c.ctx, attempt{args: made.args})
}

// consider climbs on from a run that is no better than the worst, so as to cross level ground. It reports the first of equals.
func (c *climber) consider(made candidate) {
	c.report.Runs++
	o := made.outcome
	if errors.Is(o.err, node.ErrInput) {
		if made.specimen == nil { // a specimen may break the premise
			c.err = o.err
		}
		return
	}
	if o.err != nil {
		c.fail(made)
		return
	}
	c.unreached = slices.DeleteFunc(c.unreached, func(name string) bool { return !slices.Contains(o.unreached, name) })
	value, err := c.measure(o.result)
	worst := c.report.Worst
	switch {
	case err != nil && worst == nil:
		c.err = err
	case err != nil:
	case worst == nil || value > worst.Value:
		c.best, c.report.Worst = made, &Worst{Value: value, Args: made.args}
		c.report.Graph, c.report.Renamed = made.graph, made.graph != nil
	case value == worst.Value:
		c.best = made
	}
}

// fail ends the climb with a run that failed, and shrinks its faults.
func (c *climber) fail(made candidate) {
	again := &search{Options: Options{Args: made.args, Runs: 1, Cores: 1, MaxRounds: c.MaxRounds}, graph: cmp.Or(made.graph, c.graph), protocol: c.protocol}
	f := c.failure(0, made.args, made.outcome)
	if found, err := again.explore(c.ctx); err == nil && found.Failure != nil {
		f = found.Failure
	}
	f.Run = c.report.Runs
	c.report.Failure, c.report.Worst, c.report.Graph, c.report.Renamed = f, nil, made.graph, made.graph != nil
}
