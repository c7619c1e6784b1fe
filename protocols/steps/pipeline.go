package steps

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

// wholeStage is more rounds than a pipeline takes.
const wholeStage = 1 << 30

// drained tells a parent that no more items will come.
var drained = node.NewKind("drained")

// Pipeline describes many values that move through a tree. Each is an item: a payload of a kind of your
// own, from [node.Context.Pack]. An edge carries one in a round in each direction, with nothing added,
// so a pipeline runs under CONGEST if an item fits the bandwidth.
//
// Items arrive in the order of [node.Payload.Compare], and equal ones arrive once. To keep an order of your
// own, or to tell items apart, start them with a position or an ID.
type Pipeline struct {
	// Items returns the items that a vertex starts with. It may name their cause.
	Items func(ctx *node.Context) []node.Payload

	// Keep, unless it is nil, drops items on the way. Each vertex asks it about the items of its subtree
	// that reach it, in ascending order, and passes on those that it keeps.
	//
	// The bounds on rounds then count only the items that the root keeps, provided that Keep is the greedy
	// rule of a matroid: such as the first k, the first of each key, or the edges that close no cycle.
	Keep func(ctx *node.Context, item node.Payload) bool

	// Receive is called for each item where it arrives. It must not send or halt.
	Receive func(ctx *node.Context, item node.Payload)

	// Count, if not 0, is a bound on k, the number of items that arrive. The stage has a schedule if the
	// tree's depth has a bound too. One that is too small costs overtime.
	Count int
}

// Upcast appends a stage that brings the items of all vertices to their root, in depth + k rounds.
func (t *Tree) Upcast(p *node.Plan, name string, pipeline Pipeline) {
	(&piping{Pipeline: pipeline, tree: t, up: true}).stage(p, name, 1)
}

// Downcast appends a stage that brings a root's items to all its vertices, itself among them, in
// depth + k rounds. Only roots are asked for items.
func (t *Tree) Downcast(p *node.Plan, name string, pipeline Pipeline) {
	(&piping{Pipeline: pipeline, tree: t, down: true}).stage(p, name, 1)
}

// Share appends a stage that brings the items of all vertices to all in their tree, in 2 depth + k rounds.
// It is an upcast whose root sends each item down at once.
func (t *Tree) Share(p *node.Plan, name string, pipeline Pipeline) {
	(&piping{Pipeline: pipeline, tree: t, up: true, down: true}).stage(p, name, 2)
}

type piping struct {
	Pipeline

	tree     *Tree
	up, down bool
	queues   *node.Var[queue]
}

// queue merges a vertex's own items with the ascending streams of its children.
type queue struct {
	waiting []node.Message       // in ascending order
	latest  map[int]node.Payload // by port, of each child that has sent and is not drained
	silent  int                  // how many children have sent nothing
	taken   node.Payload         // the last item to leave
	closed  bool
}

func (s *piping) stage(p *node.Plan, name string, passes int) {
	s.queues = node.NewVar[queue](p)
	rounds := node.UntilQuiet
	if s.Count > 0 {
		rounds = s.tree.schedule(passes, s.Count)
	}
	p.Stage(name, rounds, s.step)
}

func (s *piping) step(ctx *node.Context, inbox []node.Message) {
	if s.tree.Root(ctx) == 0 {
		return
	}
	q := s.queues.At(ctx)
	parent, hasParent := s.tree.Parent(ctx)
	if ctx.Round() == 0 {
		s.begin(ctx, q, hasParent)
	}
	before := len(q.waiting)
	for _, m := range inbox {
		ctx.Because(m)
		if hasParent && m.Port == parent {
			s.deliver(ctx, m.Payload)
		} else {
			q.hear(ctx, m)
			s.queues.Remember(ctx)
		}
	}
	if ctx.Round() == 0 || len(q.waiting) > before {
		slices.SortStableFunc(q.waiting, func(a, b node.Message) int { return a.Compare(b.Payload) })
	}
	if !q.closed && q.silent == 0 {
		s.advance(ctx, q)
	}
}

func (s *piping) begin(ctx *node.Context, q *queue, hasParent bool) {
	*q = queue{closed: hasParent && !s.up}
	if q.closed {
		return
	}
	if s.up {
		q.silent = len(s.tree.Children(ctx))
	}
	for _, item := range s.Items(ctx) {
		q.add(ctx, node.Message{Payload: item, Port: -1})
	}
	s.tree.Recall(ctx)
	s.queues.Remember(ctx)
}

// advance passes on the least item that is kept, if no child can still send a smaller one.
func (s *piping) advance(ctx *node.Context, q *queue) {
	parent, hasParent := s.tree.Parent(ctx)
	limit, limited := q.limit()
	for len(q.waiting) > 0 && (!limited || q.waiting[0].Compare(limit) <= 0) {
		m := q.waiting[0]
		q.waiting = q.waiting[1:]
		if q.taken.Kind() != 0 && m.Compare(q.taken) == 0 {
			continue
		}
		q.taken = m.Payload
		ctx.Because(m)
		if s.Keep != nil && !s.Keep(ctx, m.Payload) {
			continue
		}
		if hasParent {
			ctx.SendPayload(parent, m.Payload)
		} else {
			s.deliver(ctx, m.Payload)
		}
		if hasParent || s.down && len(q.waiting) > 0 {
			ctx.WakeAt(ctx.Round() + 1) // the edge is taken for this round
			return
		}
	}
	if !limited {
		*q = queue{closed: true}
		if hasParent {
			s.queues.Recall(ctx)
			ctx.Send(parent, drained)
		}
	}
}

func (s *piping) deliver(ctx *node.Context, item node.Payload) {
	if s.down {
		s.tree.sendDown(ctx, item)
	}
	s.Receive(ctx, item)
}

// add queues an item, with the step's present cause as its own for the rest of the stage.
func (q *queue) add(ctx *node.Context, m node.Message) {
	ctx.Carry(m, wholeStage)
	q.waiting = append(q.waiting, m)
}

// hear takes in a child's message.
func (q *queue) hear(ctx *node.Context, m node.Message) {
	if _, heard := q.latest[m.Port]; !heard {
		q.silent--
	}
	if m.Kind() == drained {
		delete(q.latest, m.Port)
		return
	}
	if q.latest == nil {
		q.latest = map[int]node.Payload{}
	}
	q.latest[m.Port] = m.Payload
	q.add(ctx, m)
}

// limit returns the item up to which all have come, and false if the children are drained.
func (q *queue) limit() (limit node.Payload, limited bool) {
	for _, item := range q.latest {
		if !limited || item.Compare(limit) < 0 {
			limit, limited = item, true
		}
	}
	return limit, limited
}
