package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/rounds"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Options says how to carry out a plan.
type Options struct {
	Jobs      int // most runs at once
	MaxRounds int // a run that needs more fails; 0 is the default of [actor.Options]

	// Columns are those that will be plotted. The sweep stops as soon as it is clear that one is missing.
	Columns []string

	// Series, if not empty, is followed for [Plan.Timeline]. The table does not hold it, so resumed runs are made again.
	Series string

	// Load returns the graph of a run with its inputs, and the run's arguments with any that those imply.
	Load func(Run) (*graph.Graph, node.Args, error)

	// Timing says how Load reads contacts from a graph's table, if it does.
	Timing string

	// Progress and Failure are called from one goroutine.
	Progress func(done int)
	Failure  func(error)
}

// Outcome counts what became of the runs.
type Outcome struct {
	Made, Resumed, Invalid int
	Failures               []error

	rows   []*row                   // by run; nil for those that failed
	curves map[string]*rounds.Curve // by line
}

type loadedGraph struct {
	*graph.Graph

	digest string
}

type finished struct {
	run     int
	row     *row
	resumed bool
	curve   *rounds.Curve // nil unless a series is followed
	err     error
}

// A generous guess at what a run takes, which decides how many may go at once.
const (
	vertexBytes = 1000
	edgeBytes   = 300
)

const saveEvery = 300 * time.Millisecond

// Execute makes the rows that the table lacks, and saves it as they come. A run that fails does not stop
// the others, and gets a row only if it had faults or broke an invariant.
func (p *Plan) Execute(ctx context.Context, table *Table, options Options) (*Outcome, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	results := make(chan finished)
	go p.launch(ctx, table.earlier, options, results)

	outcome := &Outcome{rows: make([]*row, len(p.Runs)), curves: map[string]*rounds.Curve{}}
	table.fresh = make([]*row, len(p.Runs))
	ticker, saved, interrupted := time.NewTicker(saveEvery), 0, ctx.Done()
	defer ticker.Stop()
	watch, varying := p.watch(options.Columns), p.varying()
	for open := true; open; {
		select {
		case f, more := <-results:
			open = more
			if errors.Is(f.err, errNoSeries) {
				cancel(f.err)
			}
			if f.curve != nil {
				outcome.addCurve(p.Runs[f.run].line(varying), f.curve)
			}
			if more {
				outcome.take(f, table, options, ctx.Err() != nil)
				if err := watch.see(p.Runs[f.run], f.row); err != nil {
					cancel(err)
				}
				continue
			}
		case <-ticker.C:
		case <-interrupted:
			interrupted = nil
		}
		if began := time.Now(); saved < outcome.Made {
			if err := table.save(); err != nil {
				cancel(err)
			}
			saved = outcome.Made
			ticker.Reset(max(saveEvery, 10*time.Since(began)))
		}
	}
	return outcome, context.Cause(ctx)
}

func (o *Outcome) take(f finished, table *Table, options Options, stopping bool) {
	o.rows[f.run] = f.row
	switch {
	case f.err != nil && stopping:
	case f.err != nil:
		o.Failures = append(o.Failures, f.err)
		options.Failure(f.err)
	case f.resumed:
		o.Resumed++
	default:
		o.Made, table.fresh[f.run] = o.Made+1, f.row
	}
	if f.row != nil && f.row.invalid() {
		o.Invalid++
	}
	options.Progress(o.Made + o.Resumed + len(o.Failures))
}

// launch loads one graph after another, and starts each run when there is room for it.
func (p *Plan) launch(ctx context.Context, earlier []*row, options Options, results chan<- finished) {
	var running sync.WaitGroup
	defer close(results)
	defer running.Wait()
	budget := int64(options.Jobs) + int64(min(memory.Available(), 1<<50)*0.8)/int64(options.Jobs)*int64(options.Jobs)
	room, done := semaphore.NewWeighted(budget), map[string]map[string][]*row{}
	var g loadedGraph
	for i, run := range p.Runs {
		if ctx.Err() != nil {
			return
		}
		if i == 0 || !run.hasGraphOf(p.Runs[i-1]) {
			g.digest = ""
		}
		var unloadable error
		run, g, unloadable = load(run, g.digest, options)
		if done[run.Protocol.Name] == nil {
			done[run.Protocol.Name] = map[string][]*row{}
			for _, r := range earlier {
				key := r.key(run.Protocol)
				done[run.Protocol.Name][key] = append(done[run.Protocol.Name][key], r)
			}
		}
		r, err := prepare(run, g, unloadable)
		if err != nil {
			results <- finished{run: i, err: err}
			continue
		}
		old := standing(done[run.Protocol.Name][r.key(run.Protocol)], options.MaxRounds)
		share := min(budget, max(budget/int64(options.Jobs), int64(vertexBytes*g.Order()+edgeBytes*g.Size())))
		if old != nil && options.Series == "" {
			results <- finished{run: i, row: old, resumed: true}
		} else if room.Acquire(ctx, share) == nil {
			network := g.Graph
			running.Go(func() {
				defer room.Release(share)
				f := perform(ctx, i, run, network, r, options)
				if old != nil && f.err == nil {
					f.row, f.resumed = old, true
				}
				results <- f
			})
		}
	}
}

// hasGraphOf reports whether two runs are sure to have one graph, inputs aside.
func (run Run) hasGraphOf(other Run) bool {
	return run.Source == other.Source && run.Protocol.Name == other.Protocol.Name && run.Args["directed"] == other.Args["directed"]
}

// load returns a run with all its arguments, and its graph. The digest is empty if it is not known yet.
func load(run Run, digest string, options Options) (Run, loadedGraph, error) {
	g, args, err := options.Load(run)
	if err != nil {
		return run, loadedGraph{}, err
	}
	if digest == "" {
		digest = g.SHA256()
	}
	run.Args, run.contacts = args, cmp.Or(run.Contacts(), options.Timing)
	return run, loadedGraph{g, digest}, nil
}

func prepare(run Run, g loadedGraph, unloadable error) (*row, error) {
	if unloadable != nil {
		return nil, unloadable
	}
	params, err := run.Protocol.Bind(run.Args, node.NetworkOf(g.Graph))
	if err != nil {
		return nil, run.blame(err)
	}
	return newRow(run, params, g), nil
}

func perform(ctx context.Context, i int, run Run, g *graph.Graph, r *row, options Options) (f finished) {
	defer func() {
		if cause := recover(); cause != nil {
			f = finished{run: i, err: run.blame(fmt.Errorf("internal error: %v", cause))}
		}
	}()
	r.noteLimit(options.MaxRounds)
	how := actor.Options{Args: run.Args, Scheduler: actor.Pool, MaxRounds: options.MaxRounds}
	var follower *rounds.Follower
	if options.Series != "" {
		var err error
		follower, err = follow(run, g, options.Series, &how)
		if err != nil {
			return finished{run: i, err: err}
		}
	}
	result, err := actor.Run(ctx, g, run.Protocol, how)
	switch {
	case err == nil:
		r.complete(run.Protocol, result)
	case breaksInvariant(err), r.faulty && ctx.Err() == nil && !errors.Is(err, node.ErrInput):
		r.fail(err)
	default:
		return finished{run: i, err: run.blame(err)}
	}
	f = finished{run: i, row: r}
	if follower != nil {
		f.curve = follower.End(result)
	}
	return f
}

func (run Run) blame(err error) error {
	args := maps.Clone(run.Args)
	if run.contacts != "" {
		args[contactsParam] = run.contacts
	}
	if path := run.Scenario(); path != "" {
		if refusal, is := errors.AsType[*faults.ScenarioError](err); is {
			return node.Inputf("the scenario %s on %s: %w", path, run.Source, refusal.Err)
		}
		args[scenarioParam] = path
	}
	return fmt.Errorf("%s on %s with %s: %w", run.Protocol.Name, run.Source, fmt.Sprint(map[string]string(args))[len("map"):], err)
}

// Err sums up what went wrong, if anything did.
func (o *Outcome) Err() error {
	var failed, invalid error
	if len(o.Failures) > 0 {
		failed = fmt.Errorf("%d of %d runs failed, and have no row", len(o.Failures), len(o.rows))
		if errors.Is(o.Failures[0], node.ErrInput) {
			failed = node.Inputf("%w", failed)
		}
	}
	if o.Invalid > 0 {
		invalid = fmt.Errorf("%d of %d results are not valid", o.Invalid, len(o.rows))
	}
	if slices.ContainsFunc(o.rows, func(r *row) bool { return r != nil && r.faulty }) {
		return cmp.Or(failed, invalid) // invalid results are to be expected, and must not hide bad input
	}
	return cmp.Or(invalid, failed)
}
