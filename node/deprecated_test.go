package node_test

import (
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

//nolint:staticcheck // it tests the deprecated names
func TestAUsersOwnRuntimeStillWorks(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	hello := node.NewKind("hello", "@id")
	protocol := node.Protocol{Name: "greet", Plan: func(p *node.Plan) {
		heard := p.Output("heard", node.Number)
		p.Stage("greet", 1, func(ctx *node.Context, inbox []node.Message) {
			ctx.Broadcast(hello, ctx.ID())
			for _, m := range inbox {
				*heard.At(ctx) = m.Int(0)
			}
		})
	}}
	g, err := generate.Graph("path,n=2")
	must(err)
	instance, err := protocol.Prepare(g, nil)
	must(err)
	program, err := protocol.Compile(instance.Params, 2, 1, 2)
	must(err)
	program.Supply(instance.Local)
	driver, board := program.NewDriver(false), node.NewBoard(2)
	driver.Enter(0, program.Stages[0])
	for v := range 2 {
		board.Put(int32(v), driver.Step(v+1, 1, 0, nil, nil).Broadcasts[0])
	}
	for v := range 2 {
		driver.Step(v+1, 1, 1, nil, []node.Message{{Payload: board.At(int32(1 - v))}})
	}
	if heard := program.Columns()[0].Values; !slices.Equal(heard, []int{2, 1}) || program.Stages[0].Rounds != 1 {
		t.Errorf("the vertices heard %v in %+v", heard, program.Stages[0])
	}
}
