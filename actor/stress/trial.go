package stress

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// kind is how a run ended.
type kind int

const (
	valid kind = iota
	invalid
	violated    // it broke an invariant
	broken      // a handler or the verifier failed
	endless     // it passed MaxRounds
	multiplying // its messages would fill the memory
)

// outcome is what became of one run.
type outcome struct {
	kind                   kind
	err                    error // nil if it is valid
	rounds, messages, lost int
	faults                 *faults.Plan  // nil if it had none
	graph                  *graph.Graph  // in the order of its IDs
	unreached              []string      // as in its result
	result                 *actor.Result // nil unless it ended
}

var (
	errMultiplying = fmt.Errorf("%w: its messages multiply", actor.ErrEndless)
	errImpatient   = fmt.Errorf("%w: it goes on and on", actor.ErrEndless)
)

// attempt is a run to make.
type attempt struct {
	args   node.Args
	aim    bool // crashes come just after changes of state
	inline bool // as in a trial
	trace  io.Writer
}

// try makes one run, on one core.
func (s *search) try(ctx context.Context, a attempt) (o outcome) {
	trial := host.Trial{Aim: a.aim, Inline: a.inline}
	ctx = host.WithTrial(ctx, &trial)
	defer func() {
		if cause := recover(); cause != nil {
			o.kind, o.err = broken, fmt.Errorf("%s failed: %v", s.protocol.Name, cause)
		}
	}()
	n, played := s.graph.Order(), 0
	watch := func(at actor.Progress) {
		if !at.Scheduled || at.Overtime > 0 {
			played += 9 // a round on schedule counts a tenth
		}
		played++
		if at.Messages-o.messages > 1_000_000+1000*(n+s.graph.Size()) {
			trial.Stopped = errMultiplying
		} else if s.MaxRounds == 0 && played > 10*(100_000+20*n) {
			trial.Stopped = errImpatient
		}
		o.rounds, o.messages = at.Rounds, at.Messages
	}
	options := actor.Options{Args: a.args, Scheduler: actor.Pool, Cores: 1, MaxRounds: s.MaxRounds, Trace: a.trace, Progress: watch}
	result, err := actor.Run(ctx, s.graph, s.protocol, options)
	o.err, o.faults, o.graph = err, trial.Faults, trial.Graph
	_, violation := errors.AsType[*actor.Violation](err)
	switch {
	case violation:
		o.kind = violated
	case errors.Is(err, errMultiplying):
		o.kind = multiplying
	case errors.Is(err, actor.ErrEndless):
		o.kind = endless
	case err != nil:
		o.kind = broken
	default:
		o.rounds, o.lost, o.unreached = result.Cost.Rounds, result.Cost.Lost, result.Unreached
		o.result = result
		o.kind, o.err = judge(result.Checks)
		if o.err != nil && result.Notices != nil {
			o.err = fmt.Errorf("%w; note that %s", o.err, strings.Join(result.Notices, "; "))
		}
	}
	return o
}

func judge(checks []node.Check) (kind, error) {
	for _, check := range checks {
		if !check.Required || check.OK {
			continue
		}
		text := fmt.Sprintf("the result is not valid: %s: %v, over the bound %v", check.Name, check.Measured, check.Bound)
		if check.Detail != "" {
			text += " (" + check.Detail + ")"
		}
		return invalid, errors.New(text)
	}
	return valid, nil
}

// calibrate checks the parameters, and makes the first run without its faults. That sets MaxRounds, or fails.
func (s *search) calibrate(ctx context.Context) (*Failure, error) {
	if s.graph.Order() == 0 {
		return nil, node.Inputf("the graph is empty")
	}
	instance, err := launch.Prepare(s.protocol, s.graph, s.Args)
	if err != nil {
		return nil, err
	}
	shape, err := launch.Outline(s.protocol, instance.Params, s.graph.Order())
	if err != nil {
		return nil, err
	}
	plan, err := faults.Of(instance.Params, instance.Graph, shape.Shape())
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	s.params, s.firstSeed, s.timed = instance.Params, instance.Params.Int("seed"), plan != nil && plan.Timed()
	if s.firstSeed > math.MaxInt-s.Runs {
		return nil, node.Inputf("--seed %d leaves no room for the seeds of %d runs", s.firstSeed, s.Runs)
	}
	args := s.calmArgs()
	calm := s.try(ctx, attempt{args: args})
	if errors.Is(calm.err, errImpatient) {
		s.MaxRounds = calm.rounds
		calm = s.try(ctx, attempt{args: args})
	}
	s.calmRounds, s.unreached = calm.rounds, calm.unreached
	switch {
	case errors.Is(calm.err, node.ErrInput):
		return nil, calm.err
	case calm.err != nil:
		f := s.failure(0, args, calm)
		f.Scenario, f.Least = faults.Format(nil, s.graph), true
		f.Commented = f.Scenario
		return f, nil
	case s.MaxRounds == 0:
		s.MaxRounds = plan.RoundsAllowed(calm.rounds)
	}
	return nil, nil
}

// calmArgs returns the parameters without the faults.
func (s *search) calmArgs() node.Args {
	return s.without(s.Args, slices.DeleteFunc(faults.FlagNames(), func(name string) bool { return name == faults.SynchronizerFlag })...)
}

// owns reports whether the protocol has taken the name of a parameter of the model for one of its own.
func (s *search) owns(name string) bool {
	return slices.ContainsFunc(s.protocol.Params, func(p node.Param) bool { return p.Name == name })
}

// varied returns the orders that are the search's to choose.
func (s *search) varied() []string {
	return slices.DeleteFunc(launch.Orders(s.protocol, s.Args), func(name string) bool { return name == "ids" && s.fixedIDs })
}

// without returns a copy of args that lacks some parameters of the model.
func (s *search) without(args node.Args, names ...string) node.Args {
	kept := node.Args{}
	maps.Copy(kept, args)
	for _, name := range names {
		if !s.owns(name) {
			delete(kept, name)
		}
	}
	return kept
}
