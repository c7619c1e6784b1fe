package audit

import (
	"bytes"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

var settling = node.Protocol{Name: "settling", Plan: func(p *node.Plan) {
	done := p.Output("done", node.Flag).Stable()
	p.Stage("wait", 9, func(ctx *node.Context, _ []node.Message) { *done.At(ctx) = 1 })
	p.Eventually("settled", node.Total(done.Of).AtLeast(1))
}}

func TestVictimsAndSettlingAreAudited(t *testing.T) {
	g := actortest.Generate(t, "cycle,n=6")
	everyone := []int32{0, 1, 2, 3, 4, 5}
	for _, c := range []struct {
		refuted string
		repeat  bool
		forge   func(*actor.Result)
	}{
		{"", true, func(*actor.Result) {}},
		{"traitors", false, func(r *actor.Result) { r.Traitors = nil }},
		{"traitors", false, func(r *actor.Result) { r.Traitors = everyone }},
		{"crashed", false, func(r *actor.Result) { r.Crashed = everyone }},
		{"crashed", true, func(r *actor.Result) { r.Crashed = nil }},
		{"metrics.settled", false, func(r *actor.Result) { r.Metrics["settled"] = 7 }},
		{"metrics.settled", true, func(r *actor.Result) { r.Metrics["settled"], r.Tallies["settled"] = 7, 7 }},
	} {
		result := actortest.Run(t, g, settling, "restarts=2 byzantine=1 corrupt")
		c.forge(result)
		a := auditOf(t, result)
		if c.repeat {
			if err := a.Repeat(t.Context(), actor.Options{}); err != nil {
				t.Fatal(err)
			}
		}
		refuted := a.Refuted()
		found := slices.ContainsFunc(refuted, func(m Misstatement) bool { return m.Place.String() == c.refuted })
		if c.refuted == "" && len(refuted) > 0 || c.refuted != "" && !found {
			t.Errorf("want %q refuted, got %v", c.refuted, refuted)
		}
	}
}

func auditOf(t *testing.T, result *actor.Result) *Audit {
	t.Helper()
	var text bytes.Buffer
	if err := result.WriteJSON(&text); err != nil {
		t.Fatal(err)
	}
	file, err := Parse(text.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	saved, err := file.Result(result.Graph, settling)
	if err != nil {
		t.Fatal(err)
	}
	a, err := file.Begin(saved, settling)
	if err != nil {
		t.Fatal(err)
	}
	return a
}
