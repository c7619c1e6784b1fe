package actor

import (
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/node/graph"
)

// ErrEndless matches, under errors.Is, the error of a run that was stopped for not ending: by
// [Options.MaxRounds], or by the limits that a run with faults has without it.
var ErrEndless = errors.New("the run does not end")

type endlessError struct{ error }

func (endlessError) Is(target error) bool { return target == ErrEndless }

// patience gives up on a run with faults that seems never to end. Its limits are far above what a
// protocol needs that takes n log n rounds.
type patience struct {
	limit, spent allowance
	burst        int // most messages in one round
}

// footing is where a round stands to its stage's schedule.
type footing int

const (
	unscheduled footing = iota // nothing says when the run will end
	scheduled                  // the schedule has not run out
	heldUp                     // nor has it here, but a synchroniser may wait for ever for the next pulse
)

type allowance struct{ rounds, messages int }

func newPatience(g *graph.Graph, delay int) *patience {
	size := g.Order() + g.Size()
	return &patience{limit: allowance{(10_000 + 20*g.Order()) * delay, 20_000_000 + 10_000*size}, burst: 1_000_000 + 1000*size}
}

// spend counts a round that was played. Those on a schedule are free, and under a synchroniser the
// count starts again whenever a vertex moves on.
func (p *patience) spend(report engine.Report, f footing) error {
	if report.Simulated.Pulses > 0 {
		p.spent = allowance{}
	} else if f != scheduled {
		p.spent.rounds++
		p.spent.messages += report.Messages
	}
	switch {
	case report.Messages > p.burst && f == unscheduled:
		return endlessError{fmt.Errorf("the run does not seem to end: its messages have multiplied to %d in a round (--max-rounds lifts this limit)", report.Messages)}
	case p.spent.rounds > p.limit.rounds || p.spent.messages > p.limit.messages:
		return endlessError{errors.New("the run does not seem to end, and was given up (--max-rounds sets another limit)")}
	}
	return nil
}

// footing judges the round that was just played. No schedule bounds the passes of a repeated group, so
// from the second on, the round that opens a stage is not on one.
func (c *coordinator) footing() footing {
	synchronized, round := c.result.Cost.Synchronous != nil, int(c.now)
	if synchronized {
		round = c.simulated.Round
	}
	switch {
	case round > c.sequence.stage().Rounds, c.sequence.Passes > 0 && c.now == 0:
		return unscheduled
	case !synchronized:
		return scheduled
	}
	if _, _, awaited := c.nextChange(); awaited {
		return scheduled
	}
	return heldUp
}
