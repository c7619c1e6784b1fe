package supernode

import (
	"github.com/netdecomp/netdecomp/node"
)

// The legs of a message between supernodes. Level and from are those of the sending supernode,
// except that up gives the level of the receiving one, whose tree it climbs.
var (
	down   = newWrapper("down", "level", "@from")
	across = newWrapper("across", "level", "@from")
	up     = newWrapper("up", "level", "@from", "@to")
	routed = newWrapper("routed", "level", "@from", "@to")

	// dismiss tells the members of a supernode that its handler has halted.
	dismiss = node.NewKind("dismiss")
)

// The fields of a leg's header, after levelField.
const (
	fromField = 1
	toField   = 2
)

// adaptor is the real handler of a stage on a Graph. With R the radius and r the reach, a round
// of the graph that begins at real round t goes as follows.
//
//	t            leaders take their step, and their broadcasts start down the trees
//	t+R          all members pass them across, and any vertex relays them up to r hops
//	t+2R+r-d     vertices at depth d send what they have combined to their parents
//
// Sending up by depth means that each tree edge carries one combined batch. Only vertices with
// something to pass on are woken.
type adaptor struct {
	Graph
	*quarters

	radius, period int
	rounds         int
	combiner       Combiner
	handler        node.Handler
	routed         bool            // the handler also sends to single supernodes, with their IDs as ports
	deaf           *node.Var[bool] // it takes nothing into a supernode; kept apart from its porter, and only if the reach is over 1
}

// turn is one step of a vertex in an adaptor.
type turn struct {
	*adaptor
	*porter

	ctx   *node.Context
	seen  *bag         // what it has relayed in this round of the graph, once the step has asked
	heard node.Payload // the last message that came across, as it came
	space *workspace
	now   int
	end   int // the real round at which the graph's round ends that the inbox belongs to
}

func newAdaptor(p *node.Plan, g Graph, rounds int, combiner Combiner, handler node.Handler) *adaptor {
	a := &adaptor{Graph: g, radius: g.radius(), period: g.period(), rounds: rounds, combiner: combiner, handler: handler}
	a.quarters, a.deaf = g.hierarchy.lendQuarters(p), node.NewVar[bool](p)
	return a
}

func (a *adaptor) step(ctx *node.Context, inbox []node.Message) {
	ctx.Order(node.BroadcastsFirst)
	now := ctx.Round()
	if now == 0 && !a.begin(ctx) {
		return
	}
	end := (now + a.period - 1) / a.period * a.period
	if now > 0 && now == end-a.radius && a.ignores(ctx, inbox) {
		return
	}
	t := turn{adaptor: a, porter: a.porterAt(ctx), ctx: ctx, now: now, end: end}
	if !t.ready {
		a.resetPorter(ctx)
	}
	t.space = workspaces.Get().(*workspace)
	t.space.inbox = t.space.inbox[:0]

	t.receive(inbox)
	t.sendUp()
	if now == t.end && int(t.leader) == ctx.ID() {
		t.lead()
	}
	if t.holding && now%a.period == a.radius {
		t.cross()
	}
	if t.dismissed && !t.holding && a.reach == 1 && a.hierarchy.reach == 1 {
		t.rising.empty(t.space)
		t.extras, t.ownFirst, t.queueing = nil, false, false
		ctx.Halt()
	}
	workspaces.Put(t.space)
}

// ignores reports whether the vertex has no use for an inbox in the round of the last hop. Most steps
// of a late stage end here, on one byte of state.
func (a *adaptor) ignores(ctx *node.Context, inbox []node.Message) bool {
	if a.reach == 1 || len(inbox) == 0 || !*a.deaf.At(ctx) {
		return false
	}
	for i := range inbox {
		if !across.made(inbox[i].Payload) { // faults have delayed it
			return false
		}
	}
	return true
}

// begin reports whether the vertex leads a supernode, and halts one that will never have anything to do.
func (a *adaptor) begin(ctx *node.Context) bool {
	at := a.hierarchy.places.At(ctx)
	_, leader := a.membership(ctx, at)
	if leader == 0 && a.reach == 1 && a.idle(at) {
		ctx.Halt()
		return false
	}
	if leader == 0 && !a.routed {
		a.deafen(ctx)
	}
	a.resetPorter(ctx)
	return leader == ctx.ID()
}

func (a *adaptor) deafen(ctx *node.Context) {
	if a.reach > 1 {
		*a.deaf.At(ctx) = true
	}
}

func (t *turn) receive(inbox []node.Message) {
	// A message that can go neither further nor into a supernode is dropped by its kind, unread.
	heeds := t.listens() || t.hopsLeft() > 0 || t.routed
	for _, m := range inbox {
		t.ctx.Because(m)
		switch {
		case across.made(m.Payload):
			if heeds {
				t.hear(m)
			}
		case up.made(m.Payload):
			t.learnRoute(m)
			t.lift(t.treeOf(m.Int(levelField), m.Int(toField)), t.itemOf(up, m))
		case down.made(m.Payload):
			index := t.treeOf(m.Int(levelField), m.Int(fromField))
			t.treeAt(index).sendDown(t.ctx, m.Payload)
			if index == t.tree {
				t.hold(down.unwrap(t.ctx, m.Payload))
			}
		case routed.made(m.Payload):
			if to := int32(m.Int(toField)); to == t.leader {
				t.accept(t.itemOf(routed, m))
			} else {
				t.ctx.SendPayload(int(t.more().routes[to]), m.Payload)
			}
		default:
			t.dismiss()
		}
	}
	if t.seen != nil {
		t.relay()
	}
	if t.heedsNoMore() {
		t.forget()
	}
}

func (t *turn) itemOf(leg *wrapper, m node.Message) item {
	return item{payload: leg.unwrap(t.ctx, m.Payload), from: int32(m.Int(fromField)), level: int16(m.Int(levelField))}
}

// lead gives the supernode's handler its step, and starts its messages on their way.
func (t *turn) lead() {
	effects := t.host()
	if effects == nil {
		return
	}
	level, leader := int(t.level), int(t.leader)
	for i, payload := range effects.Broadcasts {
		t.ctx.BecauseSimulated(i)
		if t.tree != noTree {
			t.treeAt(t.tree).sendDown(t.ctx, down.wrap(t.ctx, payload, level, leader))
		}
		t.hold(payload)
	}
	for i, m := range effects.Sends {
		t.ctx.BecauseSimulated(len(effects.Broadcasts) + i)
		t.ctx.SendPayload(int(t.more().routes[int32(m.Port)]), routed.wrap(t.ctx, m.Payload, level, leader, m.Port))
	}
	// Members that may have to route for others stay, and so do all at the end of the schedule.
	if effects.Halted && !t.routed && (t.rounds == node.UntilQuiet || t.now < t.rounds*t.period) {
		t.ctx.Because(node.Message{}) // the handler does not say why it halts
		t.dismiss()
	}
}

// host runs the handler if it has a step to take, and returns its effects or nil.
func (t *turn) host() *stepEffects {
	degree := 0
	if t.routed {
		degree = t.ctx.N() + 1
	}
	state := hosted{halted: t.halted, timers: t.appendTimers(t.space.timers[:0])}
	effects := state.step(t.ctx, t.handler, t.period, degree, t.space.inbox)
	t.halted, t.space.timers = state.halted, state.timers
	t.keepTimers(state.timers)
	return effects
}

func (t *turn) dismiss() {
	t.dismissed = true
	t.deafen(t.ctx)
	if t.tree != noTree && t.hierarchy.reach == 1 {
		t.treeAt(t.tree).sendDown(t.ctx, t.ctx.Pack(dismiss))
	}
}

// learnRoute remembers the port by which a supernode was first heard. Following those ports leads
// to one of its members in at most R+r hops.
func (t *turn) learnRoute(m node.Message) {
	if t.routed && t.end == t.period {
		t.more().addRoute(m)
	}
}
