package rozhonghaffari

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/steiner"
)

var (
	invite  = node.NewKind("invite", "@root")
	propose = node.NewKind("propose", "@root")
	count   = node.NewKind("count", "@root", "size", "proposals")
	verdict = node.NewKind("verdict", "@root", "grow")
)

// phase separates the blue clusters, whose ID has a 0 at one bit, from the red ones.
//
// The paper's steps run in lockstep, each as long as the deepest tree could be. Here each blue
// cluster goes on as soon as its own count is in. The proof is the same: a red vertex that has
// proposed ends up blue or dropped whoever it proposed to, so a cluster that stops has no red
// neighbour left. For the same reason a member needs to invite only once.
type phase struct{ bit, bits int }

func (p phase) blue(root int) bool { return (root-1)>>p.bit&1 == 0 }

func (p phase) step(ctx *node.Context, v *vertex, inbox []node.Message) {
	if ctx.Round() == 0 {
		p.begin(ctx, v)
	}
	for _, m := range inbox {
		switch root := m.Int(0); m.Kind() {
		case invite:
			if v.root != 0 && !p.blue(v.root) && !v.proposed {
				v.proposed = true
				ctx.Send(m.Port, propose, root)
			}
		case propose:
			v.proposers = append(v.proposers, int32(m.Port))
		case count:
			t := v.tree(root)
			size, proposals := m.Int(1), m.Int(2)
			t.awaited--
			t.size += size
			t.proposals += proposals
			if size == 0 {
				t.children = slices.DeleteFunc(t.children, func(port int32) bool { return int(port) == m.Port })
			}
		case verdict:
			if slices.ContainsFunc(v.trees, func(t tree) bool { return t.Key == root }) {
				v.announce(ctx, v.tree(root), m.Int(1))
				continue
			}
			v.root, v.proposed = root*m.Int(1), false
			if v.root != 0 {
				v.trees = append(v.trees, tree{Branch: steiner.Branch{Key: root, Parent: m.Port}, open: true})
				v.invite(ctx)
			}
		}
	}
	for i := range v.trees {
		if t := &v.trees[i]; t.open && t.awaited == 0 && (t.Key != v.root || v.listening <= ctx.Round()) {
			p.report(ctx, v, t)
		}
	}
}

func (p phase) begin(ctx *node.Context, v *vertex) {
	if p.bit == 0 {
		*v = vertex{root: ctx.ID(), trees: []tree{{Branch: steiner.Branch{Key: ctx.ID(), Parent: steiner.Root}}}}
	}
	v.listening = 0
	v.trees = slices.DeleteFunc(v.trees, func(t tree) bool { return t.cutOff })
	for i := range v.trees {
		if t := &v.trees[i]; p.blue(t.Key) {
			t.recount()
		}
	}
	if v.root != 0 && p.blue(v.root) {
		v.invite(ctx)
	}
}

func (t *tree) recount() { t.open, t.awaited, t.size, t.proposals = true, len(t.children), 0, 0 }

func (v *vertex) invite(ctx *node.Context) {
	v.listening = ctx.Round() + 2
	ctx.Broadcast(invite, v.root)
	ctx.WakeAt(v.listening)
}

// report sends the count of a subtree to the parent, or decides at the root.
func (p phase) report(ctx *node.Context, v *vertex, t *tree) {
	t.open = false
	if t.Key == v.root {
		t.size, t.proposals = t.size+1, t.proposals+len(v.proposers)
	}
	t.cutOff = t.size == 0
	switch {
	case t.Parent != steiner.Root:
		ctx.Send(t.Parent, count, t.Key, t.size, t.proposals)
	case 2*p.bits*t.proposals > t.size:
		v.announce(ctx, t, 1)
	case t.proposals > 0:
		v.announce(ctx, t, 0)
	}
}

// announce passes a verdict down the tree and to the proposers, who are children from now on if it is to grow.
func (v *vertex) announce(ctx *node.Context, t *tree, grow int) {
	told := t.children
	if t.Key == v.root {
		told, v.proposers = append(told, v.proposers...), nil
	}
	for _, port := range told {
		ctx.Send(int(port), verdict, t.Key, grow)
	}
	if grow == 1 {
		t.children = told
		t.recount()
	}
}
