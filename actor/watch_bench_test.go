package actor_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

// searching is bfs, with something watched.
func searching(watch func(p *node.Plan, distance *node.Var[int])) node.Protocol {
	offer := node.NewKind("offer", "distance", "@from")
	return node.Protocol{Name: "search", Plan: func(p *node.Plan) {
		distance, parent := p.Output("distance", node.Optional), p.Output("parent", node.Vertex)
		p.Stage("search", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
			before := *distance.At(ctx)
			if ctx.ID() == 1 {
				*distance.At(ctx) = 0
			}
			for _, m := range inbox {
				if m.Int(0) < *distance.At(ctx) {
					*distance.At(ctx), *parent.At(ctx) = m.Int(0), m.Int(1)
				}
			}
			if *distance.At(ctx) < before {
				ctx.Broadcast(offer, *distance.At(ctx)+1, ctx.ID())
			}
		})
		watch(p, distance)
	}}
}

func BenchmarkWatching(b *testing.B) {
	g := actortest.Generate(b, uniform)
	seconds := func(watch func(p *node.Plan, distance *node.Var[int])) float64 {
		_, result := timed(b, g, searching(watch), actor.Options{})
		return result.Machine.SetupSeconds + result.Machine.RunSeconds
	}
	averages(b, func() map[string]float64 {
		plain := seconds(func(*node.Plan, *node.Var[int]) {})
		series := seconds(func(p *node.Plan, distance *node.Var[int]) { p.Series("informed", node.Count(informed(distance))) })
		edges := seconds(func(p *node.Plan, distance *node.Var[int]) {
			p.Invariant("level", node.EveryEdge(func(u, v node.Seen) bool {
				near, far := min(distance.Of(u), distance.Of(v)), max(distance.Of(u), distance.Of(v))
				return far == node.Unset || far <= near+1
			}))
		})
		return map[string]float64{"plain-s": plain, "x-series": series / plain, "x-edges": edges / plain}
	})
}
