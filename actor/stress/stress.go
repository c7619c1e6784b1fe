// Package stress searches for a run in which a protocol fails, and shrinks the faults of that run to a
// least scenario. What it finds depends on the graph and the options, but not on the number of cores.
package stress

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"runtime"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// DefaultRuns is how many runs a search makes unless it is told.
const DefaultRuns = 1000

// Options configures a search. The zero value searches without faults.
type Options struct {
	// Args are the parameters of every run, the faults among them. The seed is that of the first run, and
	// each later run has the next. IDs and ports vary from run to run unless Args sets them.
	Args node.Args

	Runs  int // default DefaultRuns
	Cores int // default all

	// MaxRounds is when a run counts as one that does not end. The default is a hundred times the run
	// without faults, and more if messages are slow.
	MaxRounds int

	// Exhaustive, if not nil, tries every choice of faults in place of so many Runs.
	Exhaustive *Exhaustive

	// Worst, if not empty, asks for the valid run with the most "rounds", "messages" or any other cost or metric. The
	// default of Runs is then up to 50,000, and less on a large graph. Parts lets that search leave out edges.
	Worst string
	Parts Parts

	// Progress is called after each valid run with their number, by one goroutine at a time.
	Progress func(valid int)
}

// Failure is a run that gave an invalid result, broke an invariant, failed in a handler or its verifier, or did not end.
type Failure struct {
	Run int   // the number, from 1, of the run that failed before it was shrunk
	Err error // what goes wrong; it matches actor.ErrEndless if the run does not end

	// Args and MaxRounds are the options with which actor.Run fails so. Args has the scenario, if it has rows.
	Args      node.Args
	MaxRounds int

	// Scenario is a table of the faults that the failure needs, with only its header if it needs none.
	// It is empty if no table was found that reproduces the failure: Args then has the random faults, and their seed.
	Scenario string

	// Commented is Scenario with a column that says which message each row hits.
	Commented string

	Rows, Found int  // the scenario's faults, and how many there were before shrinking
	Least       bool // no row can be left out; false if shrinking ran out of effort

	script *script // of Scenario, if it was shrunk
}

// attempts is how many failing runs are tried for one that a scenario reproduces.
const attempts = 20

// Report is what a search found.
type Report struct {
	Failure *Failure // nil if no run failed

	// Unreached names the properties that should hold sometimes, and did in no run. It is nil after a failure.
	Unreached []string

	Runs  int    // that were made, if none failed
	Worst *Worst // nil unless it was asked for and no run failed

	// Graph is that of Failure or Worst, or the one on which an exhaustive search gave up. It is nil if that is the one
	// graph that was given. Renamed says that the search made it, with its IDs as names.
	Graph   *graph.Graph
	Renamed bool

	// A search of many graphs counts them, and gives the Number from 1 of the one that Graph is or was made from.
	Census Census
	Number int

	// Coverage is nil unless the search was exhaustive.
	Coverage *Coverage
}

// Search is [Explore] for the failure alone.
func Search(ctx context.Context, g *graph.Graph, protocol node.Protocol, options Options) (*Failure, error) {
	report, err := Explore(ctx, g, protocol, options)
	if err != nil {
		return nil, err
	}
	return report.Failure, nil
}

// Explore makes runs until one fails. Its error is the cause of a cancelled context, or matches [node.ErrInput].
// No goroutine outlives the call.
func Explore(ctx context.Context, g *graph.Graph, protocol node.Protocol, options Options) (*Report, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if options.Worst != "" {
		options.Runs = cmp.Or(options.Runs, climbRuns(g))
	}
	options.Runs, options.Cores = cmp.Or(options.Runs, DefaultRuns), options.cores()
	s := &search{Options: options, graph: g, protocol: protocol}
	return s.explore(ctx)
}

func (o Options) check() error {
	switch {
	case o.Runs < 0 || o.Cores < 0 || o.MaxRounds < 0:
		return node.Inputf("the runs, cores and rounds of a search must not be negative")
	case o.Worst != "" && o.Exhaustive != nil:
		return node.Inputf("--worst does not go with --exhaustive, which merges runs that differ in their cost")
	}
	return nil
}

func (o Options) cores() int { return min(cmp.Or(o.Cores, runtime.GOMAXPROCS(0)), runtime.NumCPU()) }

func (s *search) explore(ctx context.Context) (*Report, error) {
	if s.Exhaustive != nil {
		return exhaust(ctx, s.graph, s.protocol, s.Options, *s.Exhaustive)
	}
	s.spent = new(int)
	failure, err := s.calibrate(ctx)
	report := &Report{Runs: s.Runs - s.firstRun}
	switch {
	case err != nil || failure != nil:
	case s.Worst != "":
		report, err = s.climb(ctx)
	default:
		failure, err = s.find(ctx)
	}
	if err := cmp.Or(context.Cause(ctx), err); err != nil {
		return nil, err
	}
	if failure != nil {
		return &Report{Failure: failure}, nil
	}
	if report.Failure == nil {
		report.Unreached = s.unreached
	}
	return report, nil
}

// search is that of one graph.
type search struct {
	Options

	graph      *graph.Graph
	protocol   node.Protocol
	params     node.Params
	timed      bool     // some faults can be aimed
	unreached  []string // by all runs so far
	firstSeed  int
	firstRun   int  // the runs before it are left out
	fixedIDs   bool // their order is not to be varied
	calmRounds int  // of the run without faults
	spent      *int // on shrinking; copies of the search share it
}

// find returns the first failure that a scenario reproduces, or else the first of all.
func (s *search) find(ctx context.Context) (first *Failure, err error) {
	from := s.firstRun
	for range attempts {
		run, failed := s.scan(ctx, from)
		if run == s.Runs || ctx.Err() != nil {
			break
		}
		if errors.Is(failed.err, node.ErrInput) {
			return nil, failed.err
		}
		if shrunk := s.shrinkHastily(ctx, run, failed); shrunk != nil {
			return shrunk, nil
		}
		if first == nil {
			a := s.attemptOf(run)
			if a.aim && failed.faults != nil {
				maps.Copy(a.args, failed.faults.Pinned(failed.graph)) // flags alone do not aim
			}
			first = s.failure(run, a.args, failed)
		}
		if *s.spent > effort {
			break
		}
		from = run + 1
	}
	return first, nil
}

// attemptOf returns a run, counted from 0. Of each three after the first few, one has the faults as they were given,
// one has its crashes aimed, and one has that and a milder mix.
func (s *search) attemptOf(run int) attempt {
	const plainRuns = 3
	a := attempt{args: s.argsOf(run)}
	if run < plainRuns || run%3 == 2 {
		return a
	}
	a.aim = s.timed && !s.owns(faults.ScenarioFlag)
	if run%3 == 0 {
		maps.Copy(a.args, faults.Vary(s.params, s.firstSeed+run))
	}
	return a
}

// argsOf returns the parameters of a run, counted from 0. A quarter of the runs have sorted IDs and ports.
func (s *search) argsOf(run int) node.Args {
	args := s.without(s.Args)
	args["seed"] = strconv.Itoa(s.firstSeed + run)
	order := "random"
	switch {
	case run%4 == 0:
		return args
	case run%16 == 1:
		order = "reversed"
	}
	for _, name := range s.varied() {
		args[name] = order
	}
	return args
}

func (s *search) failure(run int, args node.Args, o outcome) *Failure {
	f := &Failure{Run: run + 1, Err: o.err, Args: args}
	if o.kind == endless {
		f.MaxRounds = s.MaxRounds
	}
	return f
}
