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

const settingHeader = "round,event,vertex,other,field,value\n"

// counting counts its steps twice, once on a disk.
var counting = node.Protocol{Name: "count", Plan: func(p *node.Plan) {
	memory, disk := p.Output("memory", node.Number).Range(p, 100, 102), p.Output("disk", node.Number).Stable()
	p.Stage("count", 9, func(ctx *node.Context, _ []node.Message) {
		*memory.At(ctx)++
		*disk.At(ctx)++
		if ctx.Round() < 9 {
			ctx.WakeAt(ctx.Round() + 1)
		}
	})
}}

func runWith(t *testing.T, spec string, protocol node.Protocol, scenario string) (*actor.Result, error) {
	return actor.Run(t.Context(), actortest.Generate(t, spec), protocol, actor.Options{Args: node.Args{"faults": settingHeader + scenario}})
}

func TestOnlyStableVariablesSurviveARestart(t *testing.T) {
	result, err := runWith(t, "path,n=1", counting, "4,crash,1\n6,recover,1")
	must(t, err)
	if memory, disk := result.Column("memory")[0], result.Column("disk")[0]; memory != 5 || disk != 8 {
		t.Errorf("the memory has %d steps and the disk %d", memory, disk)
	}
	returned := 0
	for seed := range 30 {
		result := actortest.Run(t, actortest.Generate(t, "path,n=3"), counting, fmt.Sprint("restarts=1 seed=", seed))
		if len(result.Crashed) != 1 {
			t.Fatalf("seed %d: %v crashed", seed, result.Crashed)
		}
		v := result.Crashed[0]
		memory, disk := result.Column("memory")[v], result.Column("disk")[v]
		if disk < 7 || disk > 9 {
			t.Errorf("seed %d: the vertex took %d of 10 steps", seed, disk)
		}
		if memory < disk {
			returned++
		}
	}
	if returned < 15 {
		t.Errorf("only %d of 30 came back", returned)
	}
}

func TestCorruption(t *testing.T) {
	drawn := actortest.Run(t, actortest.Generate(t, "path,n=50"), counting, "corrupt").Column("memory")
	slices.Sort(drawn)
	if !slices.Equal(slices.Compact(drawn), []int{110, 111, 112}) {
		t.Errorf("the counts end as %v", drawn)
	}
	result, err := runWith(t, "path,n=2", counting, "9,corrupt,2,,memory,-40")
	must(t, err)
	if got := result.Column("memory"); !slices.Equal(got, []int{10, -38}) {
		t.Errorf("got %v", got)
	}
}

var claim = node.NewKind("claim", "value", "@by")

// claiming has each vertex tell its neighbours 7 and its ID, and add up the values that it hears.
func claiming(traitor node.Handler) node.Protocol {
	return node.Protocol{Name: "claim", Plan: func(p *node.Plan) {
		sum, sent := p.Output("sum", node.Number), p.Variable("sent", node.Number)
		p.Stage("claim", 1, func(ctx *node.Context, inbox []node.Message) {
			if ctx.Round() == 0 {
				ctx.Broadcast(claim, 7, ctx.ID())
				*sent.At(ctx) = 1
			}
			for _, m := range inbox {
				*sum.At(ctx) += m.Int(0)
			}
		})
		if traitor != nil {
			p.Betray(traitor)
		}
		p.Invariant("all have sent", node.Every(func(v node.Seen) bool { return sent.Of(v) == 1 }))
	}}
}

func TestATraitorFollowsItsRows(t *testing.T) {
	var file bytes.Buffer
	args := node.Args{"faults": settingHeader + "1,traitor,1\n1,forge,1,2,value,90\n1,forge,1,2,by,3\n1,drop,1,3"}
	result, err := actor.Run(t.Context(), actortest.Generate(t, "clique,n=4"), claiming(nil), actor.Options{Args: args, Trace: &file})
	must(t, err)
	if got := result.Column("sum"); !slices.Equal(got, []int{21, 104, 14, 21}) || !slices.Equal(result.Traitors, []int32{0}) {
		t.Errorf("the sums are %v, and the traitors %v", got, result.Traitors)
	}
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	must(t, err)
	var shown strings.Builder
	must(t, recorded.Show(&shown, trace.Query{}))
	for _, line := range []string{"1 is a traitor", "1 -> 2  claim value=90 by=3  (24 bits)  forged, in place of value=7\n"} {
		if !strings.Contains(shown.String(), line) {
			t.Errorf("%q is not in\n%s", line, &shown)
		}
	}
}

func TestATraitorTellsDifferentNeighboursDifferentThings(t *testing.T) {
	g, told := actortest.Generate(t, "star,n=60"), map[int]bool{}
	for seed := range 8 {
		args := actortest.Args(fmt.Sprint("byzantine=60 seed=", seed))
		var first []int
		for _, options := range runtimes(args)[3:] {
			result, err := actor.Run(t.Context(), g, claiming(nil), options)
			must(t, err)
			if first != nil && !slices.Equal(first, result.Column("sum")) {
				t.Fatalf("seed %d: other lies under %+v", seed, options)
			}
			first = result.Column("sum")
		}
		for _, sum := range first[1:] {
			told[sum] = true
		}
	}
	if !told[0] || !told[6] || !told[7] || !told[8] || len(told) != 4 {
		t.Errorf("the leaves were told %v, and not nothing, the truth and what is near it", told)
	}
}

func TestATraitorsOwnHandlerIsLeftAlone(t *testing.T) {
	protocol := claiming(func(ctx *node.Context, _ []node.Message) {
		if ctx.Round() == 0 && ctx.Traitor() {
			ctx.Broadcast(claim, 1000, ctx.ID())
		}
	})
	result := actortest.Run(t, actortest.Generate(t, "clique,n=30"), protocol, "byzantine=1")
	for v, sum := range result.Column("sum") {
		if v != int(result.Traitors[0]) && sum != 1000+28*7 {
			t.Errorf("vertex %d has the sum %d", v+1, sum)
		}
	}
}

func TestBadOrdealsAreRefused(t *testing.T) {
	for scenario, cause := range map[string]string{
		"1,forge,1,2,value,3":           "no row that makes it a traitor",
		"1,traitor,1\n1,forge,1,2,by,9": `the field "by" of a message of kind "claim" cannot hold "9"`,
		"2,traitor,1":                   "for the whole run",
		"1,corrupt,1,,sun,3":            `no variable "sun" to corrupt; did you mean "sum"?`,
		"1,corrupt,1,,sum,1.5":          `cannot hold "1.5"`,
		"1,corrupt,1,,sum,seven":        "the value must be a number",
		"1,corrupt,1":                   "needs the columns field and value",
	} {
		if _, err := runWith(t, "path,n=2", claiming(nil), scenario); !errors.Is(err, node.ErrInput) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: want %q, got %v", scenario, cause, err)
		}
	}
}

func TestBadDeclarationsAreRefused(t *testing.T) {
	for cause, declare := range map[string]func(p *node.Plan){
		"Range cannot draw": func(p *node.Plan) { p.Variable("x", node.Number).Range(p, math.MinInt, 5) },
		"Lies cannot draw":  func(p *node.Plan) { p.Lies(claim, "value", 0, math.MaxInt) },
		"has only 0 to 2":   func(p *node.Plan) { p.Variable("x", node.Vertex).Range(p, 1, 3) },
		"has only 0 to 1":   func(p *node.Plan) { p.Variable("x", node.Flag).Range(p, -1, 1) },
		"the zero Measure":  func(p *node.Plan) { p.Series("x", node.Measure{}) },
	} {
		protocol := spreading(func(p *node.Plan, _ *node.Var[int]) { declare(p) })
		if _, err := runWith(t, "path,n=2", protocol, ""); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestAnEdgeToATraitorIsPassedOver(t *testing.T) {
	protocol := spreading(func(p *node.Plan, _ *node.Var[int]) {
		p.Invariant("honest", node.EveryEdge(func(u, v node.Seen) bool { return u.ID() != 2 && v.ID() != 2 }))
	})
	_, err := runWith(t, "path,n=3", protocol, "1,traitor,2")
	must(t, err)
}

func TestACrashAloneIsSeen(t *testing.T) {
	protocol := spreading(func(p *node.Plan, _ *node.Var[int]) { p.Invariant("up", node.Count(node.Seen.Down).AtMost(0)) })
	_, err := runWith(t, "path,n=9", protocol, "5,crash,1")
	if err == nil || !strings.Contains(err.Error(), `round 5, stage "spread": the invariant "up" is broken at vertex 1`) {
		t.Errorf("got %v", err)
	}
}

func TestARestartSparesAVertexThatTheScenarioCrashes(t *testing.T) {
	args := node.Args{"faults": settingHeader + "3,crash,1", "restarts": "20"}
	result, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=2"), counting, actor.Options{Args: args})
	must(t, err)
	if steps := result.Column("disk")[0]; steps != 2 {
		t.Errorf("the vertex took %d steps, and only 2 are before its crash", steps)
	}
}

func TestCorruptionWakesAVertexThatHasHalted(t *testing.T) {
	protocol := node.Protocol{Name: "halt", Plan: func(p *node.Plan) {
		steps := p.Output("steps", node.Number)
		p.Stage("halt", 5, func(ctx *node.Context, _ []node.Message) {
			*steps.At(ctx)++
			if ctx.ID() == 1 {
				ctx.Halt()
			} else if ctx.Round() < 5 {
				ctx.WakeAt(ctx.Round() + 1)
			}
		})
	}}
	result, err := runWith(t, "path,n=2", protocol, "3,corrupt,1,,steps,40")
	must(t, err)
	if steps := result.Column("steps")[0]; steps != 41 {
		t.Errorf("got %d, and not one step after the corruption", steps)
	}
}
