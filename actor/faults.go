package actor

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
)

// planFaults returns the faults of a run, or nil if it has none. Random crashes fall within the
// run's schedule or, if it has none, within the length of the same run without them.
func (j *job) planFaults(ctx context.Context, shape *launch.Program) (*faults.Plan, error) {
	plan, err := faults.Of(j.Params, j.Graph)
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	if plan == nil || !plan.Draws() {
		return plan, nil
	}
	rounds, scheduled := 0, len(shape.Groups) == 0
	for _, stage := range shape.Stages {
		rounds, scheduled = rounds+stage.Rounds, scheduled && stage.Rounds != node.UntilQuiet
	}
	if !scheduled {
		rehearsal := *j
		rehearsal.faults, rehearsal.options.MaxRounds = plan, 0 // no option may move a crash
		c := newCoordinator(ctx, &rehearsal, shape, time.Now())
		c.window = &window{patience: *c.patience}
		err = rehearsal.simulate(ctx, c)
		failure, began := errors.AsType[*RunError](err)
		switch {
		case err == nil:
			rounds = c.result.Cost.Rounds
		case !began || ctx.Err() != nil:
			return nil, err
		case errors.Is(err, ErrEndless):
			rounds = cmp.Or(c.window.end, failure.Round)
		default:
			rounds = failure.Round
		}
	}
	plan.Draw(j.Graph, rounds)
	return plan, nil
}

// window finds the rounds within which crashes fall if the run without them never ends. It is as long as
// patience would last if only the busy rounds of a first pass's schedule were free.
type window struct {
	patience
	end int // 0 until it is known
}

func (w *window) count(c *coordinator) {
	f := unscheduled
	if c.now < c.schedule() && c.sequence.passes == 0 && c.report.Messages > 0 {
		f = scheduled
	}
	if w.end == 0 && w.spend(c.report, f) != nil {
		w.end = c.round()
	}
}

// blame names the faults of a run in its error.
func (j *job) blame(ctx context.Context, err error) error {
	if err == nil || j.faults == nil || ctx.Err() != nil {
		return err
	}
	return &faults.Blame{Err: err, Params: j.Params}
}

// Faults returns the flags that set the run's faults and its synchroniser, or "" if it had none.
func (r *Result) Faults() string { return faults.Describe(r.Params, "") }
