// Package partition is Procedure Partition of Barenboim, Elkin and Gavoille: it splits a graph
// into a set A of low degree, and a few clusters of small radius.
package partition

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/rulingset"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

var present = node.NewKind("present", "@id")

// Config describes a partition step. It stands for four procedures of the paper: Partition, and
// RS-Partition with a Ruling set, and the Sep- form of each with more than one hop.
type Config struct {
	Q      float64
	Hops   int // a vertex of A has few others within this distance: sigma - 1
	Ruling *rulingset.Config
}

// Radius bounds the distance from a centre to its members, which the paper calls delta.
func (c Config) Radius(n int) int {
	if c.Ruling == nil {
		return c.Hops
	}
	return 2 * c.Hops * c.Ruling.Reach(n)
}

// Stages appends the partition of g. The variable holds each vertex's centre, or 0 in A.
//
// Without a ruling set, each vertex becomes a centre with probability 1/Q. With one, the centres
// rule the vertices that have Q others within Hops, and are so far apart that each gets all of those.
func (c Config) Stages(p *node.Plan, g supernode.Graph) *node.Var[int] {
	if c.Ruling == nil {
		return grow(p, g, c.Hops, func(ctx *node.Context) bool {
			ctx.Unprompted()
			return ctx.Rand().Float64()*c.Q < 1
		})
	}
	ruler := crowded(p, g.Power(c.Hops), formula.Ceil(c.Q))
	c.Ruling.Thin(p, g.Power(2*c.Hops), ruler)
	return grow(p, g, c.Radius(p.N()), func(ctx *node.Context) bool {
		ruler.Recall(ctx)
		return *ruler.At(ctx) == 1
	})
}

// crowded sets a variable to 1 at the vertices with at least so many neighbours. No relay passes
// on more IDs than it takes to tell.
func crowded(p *node.Plan, g supernode.Graph, neighbors int) *node.Var[int] {
	result := node.NewVar[int](p)
	g.Combined(p, "count neighbours", 1, supernode.Combiner{Least: neighbors + 1}, func(ctx *node.Context, inbox []node.Message) {
		ctx.BecauseFirst(inbox)
		if ctx.Round() == 0 {
			ctx.Broadcast(present, ctx.ID())
		} else if len(inbox) >= neighbors {
			*result.At(ctx) = 1
			result.Remember(ctx)
		}
	})
	return result
}
