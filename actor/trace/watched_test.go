package trace_test

import (
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
)

var boast = node.NewKind("boast", "level")

// gullible keeps the highest level that it hears. In the sample it runs on a path of three, where 1 is a traitor,
// tells 2 of level 9 in round 2, and so breaks the invariant.
var gullible = node.Protocol{Name: "gullible", Plan: func(p *node.Plan) {
	level := p.Variable("level", node.Number)
	p.Stage("talk", 3, func(ctx *node.Context, inbox []node.Message) {
		for _, m := range inbox {
			*level.At(ctx) = max(*level.At(ctx), m.Int(0))
		}
		if ctx.Round() < 3 {
			ctx.Broadcast(boast, 1)
		}
	})
	p.Series("highest", node.Greatest(level.Of))
	p.Invariant("modest", node.Greatest(level.Of).AtMost(1))
}}

func TestTheSampleOfFormat3Replays(t *testing.T) {
	sample, err := trace.Open("../../testdata/traces/v3.trace")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = sample.Close() }()
	if difference, err := sample.Replay(t.Context(), gullible, actor.Options{}); difference != "" || err != nil {
		t.Errorf("%s %v", difference, err)
	}
	if v := sample.Violation; v == nil || v.Invariant != "modest" || !slices.Equal(v.Vertices, []string{"2"}) || sample.Rounds != 3 {
		t.Errorf("the violation is %+v, in round %d", v, sample.Rounds)
	}
	if !slices.Equal(sample.Variables, []string{"level"}) || len(sample.Series) != 1 || !slices.Equal(sample.Series[0].Values, []float64{0, 1, 9}) {
		t.Errorf("it has the variables %v and the series %v", sample.Variables, sample.Series)
	}
}
