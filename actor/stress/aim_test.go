package stress_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
)

var vow = node.NewKind("vow", "value")

// forgetful breaks only if vertex 1 is down between two writes, which are a round apart in a run of thousands.
var forgetful = node.Protocol{Name: "forgetful", Plan: func(p *node.Plan) {
	begun, ended := p.Variable("begun", node.Flag).Stable(), p.Variable("ended", node.Flag).Stable()
	torn := p.Variable("torn", node.Flag)
	p.Stage("write", 20000, func(ctx *node.Context, _ []node.Message) {
		switch {
		case ctx.Recovered():
			*torn.At(ctx) = *begun.At(ctx) - *ended.At(ctx)
		case ctx.ID() != 1:
		case ctx.Round() == 0:
			ctx.WakeAt(12345)
		case ctx.Round() == 12345:
			*begun.At(ctx) = 1
			ctx.WakeAt(12346)
		default:
			*ended.At(ctx) = 1
		}
	})
	p.Invariant("whole", node.Every(func(v node.Seen) bool { return torn.Of(v) == 0 }))
	p.Sometimes("written", node.Count(func(v node.Seen) bool { return ended.Of(v) == 1 }).AtLeast(1))
	p.Sometimes("all written", node.Every(func(v node.Seen) bool { return ended.Of(v) == 1 }))
}}

func TestACrashIsAimedAtAChangeOfState(t *testing.T) {
	f := actortest.Refute(t, actortest.Generate(t, "path,n=3"), forgetful, "restarts=1", 30)
	if f.Rows != 2 || !strings.Contains(f.Scenario, "12347,crash,") || !strings.Contains(f.Scenario, ",recover,") {
		t.Errorf("got\n%s", f.Scenario)
	}
}

func TestASearchNamesWhatNoRunReached(t *testing.T) {
	report, err := stress.Explore(t.Context(), actortest.Generate(t, "path,n=3"), forgetful, stress.Options{Runs: 5})
	if err != nil || report.Failure != nil || !slices.Equal(report.Unreached, []string{"all written"}) {
		t.Errorf("got %+v and %v", report, err)
	}
}

func TestLiesAndCorruptionShrinkToRows(t *testing.T) {
	gullible := node.Protocol{Name: "gullible", Plan: func(p *node.Plan) {
		heard := p.Variable("heard", node.Number).Range(p, 0, 6)
		p.Stage("vow", 1, func(ctx *node.Context, inbox []node.Message) {
			if ctx.Round() == 0 {
				ctx.Broadcast(vow, 5)
			}
			for _, m := range inbox {
				*heard.At(ctx) = max(*heard.At(ctx), m.Int(0))
			}
		})
		p.Invariant("modest", node.Greatest(heard.Of).AtMost(5))
	}}
	for args, parts := range map[string][]string{
		"byzantine=1": {"1,traitor,", "1,forge,", ",value,6,vow value=6\n"},
		"corrupt":     {"1,corrupt,", ",heard,6\n"},
	} {
		f := actortest.Refute(t, actortest.Generate(t, "clique,n=4"), gullible, args, 100)
		for _, part := range parts {
			if !strings.Contains(f.Commented, part) || f.Rows != len(parts)-1 {
				t.Errorf("%s: want %q in\n%s", args, part, f.Commented)
			}
		}
	}
}
