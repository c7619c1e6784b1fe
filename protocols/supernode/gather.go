package supernode

import "github.com/netdecomp/netdecomp/node"

var (
	wave  = node.NewKind("wave", "@leader")
	greet = node.NewKind("greet", "@id", "child")
)

// Gather appends stages that run a survey with each component of the network as one supernode.
// Reach, Rim and the turns play no part. The stages end on quiet, within 3D + 4 rounds for diameter D.
func Gather(p *node.Plan, survey Survey) {
	g := &gathering{Survey: survey, posts: node.NewVar[post](p), children: node.NewVar[int](p)}
	p.Stage("elect", node.UntilQuiet, g.elect)
	p.Stage("solve", node.UntilQuiet, g.survey)
}

type gathering struct {
	Survey

	posts    *node.Var[post]
	children *node.Var[int]
}

// rank orders the candidates for leader. In the order of the IDs themselves, a vertex of a graph
// that was numbered along its structure would change its mind in every round.
func rank(id int) uint64 { return uint64(id) * 0x9e3779b97f4a7c15 }

// elect floods the best candidate. Nothing holds up the winner's wave, so the ports by which it
// first arrives form a breadth-first tree.
func (g *gathering) elect(ctx *node.Context, inbox []node.Message) {
	at := g.posts.At(ctx)
	before := at.leader
	if ctx.Round() == 0 {
		*at = post{level: 1, leader: ctx.ID(), parent: -1}
		ctx.Unprompted()
	}
	for _, m := range inbox {
		if candidate := m.Int(0); rank(candidate) < rank(at.leader) {
			at.leader, at.parent = candidate, m.Port
			ctx.Because(m)
		}
	}
	if at.leader != before {
		g.posts.Remember(ctx)
		ctx.Broadcast(wave, at.leader)
	}
}

// survey has each vertex greet its neighbours, and report as soon as all its children have.
func (g *gathering) survey(ctx *node.Context, inbox []node.Message) {
	ctx.Order(node.BroadcastsFirst)
	at, children := g.posts.At(ctx), g.children.At(ctx)
	g.posts.Recall(ctx)
	if ctx.Round() == 0 && ctx.Degree() > 0 {
		for port := range ctx.Degree() {
			child := 0
			if port == at.parent {
				child = 1
			}
			ctx.Send(port, greet, ctx.ID(), child)
		}
		return
	}
	for _, m := range inbox {
		ctx.Because(m)
		switch m.Kind() {
		case greet:
			id, child := m.Int(0), m.Int(1)
			*children += child
			if id < ctx.ID() {
				at.addLink(ctx, m.Port, id)
			}
		case reports:
			at.take(m)
		case verdicts:
			g.passDown(ctx, at, m)
		default:
			g.Hear(ctx, m)
		}
	}
	if at.due >= 0 && len(at.sources) == *children { // by the last message that it waited for
		g.report(ctx, at)
	}
}
