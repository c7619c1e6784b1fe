package steps

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

var (
	invite = node.NewKind("invite", "@root", "depth")
	accept = node.NewKind("accept", "@root")
)

// Tree is a breadth-first tree, or one for each component. Its methods that take a plan append a stage,
// and those that take a context tell a vertex its place, in any later stage.
//
// A tree is made with a bound on its depth, or with [node.UntilQuiet]. With a bound, its stages have
// schedules, and without one they end on quiet. A bound that is too small costs overtime, and changes no
// result. Vertices outside the tree take no part in its stages.
type Tree struct {
	places *node.Var[place]
	depth  int // the bound
}

type place struct {
	root     int // 0 outside the tree
	depth    int
	parent   int
	children []int
}

// NewTree appends a stage that builds a tree of the component of the vertex with the ID root.
// It takes depth + 1 rounds, and a message on each edge in each direction.
func NewTree(p *node.Plan, name string, root, depth int) *Tree {
	if root < 1 || root > p.N() {
		panic("steps.NewTree: the root is no vertex's ID")
	}
	return grow(p, name, depth, func(id int) bool { return id == root })
}

// ElectTree appends a stage that elects a root in each component and builds its tree, in depth + 1
// rounds. Any vertex may win, so a bound on the depth should be one on the diameter.
func ElectTree(p *node.Plan, name string, depth int) *Tree {
	return grow(p, name, depth, func(int) bool { return true })
}

// Root returns the ID of the vertex's root, or 0 if it is in no tree.
func (t *Tree) Root(ctx *node.Context) int { return t.places.At(ctx).root }

// Depth returns the vertex's hops from its root, or [node.Unset] if it is in no tree.
func (t *Tree) Depth(ctx *node.Context) int {
	if t.Root(ctx) == 0 {
		return node.Unset
	}
	return t.places.At(ctx).depth
}

// Parent returns the port that leads to the vertex's parent, and false if it has none.
func (t *Tree) Parent(ctx *node.Context) (port int, ok bool) {
	at := t.places.At(ctx)
	return at.parent, at.depth > 0
}

// Children returns the ports that lead to the vertex's children, in ascending order. Do not change them.
func (t *Tree) Children(ctx *node.Context) []int { return slices.Clip(t.places.At(ctx).children) }

// Recall is [node.Context.Because] for the message that gave the vertex its place.
func (t *Tree) Recall(ctx *node.Context) { t.places.Recall(ctx) }

// schedule returns the rounds of a stage that passes through the tree's depth so many times.
func (t *Tree) schedule(passes, extra int) int {
	if t.depth < 0 {
		return node.UntilQuiet
	}
	return passes*t.depth + extra
}

func (t *Tree) sendDown(ctx *node.Context, payload node.Payload) {
	for _, port := range t.Children(ctx) {
		ctx.SendPayload(port, payload)
	}
}

// rank orders the candidates, and is 0 for none. In the order of the IDs themselves, a vertex of a graph
// that was numbered along its structure would change its root in every round.
func rank(id int) uint64 { return uint64(id) * 0x9e3779b97f4a7c15 }

// grow floods the best candidate. Nothing holds up the winner's invitations, so the ports by which they
// first arrive form a breadth-first tree.
func grow(p *node.Plan, name string, depth int, stands func(id int) bool) *Tree {
	t := &Tree{places: node.NewVar[place](p), depth: depth}
	p.Stage(name, t.schedule(1, 1), func(ctx *node.Context, inbox []node.Message) {
		at := t.places.At(ctx)
		if ctx.Round() == 0 {
			*at = place{}
			ctx.Unprompted()
			t.places.Remember(ctx)
			if stands(ctx.ID()) {
				at.root = ctx.ID()
				ctx.Broadcast(invite, at.root, 1)
			}
		}
		before := at.root
		for _, m := range inbox {
			switch root := m.Int(0); {
			case m.Kind() == invite && rank(root) > rank(at.root):
				ctx.Because(m)
				*at = place{root: root, depth: m.Int(1), parent: m.Port}
			case m.Kind() == accept && root == at.root:
				at.children = append(at.children, m.Port)
			}
		}
		if at.root == before {
			return
		}
		t.places.Remember(ctx)
		for port := range ctx.Degree() {
			if port == at.parent {
				ctx.Send(port, accept, at.root)
			} else {
				ctx.Send(port, invite, at.root, at.depth+1)
			}
		}
	})
	return t
}
