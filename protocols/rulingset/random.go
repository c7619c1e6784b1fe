package rulingset

import (
	"fmt"
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

var (
	sampled = node.NewKind("sampled")
	marked  = node.NewKind("marked", "@id")
	joined  = node.NewKind("joined")
)

// sparsify thins the members Beta-1 times, after Kothapalli and Pemmaraju (2012). In round i of a
// pass each undecided member is sampled with probability f^i ln n / Delta, and its undecided
// neighbours drop out. That costs one hop of reach, and leaves degrees of O(f ln n).
func (c Config) sparsify(p *node.Plan, g supernode.Graph, member *node.Var[int]) {
	log := formula.Log(p.N())
	degree := float64(p.N()) // vertices are not told Delta, least of all that of a power
	for pass := 1; pass < c.Beta; pass++ {
		factor := max(2, math.Exp2(math.Pow(math.Log2(float64(p.N())), 1-float64(pass)/float64(c.Beta))))
		var chances []float64
		for chance := factor * log / degree; chance < 1; chance *= factor {
			chances = append(chances, chance)
		}
		degree = min(degree, 2*c.C*factor*log)
		if len(chances) == 0 {
			continue
		}
		// After the last round the chance is 1: whoever is undecided stays, and need not say so.
		g.Combined(p, fmt.Sprint("sparsify ", pass), len(chances), supernode.Min(), func(ctx *node.Context, inbox []node.Message) {
			member.Recall(ctx)
			if len(inbox) > 0 && *member.At(ctx) != 0 {
				dropOut(ctx, inbox[0], member)
			}
			switch round := ctx.Round(); {
			case *member.At(ctx) == 0 || round == len(chances):
				ctx.Halt()
			case ctx.Rand().Float64() < chances[round]:
				ctx.Broadcast(sampled)
				ctx.Halt()
			case round+1 < len(chances):
				ctx.WakeAt(round + 1)
			}
		})
	}
}

type desire struct {
	halvings int8 // the desire level is 1/2 halved so many times
	marked   bool
}

// independent leaves a maximal independent set of the members, by Ghaffari's algorithm (2016) in
// its beeping form. A member marks itself with the probability of its desire level, and joins if no
// neighbour did. It halves that level on hearing a mark and otherwise doubles it. That needs no sum
// over neighbours, so on a power of the graph a relay passes on two messages a round at most.
func (c Config) independent(p *node.Plan, g supernode.Graph, member *node.Var[int]) {
	rounds := node.UntilQuiet
	if c.Scheduled {
		rounds = 2 * (8 + formula.Ceil(3*c.C*formula.Log(p.N())))
	}
	desires := node.NewVar[desire](p)
	g.Combined(p, "independent set", rounds, supernode.Combiner{Least: 2}, func(ctx *node.Context, inbox []node.Message) {
		member.Recall(ctx)
		joiner := slices.IndexFunc(inbox, func(m node.Message) bool { return m.Kind() == joined })
		if joiner >= 0 && *member.At(ctx) != 0 {
			dropOut(ctx, inbox[joiner], member)
		}
		if *member.At(ctx) == 0 {
			ctx.Halt()
			return
		}
		switch d := desires.At(ctx); {
		case ctx.Round()%2 == 0:
			d.marked = ctx.Rand().Uint64()>>(63-d.halvings) == 0
			if d.marked {
				ctx.Broadcast(marked, ctx.ID())
			}
		case len(inbox) > 0:
			d.halvings = min(62, d.halvings+1)
		case d.marked:
			ctx.Broadcast(joined)
			ctx.Halt()
			return
		default:
			d.halvings = max(0, d.halvings-1)
		}
		ctx.WakeAt(ctx.Round() + 1)
	})
}
