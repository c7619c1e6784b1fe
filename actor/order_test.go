package actor_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

var transfer, marker = node.NewKind("transfer", "digit"), node.NewKind("marker", "digit")

func TestAProtocolChoosesTheOrderOfItsBroadcasts(t *testing.T) {
	var order node.Order
	protocol := node.Protocol{Name: "snapshot", Plan: func(p *node.Plan) {
		digits := p.Output("digits", node.Number)
		p.Stage("send", 1, func(ctx *node.Context, inbox []node.Message) {
			for _, m := range inbox {
				*digits.At(ctx) = 10**digits.At(ctx) + m.Int(0)
			}
			if ctx.Round() == 0 {
				ctx.Order(order)
				ctx.Broadcast(marker, 1)
				ctx.Send(0, transfer, 2)
				ctx.Broadcast(marker, 3)
				ctx.Send(0, transfer, 4)
			}
		})
	}}
	for _, args := range []string{"", "delay=1..4", "ports=reversed", "loss=0.3 synchronizer=alpha"} {
		for chosen, want := range map[node.Order]int{0: 1324, node.BroadcastsFirst: 1324, node.AsSent: 1234} {
			order = chosen
			result := actortest.Run(t, actortest.Generate(t, "path,n=2"), protocol, args)
			if got := result.Column("digits"); !slices.Equal(got, []int{want, want}) {
				t.Errorf("order %d with %q: %v, not %d", order, args, got, want)
			}
			told := strings.Contains(strings.Join(result.Notices, ""),
				`broadcast "marker" after it sent "transfer", and the broadcast arrives first: begin the handler with ctx.Order(node.AsSent)`)
			if told != (order == 0) {
				t.Errorf("order %d with %q: the notices are %q", order, args, result.Notices)
			}
		}
	}
}
