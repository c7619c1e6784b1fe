// Package portmatching finds a maximal matching of a bipartite graph by proposals. It needs ports, and no IDs.
package portmatching

import (
	"github.com/netdecomp/netdecomp/node"
)

var (
	propose = node.NewKind("propose")
	accept  = node.NewKind("accept")
	reject  = node.NewKind("reject")
)

func plan(p *node.Plan) {
	side := p.Input("side")
	partner := p.EdgeOutput() // its port, once there is one

	p.Stage("propose", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		if ctx.Round() == 0 && *side.At(ctx) == 1 && ctx.Degree() > 0 {
			ctx.Send(0, propose)
		}
		for _, message := range inbox {
			ctx.Because(message)
			kind, port := message.Kind(), message.Port
			switch {
			case kind == propose && len(*partner.At(ctx)) == 0:
				*partner.At(ctx) = []int{port}
				ctx.Send(port, accept)
			case kind == propose:
				ctx.Send(port, reject)
			case kind == accept:
				*partner.At(ctx) = []int{port}
			case kind == reject && port+1 < ctx.Degree():
				ctx.Send(port+1, propose)
			}
		}
	})
}
