package actor

import (
	"errors"
	"testing"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

func TestPatienceEndsAStormUnlessItIsOnSchedule(t *testing.T) {
	g, err := graph.FromEdges(2, [][2]int{{1, 2}})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		messages, rounds int
		footing          footing
		ends             bool
	}{
		{500_000, 50, unscheduled, true}, {500_000, 30, unscheduled, false}, {2_000_000, 1, unscheduled, true},
		{500_000, 50, scheduled, false}, {2_000_000, 1, scheduled, false}, {0, 20_000, scheduled, false},
		{500_000, 50, heldUp, true}, {2_000_000, 1, heldUp, false},
	} {
		p, err := newPatience(g, 1), error(nil)
		for range c.rounds {
			err = p.spend(engine.Report{Messages: c.messages}, c.footing)
		}
		if errors.Is(err, ErrEndless) != c.ends {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestARunIsGivenUpOnlyOutsideItsSchedule(t *testing.T) {
	g, err := graph.FromEdges(2, [][2]int{{1, 2}})
	if err != nil {
		t.Fatal(err)
	}
	const long = 10_100 // rounds: more than the limit on two vertices
	tick := node.NewKind("patience tick")
	idleUntil := func(last int) node.Handler {
		return func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() < last {
				ctx.WakeAt(ctx.Round() + 1)
			}
		}
	}
	repeated := func(passes, rounds int) func(*node.Plan) {
		return func(p *node.Plan) {
			pass := node.NewVar[int](p)
			p.Repeat("pass", func() {
				p.Stage("idle", rounds, func(ctx *node.Context, inbox []node.Message) {
					if ctx.Round() == 0 {
						*pass.At(ctx)++
					}
					if *pass.At(ctx) == passes {
						idleUntil(rounds)(ctx, inbox)
					} else if ctx.Round() == 0 {
						ctx.Broadcast(tick)
					}
				})
			})
		}
	}
	idle := func(p *node.Plan) { p.Stage("idle", long, idleUntil(long)) }
	for name, c := range map[string]struct {
		plan      func(*node.Plan)
		args      node.Args
		maxRounds int
		endless   bool
	}{
		"silent":             {plan: idle},
		"an explicit limit":  {plan: idle, maxRounds: 50, endless: true},
		"overtime":           {plan: func(p *node.Plan) { p.Stage("idle", 1, idleUntil(long)) }, endless: true},
		"a later pass":       {plan: repeated(2, long)},
		"passes without end": {plan: repeated(0, 1), endless: true},
		"many stages": {plan: func(p *node.Plan) {
			for range long {
				p.Stage("idle", 0, idleUntil(0))
			}
		}},
		"a long outage":      {plan: repeated(2, 1), args: node.Args{"synchronizer": "alpha", "faults": "1..60000000,cut,1,2"}},
		"an outage for good": {plan: repeated(2, 1), args: node.Args{"synchronizer": "alpha", "faults": "1,cut,1,2"}, endless: true},
	} {
		if c.args == nil {
			c.args = node.Args{"loss": "0.0000001"}
		}
		_, err := Run(t.Context(), g, node.Protocol{Name: "test", Plan: c.plan}, Options{Args: c.args, MaxRounds: c.maxRounds, Scheduler: Pool, Cores: 1})
		if errors.Is(err, ErrEndless) != c.endless || err != nil && !c.endless {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
