package actor_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
)

// spreading informs a path from vertex 1, one vertex a round, and lets a test add what is watched.
func spreading(watch func(p *node.Plan, hops *node.Var[int])) node.Protocol {
	return node.Protocol{Name: "spread", Plan: func(p *node.Plan) {
		hops := p.Variable("hops", node.Optional)
		p.Stage("spread", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
			if *hops.At(ctx) == node.Unset && (ctx.ID() == 1 || len(inbox) > 0) {
				ctx.BecauseFirst(inbox)
				*hops.At(ctx) = ctx.Round()
				ctx.Broadcast(noise)
			}
		})
		watch(p, hops)
	}}
}

func informed(hops *node.Var[int]) func(node.Seen) bool {
	return func(v node.Seen) bool { return hops.Of(v) != node.Unset }
}

func TestABrokenInvariantEndsTheRunAndLeavesItsTrace(t *testing.T) {
	for vertices, condition := range map[string]func(hops *node.Var[int]) node.Condition{
		"[4]": func(hops *node.Var[int]) node.Condition {
			return node.Every(func(v node.Seen) bool { return hops.Of(v) != 3 })
		},
		"[3 4]": func(hops *node.Var[int]) node.Condition {
			return node.EveryEdge(func(u, v node.Seen) bool { return hops.Of(u) != 2 || hops.Of(v) != 3 })
		},
		"[1 2 3 4]": func(hops *node.Var[int]) node.Condition { return node.Count(informed(hops)).AtMost(3) },
		"[1 4]": func(hops *node.Var[int]) node.Condition {
			return node.Together(func(all []node.Seen) []node.Seen {
				if hops.Of(all[3]) == node.Unset {
					return nil
				}
				return []node.Seen{all[3], all[0]}
			})
		},
	} {
		var file bytes.Buffer
		protocol := spreading(func(p *node.Plan, hops *node.Var[int]) { p.Invariant("near", condition(hops)) })
		_, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=9"), protocol, actor.Options{Trace: &file})
		violation, violated := errors.AsType[*actor.Violation](err)
		if !violated || fmt.Sprint(violation.Vertices) != vertices || !strings.Contains(err.Error(), `round 4, stage "spread": the invariant "near"`) {
			t.Fatalf("want the vertices %s, got %v", vertices, err)
		}
		recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
		must(t, err)
		var shown strings.Builder
		must(t, recorded.Show(&shown, trace.Query{}))
		if recorded.Rounds != 4 || recorded.Violation.Invariant != "near" || !strings.Contains(shown.String(), "round 4  4 notes variable hops=3") {
			t.Errorf("the trace has %d rounds and %v:\n%s", recorded.Rounds, recorded.Violation, &shown)
		}
	}
}

func TestPropertiesSayWhenTheyHeld(t *testing.T) {
	protocol := spreading(func(p *node.Plan, hops *node.Var[int]) {
		p.Eventually("all", node.Every(informed(hops)))
		p.Eventually("level", node.EveryEdge(func(u, v node.Seen) bool { return informed(hops)(u) == informed(hops)(v) }))
		p.Sometimes("two", node.Count(informed(hops)).Between(2, 2))
		p.Sometimes("far", node.Greatest(hops.Of).AtLeast(5))
		p.Sometimes("crashed", node.Count(node.Seen.Down).AtLeast(1))
	})
	g := actortest.Generate(t, "path,n=5")
	result := actortest.Run(t, g, protocol, "")
	if result.Metrics["all"] != 5 || result.Metrics["level"] != 5 || !slices.Equal(result.Unreached, []string{"far", "crashed"}) || len(result.Columns) != 0 {
		t.Errorf("the metrics are %v, %v are unreached, and the columns are %v", result.Metrics, result.Unreached, result.Columns)
	}
	result, err := actor.Run(t.Context(), g, protocol, actor.Options{Args: node.Args{"faults": "1,crash,4,"}})
	must(t, err)
	if _, settled := result.Metrics["all"]; settled || result.Valid() || !slices.Equal(result.Unreached, []string{"far"}) {
		t.Errorf("after a crash the report is %+v, and %v are unreached", result.Report, result.Unreached)
	}
}

// Vertices take random values, and keep a history from which the series are worked out afterwards.
func TestSeriesAgreeWithACentralCount(t *testing.T) {
	const rounds, n = 6, 5000
	history := make([][rounds + 1]int, n)
	protocol := node.Protocol{Name: "dice", Plan: func(p *node.Plan) {
		die, half := p.Variable("die", node.Number), p.RealVariable("half")
		p.Stage("throw", rounds, func(ctx *node.Context, _ []node.Message) {
			*die.At(ctx) = ctx.Rand().IntN(1000000) - 500
			*half.At(ctx) = float64(*die.At(ctx)) / 2
			for round := ctx.Round(); round <= rounds; round++ {
				history[ctx.ID()-1][round] = *die.At(ctx)
			}
			if ctx.Round() < rounds && (ctx.ID() == 1 || ctx.Rand().IntN(4) == 0) {
				ctx.WakeAt(ctx.Round() + 1)
			}
		})
		p.Series("sum", node.Total(half.Of))
		p.Series("least", node.Least(die.Of))
		p.Series("greatest", node.Greatest(die.Of))
		p.Series("none", node.Least(func(node.Seen) int { return node.Unset }))
	}}
	var rows [][]actor.Sample
	active := 0
	_, err := actor.Run(t.Context(), actortest.Generate(t, fmt.Sprint("path,n=", n)), protocol, actor.Options{Scheduler: actor.Pool, Cores: 3, EachRound: func(r actor.Round) {
		rows, active = append(rows, slices.Clone(r.Series)), max(active, r.Active)
	}})
	must(t, err)
	for round, row := range rows {
		sum, least, greatest := 0, math.MaxInt, math.MinInt
		for _, own := range history {
			sum, least, greatest = sum+own[round], min(least, own[round]), max(greatest, own[round])
		}
		if row[0].Value != float64(sum)/2 || row[1].Value != float64(least) || row[2].Value != float64(greatest) || !math.IsNaN(row[3].Value) {
			t.Errorf("round %d: %v, not %d/2, %d and %d", round, row, sum, least, greatest)
		}
	}
	if len(rows) != rounds+1 || active != n {
		t.Errorf("%d rows, with at most %d active", len(rows), active)
	}
}

func TestAWatcherSeesOnlyDeclaredVariables(t *testing.T) {
	protocol := spreading(func(p *node.Plan, _ *node.Var[int]) { p.Series("secret", node.Total(node.NewVar[int](p).Of)) })
	_, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=2"), protocol, actor.Options{})
	if err == nil || !strings.Contains(err.Error(), "not declared") {
		t.Errorf("got %v", err)
	}
}
