package supernode

import (
	"github.com/netdecomp/netdecomp/node"
)

var (
	nominate = node.NewKind("nominate", "key")
	appoint  = node.NewKind("appoint", "key")
)

// ParentPort returns the port that leads to the vertex's parent in the tree of its outermost
// supernode, and false at the leader.
func (h *Hierarchy) ParentPort(ctx *node.Context) (int, bool) {
	at := h.places.At(ctx)
	if own := at.own(); own >= 0 && at.trees[own].parent >= 0 {
		return int(at.trees[own].parent), true
	}
	return 0, false
}

// Elect appends a stage in which members claim keys, and each outermost supernode picks one
// claimant for every key that was claimed in it, whose elected function is called. A tree edge
// carries a key once each way at most. The supernodes must be connected.
func (h *Hierarchy) Elect(p *node.Plan, name string, claims func(*node.Context) []int, elected func(ctx *node.Context, key int)) {
	if h.reach != 1 {
		panic("Elect needs a hierarchy of connected supernodes")
	}
	const self = -1
	sources := node.NewVar[map[int]int](p) // by key: the port that it first came from
	p.Stage(name, 2*h.Radius(h.Levels()), func(ctx *node.Context, inbox []node.Message) {
		source := sources.At(ctx)
		parent, hasParent := h.ParentPort(ctx)
		decide := func(key int) {
			if port := (*source)[key]; port == self {
				elected(ctx, key)
			} else {
				ctx.Send(port, appoint, key)
			}
		}
		claim := func(key, port int) {
			if _, known := (*source)[key]; known {
				return
			}
			if *source == nil {
				*source = map[int]int{}
			}
			(*source)[key] = port
			if hasParent {
				ctx.Send(parent, nominate, key)
			} else {
				decide(key)
			}
		}
		if ctx.Round() == 0 {
			for _, key := range claims(ctx) {
				claim(key, self)
			}
			if h.Level(ctx) == 1 {
				*source = nil // nobody else can claim
			}
		}
		for _, m := range inbox {
			ctx.Because(m)
			if m.Kind() == nominate {
				claim(m.Int(0), m.Port)
			} else {
				decide(m.Int(0))
			}
		}
	})
}
