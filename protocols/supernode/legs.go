package supernode

import "github.com/netdecomp/netdecomp/node"

// Where a message may wait at a vertex, besides the bags of the trees, which count from noTree.
const (
	toCross = noTree - 1 - iota
	toRelay
	inPower
)

// waitingIn stands, for [node.Context.Carry], for the item in one place. No port is negative.
func (it item) waitingIn(place int32) node.Message {
	return node.Message{Payload: it.payload, Port: -(int(place-inPower+1)<<32 | int(it.from))}
}

// hold keeps a broadcast of the vertex's supernode until all members have it.
func (t *turn) hold(payload node.Payload) {
	crossing := t.now - t.now%t.period + t.radius
	t.ctx.Carry(item{payload: payload}.waitingIn(toCross), crossing-t.now)
	if t.holding {
		t.more().earlier = append(t.more().earlier, t.said)
	} else if crossing > t.now {
		t.ctx.WakeAt(crossing)
	}
	t.said, t.holding = payload, true
}

// cross passes on the broadcasts that the vertex holds.
func (t *turn) cross() {
	if t.extras != nil {
		for _, payload := range t.extras.earlier {
			t.sendAcross(payload)
		}
		t.extras.earlier = t.extras.earlier[:0]
	}
	t.sendAcross(t.said)
	t.holding = false
}

func (t *turn) sendAcross(payload node.Payload) {
	t.ctx.Because(item{payload: payload}.waitingIn(toCross))
	t.ctx.BroadcastPayload(across.wrap(t.ctx, payload, int(t.level), int(t.leader)))
	if t.reach > 1 {
		t.see(item{payload: payload, from: t.leader, passed: true}, t.now-t.radius+t.period)
	}
}

// hear takes a message that came across.
func (t *turn) hear(m node.Message) {
	if m.Int(fromField) == int(t.leader) {
		return
	}
	t.learnRoute(m)
	if t.reach == 1 {
		t.accept(t.itemOf(across, m))
	} else if t.listens() || t.hopsLeft() > 0 {
		t.heard = m.Payload
		t.see(t.itemOf(across, m), t.end)
	}
}

func (t *turn) hopsLeft() int { return t.end - t.radius - t.now }

// heedsNoMore reports whether this step is the last, in this round of the graph, to take what comes across.
func (t *turn) heedsNoMore() bool {
	left := t.hopsLeft()
	return left <= 0 || (left == 1 && !t.listens())
}

// see adds a message to those of the graph's round that ends at a real one.
func (t *turn) see(it item, end int) {
	if t.seen == nil || end != t.end {
		t.seen = t.seenUntil(end)
	}
	t.ctx.Carry(it.waitingIn(toRelay), end-t.now)
	t.seen.add(it, t.combiner.relayed(), t.space)
}

// seenUntil returns the bag for see. One that begins in the last step that needs it is borrowed.
func (t *turn) seenUntil(end int) *bag {
	if !t.relaying && end == t.end && t.heedsNoMore() {
		t.space.seen.truncate()
		return &t.space.seen
	}
	kept := t.relays.AtWarming(t.ctx)
	if !t.relaying || kept.end != end {
		kept.empty(t.space)
		kept.end = end
	}
	t.relaying = true
	return &kept.bag
}

// forget frees what the vertex has seen.
func (t *turn) forget() {
	if t.relaying {
		t.relays.At(t.ctx).empty(t.space)
		t.relaying = false
	}
	t.seen = nil
}

// relay passes on what is new and survives the combiner. All crossings begin in one round, so the
// first copy of a message to arrive is the one with the most hops left.
func (t *turn) relay() {
	slots := t.seen.settle(t.combiner.relayed())
	for i := range slots {
		if slots[i].passed {
			continue
		}
		slots[i].passed = true
		it := t.seen.item(&slots[i])
		t.ctx.Because(it.waitingIn(toRelay))
		if t.hopsLeft() > 0 {
			t.ctx.BroadcastPayload(t.onward(it))
		}
		t.accept(it)
	}
}

// onward returns the message that takes an item across. Mostly a step has heard only that.
func (t *turn) onward(it item) node.Payload {
	if t.heard.Int(fromField) == int(it.from) && across.unwrap(t.ctx, t.heard).Compare(it.payload) == 0 {
		return t.heard
	}
	return across.wrap(t.ctx, it.payload, int(it.level), int(it.from))
}

// accept lets a message into the vertex's supernode.
func (t *turn) accept(it item) {
	if t.listens() && (t.tree == noTree || t.combiner.Wants == nil || t.combiner.Wants(t.said, it.payload)) {
		t.lift(t.tree, it)
	}
}

// lift adds a message to those that wait to go up a tree.
func (t *turn) lift(index int32, it item) {
	rising := t.bagOf(index)
	if len(rising.slots) == 0 {
		t.enqueue(index)
		if due := t.due(index); due > t.now {
			t.ctx.WakeAt(due)
		}
	}
	t.ctx.Carry(it.waitingIn(index), t.end-t.now)
	rising.add(it, t.limit(index), t.space)
}

// enqueue notes that the bag of a tree has begun to fill. Mostly that is the vertex's own and no other
// waits, which needs no list.
func (t *turn) enqueue(index int32) {
	if index == t.tree && !t.queueing {
		t.ownFirst = true
		return
	}
	t.more().waiting = append(t.more().waiting, index)
	t.queueing = true
}

func (t *turn) due(index int32) int {
	if index == t.tree {
		return t.end - int(t.depth)
	}
	return t.end - int(t.treeAt(index).depth)
}

// limit is the combiner's for the bag of a tree. A vertex with no tree did not ask Wants.
func (t *turn) limit(index int32) int {
	if index == noTree {
		return t.combiner.relayed()
	}
	return t.combiner.Least
}

// sendUp empties the bags that are due, in the order in which they began to fill.
func (t *turn) sendUp() {
	if t.ownFirst && t.due(t.tree) == t.now {
		t.unload(t.tree)
		t.ownFirst = false
	}
	if !t.queueing {
		return
	}
	later := t.extras.waiting[:0]
	for _, index := range t.extras.waiting {
		if t.due(index) == t.now {
			t.unload(index)
		} else {
			later = append(later, index)
		}
	}
	t.extras.waiting, t.queueing = later, len(later) > 0
}

// unload empties the bag of a tree: to the parent, or at a leader into the handler's inbox.
func (t *turn) unload(index int32) {
	rising, level, leader, parent := t.bagOf(index), int32(t.level), t.leader, t.parent
	if index != t.tree {
		other := t.treeAt(index)
		level, leader, parent = other.level, other.leader, other.parent
	}
	for _, s := range rising.settle(t.limit(index)) {
		it := rising.item(&s)
		t.ctx.Because(it.waitingIn(index))
		if t.now == t.end {
			m := node.Message{Payload: it.payload, Port: int(it.from)}
			t.ctx.Carry(m, 0)
			t.space.inbox = append(t.space.inbox, m)
		} else {
			t.ctx.SendPayload(int(parent), up.wrap(t.ctx, it.payload, int(level), int(it.from), int(leader)))
		}
	}
	rising.empty(t.space)
	if index == t.tree {
		rising.slots = t.room[:0]
	}
}
