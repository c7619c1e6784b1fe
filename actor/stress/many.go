package stress

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"reflect"
	"slices"
	"strconv"
	"sync"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Graphs is a series of graphs to search.
type Graphs struct {
	// Each yields them. If it waits for one, it must stop once the context is done.
	Each func(context.Context) iter.Seq2[*graph.Graph, error]

	// EveryOrder says that the series has each graph in every order of IDs, so that the search need not vary them.
	EveryOrder bool

	// Drawn gives each graph just one run: the one with its number, as in a search of one graph.
	Drawn bool

	// Progress is called after each graph with their number, by one goroutine at a time.
	Progress func(done int)
}

// Census counts the graphs of a series, up to the one that failed if any did.
type Census struct {
	Searched   int
	PassedOver int   // they break the protocol's premise
	Unfit      int   // the parameters do not fit them, as when they lack a vertex that is named
	Misfit     error // why the last of those is unfit
}

// ExploreAll is [Explore] for each graph in turn, until one fails. Options.Runs counts for each. Its default is 1 if there are no
// faults, the order of IDs is not the search's to choose, and the seed has not been seen to matter. It is an error if no graph can be searched.
func ExploreAll(ctx context.Context, graphs Graphs, protocol node.Protocol, options Options) (*Report, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	t := &tour{search: search{Options: options, protocol: protocol, fixedIDs: graphs.EveryOrder}, graphs: graphs, waiting: map[int]visit{}}
	t.Progress = nil
	t.faulty = len(t.calmArgs()) < len(t.Args)
	t.varies = t.faulty || slices.Contains(t.varied(), "ids")
	t.travel(ctx)
	if err := cmp.Or(context.Cause(ctx), t.err); err != nil {
		return nil, err
	}
	total := &t.total
	switch {
	case total.Failure != nil:
		total.Unreached, total.Worst = nil, nil
	case total.Census.Searched == 0:
		return nil, node.Inputf("none of the %d graphs can be searched: %w", t.done, cmp.Or(total.Census.Misfit, t.refusal, errors.New("there are none")))
	case t.Worst != "" && total.Worst == nil:
		return nil, t.refusal
	case t.Worst != "" && graphs.Drawn:
		return t.climbOn(ctx)
	}
	return total, nil
}

// tour is one call of ExploreAll. Graphs are searched at once and counted in order, so the cores make no difference.
type tour struct {
	search // of no graph

	graphs Graphs
	faulty bool // some parameter sets faults
	varies bool // two runs on a graph may differ
	probed int

	mutex   sync.Mutex
	waiting map[int]visit // for earlier graphs, by number
	done    int
	ended   bool
	total   Report
	refusal error // the last reason to pass over a graph or its cost
	err     error
}

// visit is the search of one graph.
type visit struct {
	number, runs int
	graph        *graph.Graph
	report       Report
	err          error
}

// The reasons for which a graph is not searched.
type (
	premiseError struct{ error }
	unfitError   struct{ error }
)

func (t *tour) travel(parent context.Context) {
	ctx, stop := context.WithCancel(parent)
	defer stop()
	cores := t.cores()
	if t.Exhaustive != nil {
		cores = 1 // each may take all the memory that is allowed
	}
	visits := make(chan visit, 256)
	var workers sync.WaitGroup
	for range cores {
		workers.Go(func() {
			for v := range visits {
				if v.err == nil && ctx.Err() == nil {
					v.report, v.err = t.visit(ctx, v)
				}
				if ctx.Err() == nil && t.record(v) {
					stop()
				}
			}
		})
	}
	number := 0
	for g, err := range t.graphs.Each(ctx) {
		number++
		v := visit{number: number, graph: g, err: err}
		if err == nil {
			v.runs = t.runsFor(ctx, number, g)
		}
		visits <- v
		if err != nil || ctx.Err() != nil {
			break
		}
	}
	close(visits)
	workers.Wait()
}

// runsFor returns how many runs the next graph gets. It tries other seeds on the first graphs, and on a few later ones.
func (t *tour) runsFor(ctx context.Context, number int, g *graph.Graph) int {
	const first, every = 100, 1000
	if t.Runs > 0 || t.graphs.Drawn || t.Exhaustive != nil {
		return max(1, t.Runs)
	}
	if !t.varies && (t.probed < first && number < every || number%every == 0 || t.probed == 0) {
		t.varies = t.probe(ctx, g)
	}
	if t.varies {
		return DefaultRuns
	}
	return 1
}

// probe reports whether the seed changes a run on a graph.
func (t *tour) probe(ctx context.Context, g *graph.Graph) bool {
	const seeds = 4
	s, args := t.on(g), t.without(t.Args)
	first := s.try(ctx, attempt{args: args})
	if first.err != nil {
		return false
	}
	t.probed++
	for seed := range seeds {
		args["seed"] = strconv.Itoa(2 + seed)
		o := s.try(ctx, attempt{args: args})
		if o.err != nil || o.result.Cost.Usage != first.result.Cost.Usage || !reflect.DeepEqual(o.result.Outputs, first.result.Outputs) {
			return true
		}
	}
	return false
}

// visit searches one graph. A single run without faults needs no other to calibrate it.
func (t *tour) visit(ctx context.Context, v visit) (Report, error) {
	s := t.on(v.graph)
	s.Runs, s.Cores = v.runs, 1
	if t.graphs.Drawn {
		s.firstRun, s.Runs = v.number-1, v.number
	} else if v.runs == 1 && !t.faulty && t.Exhaustive == nil && v.graph.Order() > 0 {
		o := s.try(ctx, attempt{args: s.Args})
		if o.err == nil {
			report := Report{Runs: 1, Unreached: o.unreached}
			return report, s.weigh(&report, s.Args, o)
		}
	}
	if err := s.admit(); err != nil {
		return Report{}, err
	}
	report, err := s.explore(ctx)
	if err != nil {
		return Report{}, err
	}
	return *report, nil
}

// admit returns the reason for which the graph cannot be searched, if there is one.
func (s *search) admit() (err error) {
	defer func() { _ = recover() }() // a run makes a failure of it
	if s.graph.Order() == 0 {
		return unfitError{errors.New("the graph is empty")}
	}
	instance, err := launch.Prepare(s.protocol, s.graph, s.Args)
	if err != nil {
		return unfitError{err}
	}
	if s.protocol.Premise != nil {
		if err := s.protocol.Premise(instance.Graph, instance.Params); err != nil {
			return premiseError{err}
		}
	}
	shape, err := launch.Outline(s.protocol, instance.Params, s.graph.Order())
	if err != nil {
		return err
	}
	if _, err := faults.Of(instance.Params, instance.Graph, shape.Shape()); err != nil {
		return unfitError{err}
	}
	return nil
}

// record counts a visit once all before it are counted, and reports whether the tour is over.
func (t *tour) record(v visit) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if v.number != t.done+1 {
		t.waiting[v.number] = v
		return false
	}
	for next := true; next && !t.ended; v, next = t.waiting[t.done+1] {
		delete(t.waiting, v.number)
		t.done++
		t.ended = t.count(v)
		if t.graphs.Progress != nil {
			t.graphs.Progress(t.done)
		}
	}
	return t.ended
}

// count adds a visit to the total, and reports whether it ends the tour.
func (t *tour) count(v visit) bool {
	const patience = 100 // graphs without the metric, before its name is taken for a mistake
	total, found := &t.total, v.report
	switch err := v.err.(type) { //nolint:errorlint // they are not wrapped
	case nil:
	case premiseError:
		total.Census.PassedOver++
		t.refusal = err.error
		return false
	case unfitError:
		total.Census.Unfit++
		total.Census.Misfit = err.error
		return false
	case metricError:
		t.refusal = err.error
		if total.Worst == nil && total.Census.Searched >= patience {
			t.err = err.error
			return true
		}
	default:
		t.err = err
		return true
	}
	if total.Census.Searched == 0 {
		total.Unreached = found.Unreached
	}
	total.Unreached = slices.DeleteFunc(total.Unreached, func(name string) bool { return !slices.Contains(found.Unreached, name) })
	total.Census.Searched++
	total.Runs += found.Runs
	if found.Failure != nil {
		if total.Coverage != nil && found.Coverage != nil {
			found.Coverage.earlier = total.Coverage.CutOff
		}
		total.Coverage = found.Coverage
	} else if found.Coverage != nil {
		total.Coverage = cmp.Or(total.Coverage, &Coverage{})
		total.Coverage.Add(found.Coverage)
	}
	ends := found.Failure != nil || found.Coverage != nil && !found.Coverage.Complete
	if ends || found.Worst != nil && (total.Worst == nil || found.Worst.Value > total.Worst.Value) {
		total.Failure, total.Worst, total.Number = found.Failure, found.Worst, v.number
		total.Graph, total.Renamed = cmp.Or(found.Graph, v.graph), found.Renamed
	}
	return ends
}

// climbOn goes on from the worst of the drawn graphs, with as many runs again.
func (t *tour) climbOn(ctx context.Context) (*Report, error) {
	total, s := &t.total, t.on(t.total.Graph)
	s.Runs, s.Cores = total.Runs, t.cores()
	found, err := s.explore(ctx)
	if err != nil {
		return nil, err
	}
	total.Runs += found.Runs
	if found.Failure != nil || found.Worst.Value > total.Worst.Value {
		total.Failure, total.Worst, total.Graph, total.Renamed = found.Failure, found.Worst, cmp.Or(found.Graph, total.Graph), found.Renamed
	}
	return total, nil
}
