// Package mst finds a minimum spanning forest by Borůvka's merging, in the manner of Gallager, Humblet
// and Spira but in lockstep. A fragment is a tree of chosen edges, named after its root. In each phase
// every fragment chooses the lightest edge that leaves it, and so their number at least halves.
package mst

import "github.com/netdecomp/netdecomp/node"

var (
	test       = node.NewKind("test", "@fragment", "@from")
	report     = node.NewKind("report", "~weight", "@low", "@high")
	nothing    = node.NewKind("nothing")
	changeRoot = node.NewKind("change-root")
	connect    = node.NewKind("connect")
	initiate   = node.NewKind("initiate", "@fragment")
)

type vertex struct {
	fragment int
	parent   int  // a port, or noPort at the root
	asleep   bool // from its report until its fragment merges, which a finished one never does

	best           edge // the lightest known edge that leaves the fragment
	toward         int  // the port that leads to it
	waiting        int  // children that have not reported
	chose, matched bool // whether this end, and the other, sent connect through that port
}

// For trace why, state remembers the message behind the best edge, and merges the one behind the fragment.
type forest struct {
	state  *node.Var[vertex]
	tree   *node.Var[[]int] // the ports of chosen edges
	merges *node.Var[int]
}

func plan(p *node.Plan) {
	f := forest{state: node.NewVar[vertex](p), tree: p.EdgeOutput(), merges: p.Tally("phases", node.Max)}
	p.Stage("start", 0, func(ctx *node.Context, _ []node.Message) {
		*f.state.At(ctx) = vertex{fragment: ctx.ID(), parent: noPort, toward: noPort}
		ctx.Unprompted()
		f.merges.Remember(ctx)
	})
	p.Repeat("phase", func() {
		f.stage(p, "test", 1, f.test)
		f.stage(p, "report", node.UntilQuiet, f.report)
		f.stage(p, "connect", node.UntilQuiet, f.connect)
		f.stage(p, "initiate", node.UntilQuiet, f.initiate)
	})
}

// stage appends one whose steps act on the best edge, unless they name another cause.
func (f forest) stage(p *node.Plan, name string, rounds int, step func(*node.Context, *vertex, []node.Message)) {
	p.Stage(name, rounds, func(ctx *node.Context, inbox []node.Message) {
		f.state.Recall(ctx)
		step(ctx, f.state.At(ctx), inbox)
	})
}

// test finds each vertex's lightest edge to another fragment.
func (f forest) test(ctx *node.Context, v *vertex, inbox []node.Message) {
	if ctx.Round() == 0 && !v.asleep {
		v.waiting = len(*f.tree.At(ctx))
		if v.parent != noPort {
			v.waiting--
		}
		f.merges.Recall(ctx)
		f.state.Remember(ctx)
		ctx.Broadcast(test, v.fragment, ctx.ID())
	}
	for _, message := range inbox {
		fragment, from := message.Int(0), message.Int(1)
		if fragment != v.fragment {
			f.consider(ctx, edge{weight: ctx.Weight(message.Port), low: min(from, ctx.ID()), high: max(from, ctx.ID())}, message)
		}
	}
}

// consider takes an edge that a message tells of, if it is the lightest so far.
func (f forest) consider(ctx *node.Context, e edge, message node.Message) {
	v := f.state.At(ctx)
	v.consider(e, message.Port)
	if v.best == e {
		ctx.Because(message)
		f.state.Remember(ctx)
	}
}

// report takes the lightest of those up to the root.
func (f forest) report(ctx *node.Context, v *vertex, inbox []node.Message) {
	for _, message := range inbox {
		v.waiting--
		if message.Kind() == report {
			f.consider(ctx, edge{weight: message.Real(0), low: message.Int(1), high: message.Int(2)}, message)
		}
	}
	if v.asleep || v.waiting > 0 {
		return
	}
	v.asleep = true
	switch {
	case v.parent == noPort:
	case v.toward == noPort:
		ctx.Send(v.parent, nothing)
	default:
		ctx.Send(v.parent, report, node.PackReal(v.best.weight), v.best.low, v.best.high)
	}
}

// connect takes the root's choice down to that edge, and across it.
func (f forest) connect(ctx *node.Context, v *vertex, inbox []node.Message) {
	told := ctx.Round() == 0 && v.parent == noPort
	for _, message := range inbox {
		ctx.Because(message)
		switch {
		case message.Kind() == changeRoot:
			told = true
			f.state.Remember(ctx)
		case message.Port == v.toward:
			v.matched = true
			f.merges.Remember(ctx)
		default:
			*f.tree.At(ctx) = append(*f.tree.At(ctx), message.Port)
		}
	}
	f.state.Recall(ctx)
	switch {
	case !told || v.toward == noPort:
	case ctx.ID() == v.best.low || ctx.ID() == v.best.high:
		v.chose = true
		ctx.Send(v.toward, connect)
	default:
		ctx.Send(v.toward, changeRoot)
	}
}

// initiate names each merged fragment. Just one of its edges was chosen from both sides, and the
// larger end of that is the root.
func (f forest) initiate(ctx *node.Context, v *vertex, inbox []node.Message) {
	if ctx.Round() == 0 && (v.chose || v.matched) {
		if v.matched {
			f.merges.Recall(ctx)
		}
		*f.tree.At(ctx) = append(*f.tree.At(ctx), v.toward)
		if v.chose && v.matched && ctx.ID() == v.best.high {
			f.join(ctx, ctx.ID(), noPort)
		}
		v.chose, v.matched = false, false
	}
	for _, message := range inbox {
		if v.asleep {
			ctx.Because(message)
			f.join(ctx, message.Int(0), message.Port)
		}
	}
}

func (f forest) join(ctx *node.Context, fragment, parent int) {
	*f.state.At(ctx) = vertex{fragment: fragment, parent: parent, toward: noPort}
	*f.merges.At(ctx)++
	f.merges.Remember(ctx)
	for _, port := range *f.tree.At(ctx) {
		if port != parent {
			ctx.Send(port, initiate, fragment)
		}
	}
}
