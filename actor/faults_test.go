package actor_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

var tick = node.NewKind("tick", "round")

// diary has vertex 1 of a path send in each of six rounds, and returns what vertex 2 lived through.
func diary(t *testing.T, args, scenario string) (string, *actor.Result) {
	t.Helper()
	var entries []string // only one vertex writes
	protocol := node.Protocol{Name: "diary", Plan: func(p *node.Plan) {
		steps := p.Output("steps", node.Number)
		p.Stage("send", 6, func(ctx *node.Context, inbox []node.Message) {
			*steps.At(ctx)++
			if ctx.ID() == 1 && ctx.Round() < 6 {
				ctx.Send(0, tick, ctx.Round()+1)
				ctx.WakeAt(ctx.Round() + 1)
			}
			if ctx.ID() != 2 || ctx.Round() == 0 {
				return
			}
			entry := fmt.Sprint(ctx.Round()+1, ":")
			for _, m := range inbox {
				entry += fmt.Sprint(m.Int(0))
			}
			if !ctx.Up(0) {
				entry += "down"
			}
			if ctx.Recovered() {
				entry += fmt.Sprint("fresh", *steps.At(ctx))
			}
			entries = append(entries, entry)
		})
	}}
	options := actor.Options{Args: actortest.Args(args)}
	options.Args["faults"] = "round,event,vertex,other,message,takes\n" + scenario
	result, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=3"), protocol, options)
	must(t, err)
	return strings.Join(entries, " "), result
}

func TestEachEventOfAScenario(t *testing.T) {
	for _, c := range []struct {
		args, scenario, want string
		lost                 int
	}{
		{"", "", "2:1 3:2 4:3 5:4 6:5 7:6", 0},
		{"", "2,drop,1,2\n3,drop,2,1", "2:1 4:3 5:4 6:5 7:6", 1},
		{"", "2,delay,1,2,,3", "2:1 5:234 6:5 7:6", 0},
		{"reorder", "2,delay,1,2,,3", "2:1 4:3 5:24 6:5 7:6", 0},
		{"", "6,duplicate,1,2,1,2", "2:1 3:2 4:3 5:4 6:5 7:6 8:6", 0},
		{"", "3,crash,1,", "2:1 3:2", 0},
		{"", "3,crash,2,\n6,recover,2,", "2:1 6:5fresh1 7:6", 3},
		{"", "2..3,cut,2,1.0", "2:1down 4: 5:4 6:5 7:6", 2},
		{"ports=reversed", "3,cut,2,3", "2:1 3:2down 4:3down 5:4down 6:5down 7:6down", 0},
		{"", "2,partition,1,\n4,heal,,", "2:1down 4: 5:4 6:5 7:6", 2},
		{"", "2..3,contact,1,2\n4,contact,2,1", "2: 3:2 4:3 5:4down", 3},
	} {
		if got, result := diary(t, c.args, c.scenario); got != c.want || result.Cost.Lost != c.lost {
			t.Errorf("%s %q: %s with %d lost, not %s with %d", c.args, c.scenario, got, result.Cost.Lost, c.want, c.lost)
		}
	}
}

func TestRandomFaultsComeAtTheirRates(t *testing.T) {
	protocol := secondStage(func(ctx *node.Context) {
		if ctx.Round() == 0 {
			ctx.Broadcast(noise)
			ctx.Broadcast(noise)
		}
	})
	g := actortest.Generate(t, "gnm,n=500,m=10000")
	for args, shares := range map[string][2]float64{"loss=0.25 duplicate=0.4": {0.25, 0.3}, "loss=1": {1, 0}, "churn=0.1": {0.244, 0}} {
		cost := actortest.Run(t, g, protocol, args).Cost
		for i, count := range []int{cost.Lost, cost.Duplicated} {
			if cost.Messages != 40000 || math.Abs(float64(count)/40000-shares[i]) > 0.015 {
				t.Errorf("%s: %+v", args, cost.Usage)
			}
		}
	}
}

func TestRandomCrashesFallWithinTheRunAndInsideBroadcasts(t *testing.T) {
	protocol := secondStage(func(ctx *node.Context) {
		if ctx.Round() < 5 {
			ctx.Broadcast(noise)
			ctx.WakeAt(ctx.Round() + 1)
		}
	})
	partial := 0
	for seed := range 20 {
		result := actortest.Run(t, actortest.Generate(t, "clique,n=6"), protocol, fmt.Sprint("crashes=2 seed=", seed))
		if len(result.Crashed) != 2 || !slices.IsSorted(result.Crashed) {
			t.Errorf("seed %d: %v crashed", seed, result.Crashed)
		}
		one := actortest.Run(t, actortest.Generate(t, "clique,n=7"), protocol, fmt.Sprint("crashes=1 seed=", seed))
		partial += min(1, one.Cost.Lost%6) // whole rounds of mail to the crashed vertex are six each
	}
	if partial == 0 {
		t.Error("no crash cut a broadcast short")
	}
}

func TestAQuietStageWaitsForWhatWillComeBack(t *testing.T) {
	for scenario, rounds := range map[string]int{"1..50,cut,1,2": 50, "1..50,crash,1,": 50, "1,cut,1,2": 2, "40..50,cut,1,2": 2} {
		result, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=2"), secondStage(func(*node.Context) {}), actor.Options{Args: node.Args{"faults": scenario}})
		must(t, err)
		if result.Cost.Rounds != rounds {
			t.Errorf("%s: %d rounds, not %d", scenario, result.Cost.Rounds, rounds)
		}
	}
}

func TestARunThatNeverEndsIsGivenUpWithItsFaultsNamed(t *testing.T) {
	retry := secondStage(func(ctx *node.Context) { ctx.WakeAt(ctx.Round() + 1) })
	_, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=2"), retry, actor.Options{Args: actortest.Args("loss=0.5"), Scheduler: actor.Pool})
	if !errors.Is(err, actor.ErrEndless) || !strings.Contains(err.Error(), "the faults --loss 0.5") {
		t.Errorf("got %v", err)
	}
}

func TestBadFaultsAreRefused(t *testing.T) {
	for cause, args := range map[string]node.Args{
		"--loss must be between 0 and 1":               {"loss": "1.5"},
		"--delay must be whole numbers A..B":           {"delay": "4..2"},
		"--delay must be between 1 and":                {"delay": "0..2"},
		"at most the 3 vertices":                       {"crashes": "4"},
		"cannot go with crashes":                       {"faults": "1,crash,1,", "synchronizer": "alpha"},
		"line 2: the round must be a whole number":     {"faults": "round;event;vertex;other\n0;crash;1;"},
		`line 1: the event must be one of`:             {"faults": "1,crsh,1,"},
		`line 3: the graph has no vertex "9"`:          {"faults": "1,crash,1,\n\n1,crash,9,"},
		`line 1: there is no edge between "1" and "3"`: {"faults": "1,cut,1,3"},
		"line 2: the round is a spreadsheet's error":   {"faults": "# why\n#DIV/0!,crash,1,"},
		"line 1: crash takes no other vertex":          {"faults": "1,crash,1,2"},
		"line 1: delay needs the rounds":               {"faults": "1,delay,1,2"},
	} {
		_, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=3"), secondStage(func(*node.Context) {}), actor.Options{Args: args})
		if !errors.Is(err, node.ErrInput) || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestACrashThatLostAMessageCountsEvenAfterTheLastRound(t *testing.T) {
	protocol := node.Protocol{Name: "greet", Plan: func(p *node.Plan) {
		p.Stage("greet", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			if ctx.ID() == 1 {
				ctx.Broadcast(noise)
			}
		})
	}}
	for scenario, crashed := range map[string]int{"8,crash,2": 1, "12,crash,2": 0} {
		result := actortest.Run(t, actortest.Generate(t, "path,n=2"), protocol, "delay=9 faults="+scenario)
		if len(result.Crashed) != crashed || result.Cost.Lost != crashed {
			t.Errorf("%s: %v crashed, and %d messages were lost", scenario, result.Crashed, result.Cost.Lost)
		}
	}
}
