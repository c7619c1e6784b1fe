package clusterwise

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/firstfit"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/scramble"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// cutRate is about the share of edges that a fresh clustering cuts.
const cutRate = 0.2

var claim = node.NewKind("claim", "@center")

// freshClusters clusters by exponential shifts (Miller, Peng and Xu, 2013), and labels first-fit.
// Each vertex draws a head start, and joins whoever reaches it first. Unlike Decompose that leaves
// few singletons in a sparse graph, so a cluster has room to improve. If seedless is set, the
// draws are a fixed function of the ID and the pass.
func freshClusters(p *node.Plan, pass, separation int, seedless bool) (*supernode.Hierarchy, *node.Var[int]) {
	radius := min(p.N(), formula.Ceil(formula.Log(p.N())/cutRate))
	center := node.NewVar[int](p)
	p.Stage("shifts", radius, func(ctx *node.Context, inbox []node.Message) {
		chosen := ctx.ID()
		if ctx.Round() == 0 {
			draw := scramble.ID(int(scramble.ID(ctx.ID())) + pass)
			if !seedless {
				draw = ctx.Rand().Uint32()
			}
			if delay := radius - int(-math.Log((float64(draw)+1)/(1<<32))/cutRate); delay > 0 {
				ctx.WakeAt(delay)
				return
			}
		} else if len(inbox) > 0 {
			chosen = inbox[0].Int(0)
			for _, m := range inbox {
				chosen = min(chosen, m.Int(0))
			}
		}
		ctx.BecauseHeard(inbox, 0, chosen)
		*center.At(ctx) = chosen
		center.Remember(ctx)
		if ctx.Round() < radius {
			ctx.Broadcast(claim, chosen)
		}
		ctx.Halt()
	})
	clusters, label := supernode.New(p, 1), node.NewVar[int](p)
	clusters.Merge(p, center, radius)
	near := clusters.At(2, separation-1)
	firstfit.Color(p, near, label)
	near.Tell(p, "announce", label)
	return clusters, label
}
