package sweep

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

func TestAMetricKeepsItsColumnWhereNothingMoves(t *testing.T) {
	protocol := node.Protocol{
		Name: "measured",
		Plan: func(p *node.Plan) { p.Stage("idle", 1, func(*node.Context, []node.Message) {}) },
		Verify: func(*graph.Graph, node.Params, *node.Outputs) node.Report {
			return node.Report{Metrics: map[string]float64{"range": 3, "contacts": 4, "collisions": 5}}
		},
	}
	g := actortest.Generate(t, "path,n=3")
	run, err := newRun(protocol, "path.txt", nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	r, err := prepare(run, loadedGraph{Graph: g}, nil)
	if err != nil {
		t.Fatal(err)
	}
	key := r.key(protocol)
	if err := perform(t.Context(), 0, run, g, r, Options{}).err; err != nil {
		t.Fatal(err)
	}
	if r.cells["range"] != "3" || r.cells["contacts"] != "4" || r.cells["collisions"] != "5" {
		t.Errorf("the row is %v", r.cells)
	}
	if r.key(protocol) != key {
		t.Error("the row would not be resumed")
	}
}
