package sweep

import (
	"path/filepath"
	"testing"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

func TestABrokenInvariantIsARowThatResumes(t *testing.T) {
	protocol := node.Protocol{Name: "rash", Plan: func(p *node.Plan) {
		id := p.Variable("id", node.Number)
		p.Stage("set", 0, func(ctx *node.Context, _ []node.Message) { *id.At(ctx) = ctx.ID() })
		p.Invariant("small", node.Every(func(v node.Seen) bool { return id.Of(v) < 2 }))
	}}
	options := Options{Jobs: 1, Progress: func(int) {}, Failure: func(err error) { t.Error(err) }}
	options.Load = func(run Run) (*graph.Graph, node.Args, error) {
		g, err := generate.Graph("path,n=3")
		return g, run.Args, err
	}
	for _, settings := range [][]Setting{nil, {{Name: "loss", Values: []string{"0.1"}}}} {
		path := filepath.Join(t.TempDir(), "table.csv")
		plan, err := NewPlan([]node.Protocol{protocol}, []string{"gen:path,n=3"}, settings)
		if err != nil {
			t.Fatal(err)
		}
		for resumed := range 2 {
			table, err := OpenTable(path)
			if err != nil {
				t.Fatal(err)
			}
			outcome, err := plan.Execute(t.Context(), table, options)
			if err != nil || outcome.Resumed != resumed || outcome.Invalid != 1 {
				t.Fatalf("%+v, %v", outcome, err)
			}
			if cells := outcome.rows[0].cells; cells[invariantColumn] != "small" || cells[brokenRoundColumn] != "1" || cells[culpritsColumn] != "2; 3" {
				t.Errorf("the row is %v", cells)
			}
		}
	}
}
