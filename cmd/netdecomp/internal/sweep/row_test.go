package sweep

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

func TestTheBudgetAndTheMeasuredRoundsStayApart(t *testing.T) {
	thrifty := node.Protocol{Name: "thrifty", Params: []node.Param{{Name: "rounds"}}, Plan: func(p *node.Plan) {
		p.Stage("idle", 7, func(*node.Context, []node.Message) {})
	}}
	g := actortest.Generate(t, "path,n=3")
	run, err := newRun(thrifty, "path.txt", map[string]string{"rounds": "10"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := prepare(run, loadedGraph{Graph: g}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if err := perform(t.Context(), 0, run, g, r, Options{}).err; err != nil {
		t.Fatal(err)
	}
	if r.cells["param_rounds"] != "10" || r.cells["rounds"] != "7" {
		t.Errorf("the row is %v", r.cells)
	}
}
