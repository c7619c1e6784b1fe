package actor_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/rs/zerolog"
	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

// secondStage runs a step after an idle stage of two rounds.
func secondStage(step func(ctx *node.Context)) node.Protocol {
	return node.Protocol{Name: "test", Plan: func(p *node.Plan) {
		p.Stage("idle", 2, func(*node.Context, []node.Message) {})
		p.Stage("work", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) { step(ctx) })
	}}
}

func TestFailuresGiveOneErrorAndLeakNothing(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=15,cols=15")
	var cancel context.CancelFunc
	for _, c := range []struct {
		cause, vertex string
		round         int
		fail          func(*node.Context)
	}{
		{"boom", g.Name(49), 4, func(*node.Context) { panic("boom") }},
		{"ended its goroutine", g.Name(49), 4, func(*node.Context) { runtime.Goexit() }},
		{"port 9", g.Name(49), 4, func(ctx *node.Context) { ctx.Send(9, noise) }},
		{"--model congest", g.Name(49), 4, func(ctx *node.Context) { ctx.Send(0, noise, -1, -1) }},
		{"--max-rounds 20", "", 21, func(*node.Context) {}},
		{"canceled", "", 4, func(*node.Context) { cancel() }},
	} {
		protocol := secondStage(func(ctx *node.Context) {
			if ctx.Broadcast(noise); ctx.Round() == 1 && ctx.ID()%50 == 0 {
				c.fail(ctx)
			}
		})
		for _, options := range runtimes(node.Args{"model": "congest"}) {
			ctx, stop := context.WithCancel(t.Context())
			cancel, options.MaxRounds = stop, 20
			_, err := actor.Run(ctx, g, protocol, options)
			stop()
			var failure *actor.RunError
			if !errors.As(err, &failure) || failure.Vertex != c.vertex || failure.Round != c.round || failure.Stage != "work" || !strings.Contains(err.Error(), c.cause) {
				t.Errorf("%s, %+v: got %v", c.cause, options, err)
			}
		}
		goleak.VerifyNone(t)
	}
}

func TestIdleRoundsAreSkipped(t *testing.T) {
	result := actortest.Run(t, actortest.Generate(t, "grid,rows=3,cols=3"), secondStage(func(ctx *node.Context) {
		if ctx.Round() == 0 {
			ctx.WakeAt(1e12)
		}
	}), "")
	if result.Cost.Rounds != 2+1e12 {
		t.Fatalf("%d rounds", result.Cost.Rounds)
	}
}

func TestMessagesCostNoAllocation(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=30,cols=30")
	for _, scheduler := range []actor.Scheduler{actor.Goroutine, actor.Pool} {
		measure := func(rounds int) (allocations float64, messages int) {
			protocol := secondStage(func(ctx *node.Context) {
				if ctx.Round() < rounds {
					ctx.Broadcast(noise, ctx.ID())
					ctx.Send(0, noise, 1, 2, 3, 4)
				}
			})
			allocations = testing.AllocsPerRun(1, func() {
				result, err := actor.Run(t.Context(), g, protocol, actor.Options{Scheduler: scheduler, Cores: 1})
				if err != nil {
					t.Fatal(err)
				}
				messages = result.Cost.Messages
			})
			return allocations, messages
		}
		before, few := measure(5)
		if after, many := measure(45); after-before > float64(many-few)/50 {
			t.Errorf("%s: %v more allocations for %d more messages", scheduler, after-before, many-few)
		}
	}
}

func TestLogsReachTheLoggerAndNotStderr(t *testing.T) {
	capture, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	stderr := os.Stderr
	os.Stderr = capture
	defer func() { os.Stderr = stderr }()
	var logs bytes.Buffer
	logger := zerolog.New(zerolog.SyncWriter(&logs))
	_, err = actor.Run(t.Context(), actortest.Generate(t, "grid,rows=3,cols=3"), chaos, actor.Options{Logger: &logger})
	err = errors.Join(err, capture.Close())
	if err != nil {
		t.Fatal(err)
	}
	if stray, err := os.ReadFile(capture.Name()); err != nil || len(stray) > 0 || !strings.Contains(logs.String(), "protoactor") {
		t.Fatalf("stderr has %q (%v), and the log has %q", stray, err, logs.String())
	}
}
