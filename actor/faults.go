package actor

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
)

// planFaults returns the faults of a run, or nil if it has none. Random crashes fall within the
// run's schedule or, if it has none, within the length of the same run without them.
func (j *job) planFaults(ctx context.Context, shape *launch.Program) (*faults.Plan, error) {
	if faults.Describe(j.Params, "") == "" {
		return nil, nil
	}
	plan, err := faults.Of(j.Params, j.Graph, shape.Shape())
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	if plan == nil {
		return nil, nil
	}
	run := faults.Rehearsal{Graph: j.Graph}
	plan.Draw(run, false)
	if !plan.Timed() {
		return plan, nil
	}
	scheduled := len(shape.Groups) == 0
	for _, stage := range shape.Stages {
		run.Rounds, scheduled = run.Rounds+stage.Rounds, scheduled && stage.Rounds != node.UntilQuiet
	}
	rehearsal := *j
	rehearsal.faults = plan
	if trial := host.TrialOf(ctx); trial != nil && trial.Aim {
		rehearsal.moved = func(m faults.Moment) { run.Moments = append(run.Moments, m) }
	}
	if !scheduled || rehearsal.moved != nil {
		run.Rounds, err = rehearsal.rehearse(ctx, shape)
	}
	if err != nil {
		return nil, err
	}
	plan.Draw(run, true)
	return plan, nil
}

// rehearse makes a run that nobody watches, and returns how many rounds it took to end or to fail.
func (j *job) rehearse(ctx context.Context, shape *launch.Program) (int, error) {
	j.options.MaxRounds, j.options.EachRound = 0, nil // no option may move a crash
	c := newCoordinator(ctx, j, shape, time.Now())
	c.window = &window{patience: *c.patience}
	err := j.simulate(ctx, c)
	failure, began := errors.AsType[*RunError](err)
	switch {
	case err == nil:
		return c.result.Cost.Rounds, nil
	case !began || host.Stopped(ctx) != nil:
		return 0, err
	case errors.Is(err, ErrEndless):
		return cmp.Or(c.window.end, failure.Round), nil
	}
	return failure.Round, nil
}

// window finds the rounds within which crashes fall if the run without them never ends. It is as long as
// patience would last if only the busy rounds of a first pass's schedule were free.
type window struct {
	patience
	end int // 0 until it is known
}

func (w *window) count(c *coordinator) {
	f := unscheduled
	if c.now < c.schedule() && c.sequence.Passes == 0 && c.report.Messages > 0 {
		f = scheduled
	}
	if w.end == 0 && w.spend(c.report, f) != nil {
		w.end = c.round()
	}
}

// blame names the faults of a run in its error.
func (j *job) blame(ctx context.Context, err error) error {
	if err == nil || j.faults == nil || host.Stopped(ctx) != nil {
		return err
	}
	return &faults.Blame{Err: err, Params: j.Params}
}

// Faults returns the flags that set the run's faults and its synchroniser, or "" if it had none.
func (r *Result) Faults() string { return faults.Describe(r.Params, "") }
