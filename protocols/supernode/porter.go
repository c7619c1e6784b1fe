package supernode

import (
	"math"
	"weak"

	"github.com/netdecomp/netdecomp/node"
)

// porter is one vertex's state in an adaptor. It holds all that a usual step needs, a copy of the
// vertex's place in its tree too, so that such a step reads one spot of memory, of 128 bytes.
type porter struct {
	seat

	parent, depth int32 // in its own tree
	ready         bool  // false after a crash
	dismissed     bool
	halted        bool  // the handler, at a leader
	holding       bool  // said waits to cross
	relaying      bool  // its entry in the adaptor's relays is in use
	ownFirst      bool  // rising is not empty, and is ahead of the bags in extras.waiting
	queueing      bool  // extras.waiting is not empty
	timer         int32 // one of the handler's, or 0

	said   node.Payload  // its supernode's last broadcast
	rising bag           // what waits to go up its own tree, or to its handler if it has no tree
	room   [ownRoom]slot // for rising, while that is small
	extras *extras
}

// extras is the state that few porters need.
type extras struct {
	earlier []node.Payload // the broadcasts that wait to cross before said
	timers  []int          // the handler's others
	routes  map[int32]int32

	// Where trees run through vertices that are not their members.
	passing []bag   // by tree: what waits to go up those of other supernodes
	waiting []int32 // the trees whose bags are not empty, its own too unless ownFirst
}

// relayed is what a vertex has passed across in one round of the graph.
type relayed struct {
	bag

	end int // the real round at which that one ends
}

// quarters is where a hierarchy's adaptors keep their state, one after another.
type quarters struct {
	// With a reach of 1, often few vertices take part.
	sparse *node.Var[*porter]

	// With more, all do.
	dense  *node.Var[porter]
	relays *node.Var[relayed]
}

func (h *Hierarchy) lendQuarters(p *node.Plan) *quarters {
	q := h.quarters.Value()
	if q == nil {
		q = &quarters{sparse: node.NewVar[*porter](p), dense: node.NewVar[porter](p), relays: node.NewVar[relayed](p)}
		h.quarters = weak.Make(q)
	}
	return q
}

// porterAt returns the vertex's porter, as the last step or stage left it.
func (a *adaptor) porterAt(ctx *node.Context) *porter {
	if a.reach > 1 {
		return a.dense.AtWarming(ctx)
	}
	own := a.sparse.At(ctx)
	if *own == nil {
		*own = new(porter)
	}
	return *own
}

// resetPorter gives the vertex the state in which it begins the stage.
func (a *adaptor) resetPorter(ctx *node.Context) {
	p, at := a.porterAt(ctx), a.hierarchy.places.At(ctx)
	*p = porter{seat: a.seat(ctx, at), ready: true}
	p.rising.slots = p.room[:0]
	if p.tree != noTree {
		p.parent, p.depth = at.trees[p.tree].parent, at.trees[p.tree].depth
	}
}

// listens reports whether the vertex takes messages into a supernode.
func (p *porter) listens() bool { return p.leader != 0 && !p.dismissed }

func (p *porter) more() *extras {
	if p.extras == nil {
		p.extras = &extras{}
	}
	return p.extras
}

// appendTimers appends the rounds for which the handler has set timers.
func (p *porter) appendTimers(timers []int) []int {
	if p.timer != 0 {
		timers = append(timers, int(p.timer))
	}
	if p.extras != nil {
		timers = append(timers, p.extras.timers...)
	}
	return timers
}

// keepTimers replaces the handler's timers. One alone, which is usual, needs no extras.
func (p *porter) keepTimers(timers []int) {
	p.timer = 0
	if len(timers) > 0 && 0 < timers[0] && timers[0] <= math.MaxInt32 {
		p.timer, timers = int32(timers[0]), timers[1:]
	}
	if len(timers) > 0 || p.extras != nil {
		e := p.more()
		e.timers = append(e.timers[:0], timers...)
	}
}

func (e *extras) addRoute(m node.Message) {
	if e.routes == nil {
		e.routes = map[int32]int32{}
	}
	from := int32(m.Int(fromField))
	if _, known := e.routes[from]; !known {
		e.routes[from] = int32(m.Port)
	}
}

// treeOf returns the index of a supernode's tree among those that run through the vertex.
func (t *turn) treeOf(level, leader int) int32 {
	if leader == int(t.leader) && level == int(t.level) {
		return t.tree
	}
	return int32(t.hierarchy.places.At(t.ctx).find(level, leader))
}

func (t *turn) treeAt(index int32) *tree { return &t.hierarchy.places.At(t.ctx).trees[index] }

// bagOf returns what waits to go up a tree.
func (t *turn) bagOf(index int32) *bag {
	if index == t.tree {
		return &t.rising
	}
	e := t.more()
	if e.passing == nil {
		e.passing = make([]bag, len(t.hierarchy.places.At(t.ctx).trees))
	}
	return &e.passing[index]
}
