package actor_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

func TestDelayedMessagesByIDKeepTheirOrder(t *testing.T) {
	counting := node.Protocol{Name: "counting", Medium: node.ByID, Plan: func(p *node.Plan) {
		next := p.Output("next", node.Number)
		p.Stage("count", 40, func(ctx *node.Context, inbox []node.Message) {
			for _, m := range inbox {
				if *next.At(ctx) == m.Int(1) {
					*next.At(ctx)++
				}
			}
			if ctx.ID() == 1 && ctx.Round() < 30 {
				ctx.SendTo(chatters, word, 1, ctx.Round())
				ctx.WakeAt(ctx.Round() + 1)
			}
		})
	}}
	for reorder, inOrder := range map[string]bool{"false": true, "true": false} {
		result, err := actor.Run(t.Context(), chatterGraph(t), counting, actor.Options{Args: node.Args{"delay": "1..6", "reorder": reorder}})
		if err != nil {
			t.Fatal(err)
		}
		if count := result.Columns[0].Values[chatters-1]; (count == 30) != inOrder {
			t.Errorf("with reorder=%s, the first %d of 30 came in order", reorder, count)
		}
	}
}

func TestWhatHasNoMeaningOnAMediumIsRefused(t *testing.T) {
	moving, idle := networks()["movement"], func(*node.Context) {}
	twice := func(id int) func(*node.Context) {
		return func(ctx *node.Context) {
			for _, to := range []int{id, 2, id} {
				ctx.SendTo(to, word, 1, 1)
			}
		}
	}
	narrow := node.Args{"model": "congest", "bandwidth": "40"}
	for _, c := range []struct {
		medium node.Medium
		args   node.Args
		act    func(*node.Context)
		input  bool
		want   string
	}{
		{node.Edges, moving, idle, true, "uses ports"},
		{node.ByID, moving, idle, true, "sends to any ID"},
		{node.ByID, node.Args{"anonymous": "true"}, idle, true, "--anonymous"},
		{node.ByID, node.Args{"churn": "0.1"}, idle, true, "--churn takes the graph's edges down"},
		{node.ByID, node.Args{"synchronizer": "alpha"}, idle, true, "--synchronizer"},
		{node.Radio, node.Args{"delay": "2"}, idle, true, "--delay has no meaning"},
		{node.Beeps, node.Args{"faults": "1,traitor,1"}, idle, true, "traitor row"},
		{node.Nearby, node.Args{"range": "0.1"}, idle, true, "--mobility"},
		{node.Nearby, node.Args{"mobility": "waypoint"}, idle, true, "needs --range"},
		{node.Nearby, node.Args{"contacts": "1,1,2", "ports": "random"}, idle, true, "--ports"},
		{node.Nearby, node.Args{"contacts": "1,1,2\n2,1,nobody"}, idle, true, "line 2"},
		{node.Radio, nil, func(ctx *node.Context) { ctx.Send(0, word, 1, 1) }, false, "has no ports"},
		{node.Nearby, moving, func(ctx *node.Context) { ctx.Up(0) }, false, "has no ports"},
		{node.Nearby, nil, func(ctx *node.Context) { ctx.Position() }, false, "--mobility"},
		{node.ByID, nil, func(ctx *node.Context) { ctx.Send(0, word, 1, 1) }, false, "call SendTo"},
		{node.ByID, nil, func(ctx *node.Context) { ctx.SendTo(chatters+1, word, 1, 1) }, false, "IDs are 1 to"},
		{node.ByID, narrow, twice(3), false, "48 bits"},
		{node.ByID, narrow, twice(chatters), false, "48 bits"},
		{node.Edges, nil, func(ctx *node.Context) { ctx.SendTo(2, word, 1, 1) }, false, "node.ByID"},
		{node.Beeps, nil, func(ctx *node.Context) { ctx.Broadcast(word, 1, 1) }, false, "call Beep"},
		{node.Radio, nil, func(ctx *node.Context) { ctx.Broadcast(word, 1, 1); ctx.Broadcast(word, 1, 2) }, false, "twice"},
	} {
		protocol := node.Protocol{Name: "misfit", Medium: c.medium, Plan: func(p *node.Plan) {
			p.Stage("act", 1, func(ctx *node.Context, _ []node.Message) {
				if ctx.Round() == 0 {
					c.act(ctx)
				}
			})
		}}
		_, err := actor.Run(t.Context(), chatterGraph(t), protocol, actor.Options{Args: c.args})
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, node.ErrInput) != c.input {
			t.Errorf("%v with %v: the error is %v, and should say %q", c.medium, c.args, err, c.want)
		}
	}
}

func TestPartitionsAndCutsBarMessagesByID(t *testing.T) {
	calling := node.Protocol{Name: "calling", Medium: node.ByID, Plan: func(p *node.Plan) {
		heard := p.Output("heard", node.Number) // a bit for each round in which vertex 1 got through
		p.Stage("call", 6, func(ctx *node.Context, inbox []node.Message) {
			if len(inbox) > 0 {
				*heard.At(ctx) |= 1 << (ctx.Round() - 1)
			}
			if ctx.ID() == 1 && ctx.Round() < 6 {
				ctx.Broadcast(word, 1, 0)
				ctx.WakeAt(ctx.Round() + 1)
			}
		})
	}}
	scenario := "2,partition,1,west\n3,partition,2,west\n5,heal,,\n6,cut,3,1\n1,drop,1,4"
	result, err := actor.Run(t.Context(), actortest.Generate(t, "empty,n=4"), calling, actor.Options{Args: node.Args{"faults": scenario}})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := result.Columns[0].Values, []int{0, 0b111101, 0b010001, 0b110000}; !slices.Equal(got, want) {
		t.Errorf("the vertices heard in the rounds %06b, not %06b", got, want)
	}
}
