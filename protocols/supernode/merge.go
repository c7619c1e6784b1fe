package supernode

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

var (
	invite  = node.NewKind("invite", "@leader", "depth", "spare")
	adopt   = node.NewKind("adopt", "@leader")
	joined  = node.NewKind("supernode", "level", "@leader")
	retired = node.NewKind("retired", "level")
)

// Merge appends the stages that form a new level. Before them the leader of each supernode of
// [Hierarchy.Top] holds in center the ID of the leader that it joins, or 0 to retire. That leader
// must join itself, and be at most hops away in the top graph through supernodes that join it too.
//
// Each new leader then grows a breadth-first tree over its members. What was remembered with center
// becomes the cause for [Hierarchy.Recall].
func (h *Hierarchy) Merge(p *node.Plan, center *node.Var[int], hops int) {
	h.Top().Tell(p, "announce", center)
	below := h.Radius(h.Levels())
	radius := min(below+hops*(2*below+h.reach), (h.n-1)*h.reach)
	h.radius = append(h.radius, radius)
	g := &grower{hierarchy: h, center: center, level: h.Levels(), radius: radius}
	rounds := radius + 1 // the last members answer their parents
	if h.reach > 1 {
		g.offers, rounds = node.NewVar[map[int32]offer](p), 2*radius // and answers pass along relays
	}
	p.Stage("grow trees", rounds, g.step)
}

type grower struct {
	hierarchy     *Hierarchy
	center        *node.Var[int]
	level, radius int
	offers        *node.Var[map[int32]offer] // by leader
}

// offer is an invitation that a vertex passed on for a supernode that it is no member of. It
// becomes part of the tree only if a member is reached through it.
type offer struct{ parent, depth, spare int32 }

func (g *grower) step(ctx *node.Context, inbox []node.Message) {
	ctx.Order(node.BroadcastsFirst)
	h := g.hierarchy
	at, leader := h.places.At(ctx), *g.center.At(ctx)
	member := leader != 0 && int(at.merges)+1 >= g.level-1
	if ctx.Round() == 0 && member {
		if old := at.own(); old >= 0 {
			at.trees = slices.Delete(at.trees, old, old+1)
		}
		at.merges, at.leader = int32(g.level-1), int32(leader)
		g.center.Recall(ctx)
		h.places.Remember(ctx)
		ctx.Note(joined, g.level, leader)
		if leader == ctx.ID() {
			g.attach(ctx, leader, -1, 0)
			g.invite(ctx, leader, 0, h.reach-1)
		}
	}
	if ctx.Round() == 0 && !member && int(at.merges)+1 == g.level-1 {
		ctx.Note(retired, g.level-1)
	}
	if !member && h.reach == 1 {
		ctx.Halt()
	}
	for _, m := range inbox {
		ctx.Because(m)
		switch from := m.Int(0); {
		case m.Kind() == adopt:
			if at.find(g.level, from) < 0 {
				o := (*g.offers.At(ctx))[int32(from)]
				g.attach(ctx, from, int(o.parent), int(o.depth))
			}
			t := &at.trees[at.find(g.level, from)]
			t.children = append(t.children, int32(m.Port))
		case member && from == leader:
			if at.own() < 0 {
				g.attach(ctx, leader, m.Port, m.Int(1)+1)
				g.invite(ctx, leader, m.Int(1)+1, h.reach-1)
			}
		case m.Int(2) > 0:
			g.pass(ctx, m)
		}
	}
}

func (g *grower) attach(ctx *node.Context, leader, parent, depth int) {
	g.hierarchy.places.At(ctx).insert(tree{level: int32(g.level), leader: int32(leader), parent: int32(parent), depth: int32(depth)})
	if parent >= 0 {
		ctx.Send(parent, adopt, leader)
	}
}

// invite calls for members. Spare is the number of other vertices that may pass the call on.
func (g *grower) invite(ctx *node.Context, leader, depth, spare int) {
	if ctx.Round() < g.radius {
		ctx.Broadcast(invite, leader, depth, spare)
	}
}

// pass relays another supernode's invitation, and again if it comes back with more hops to spare.
func (g *grower) pass(ctx *node.Context, m node.Message) {
	offers, leader, spare := g.offers.At(ctx), m.Int(0), m.Int(2)
	if *offers == nil {
		*offers = map[int32]offer{}
	}
	o, known := (*offers)[int32(leader)]
	if !known {
		o = offer{parent: int32(m.Port), depth: int32(m.Int(1) + 1)}
	}
	if spare > int(o.spare) {
		o.spare = int32(spare)
		(*offers)[int32(leader)] = o
		g.invite(ctx, leader, int(o.depth), spare-1)
	}
}
