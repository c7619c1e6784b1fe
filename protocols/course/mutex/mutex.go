// Package mutex is Ricart and Agrawala's algorithm, by which vertices take turns in a critical section.
package mutex

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

var (
	request = node.NewKind("request", "stamp", "@from")
	permit  = node.NewKind("permit")
)

// stay is how many rounds a vertex spends in its critical section.
const stay = 2

type mutex struct {
	clock, stamp      *node.Var[int]   // the highest stamp that it knows, and that of its open request or 0
	inside, entered   *node.Var[int]   // whether it is in its critical section, and from which round it was
	permits, deferred *node.Var[[]int] // the ports that have answered it, and those that wait for its answer
	leave             *node.Timer
	breaksTies        bool
}

func plan(p *node.Plan) {
	x := &mutex{
		entered: p.Output("entered", node.Optional).Stable(), inside: p.Variable("inside", node.Flag),
		clock: p.Variable("clock", node.Number), stamp: p.Variable("stamp", node.Number),
		permits: node.NewVar[[]int](p), deferred: node.NewVar[[]int](p),
		leave: node.NewTimer(p), breaksTies: p.Text("flaw") != "no-tiebreak",
	}
	inside := node.Count(func(v node.Seen) bool { return x.inside.Of(v) == 1 && !v.Down() })
	p.Invariant("at most one in the critical section", inside.AtMost(1))
	p.Sometimes("a vertex enters", inside.AtLeast(1))
	p.Stage("take turns", node.UntilQuiet, x.step)
}

func (x *mutex) step(ctx *node.Context, inbox []node.Message) {
	if ctx.Recovered() { // it has forgotten whom it let go first, and stays out
		ctx.Halt()
		return
	}
	ctx.Order(node.AsSent)
	if x.leave.Rang(ctx) {
		x.inside.Recall(ctx)
		x.release(ctx)
	}
	for _, m := range inbox {
		ctx.Because(m)
		switch permits := x.permits.At(ctx); {
		case m.Kind() == request:
			x.answer(ctx, m)
		case !slices.Contains(*permits, m.Port):
			*permits = append(*permits, m.Port)
		}
	}
	switch turn := ctx.ID() - 1; { // the vertices ask a round apart
	case ctx.Round() == turn:
		ctx.Unprompted()
		*x.clock.At(ctx)++
		*x.stamp.At(ctx) = *x.clock.At(ctx)
		ctx.Broadcast(request, *x.stamp.At(ctx), ctx.ID())
	case ctx.Round() == 0:
		ctx.WakeAt(turn)
	}
	if *x.stamp.At(ctx) != 0 && *x.inside.At(ctx) == 0 && len(*x.permits.At(ctx)) == ctx.Degree() {
		*x.inside.At(ctx), *x.entered.At(ctx) = 1, ctx.Round()+1
		x.leave.Set(ctx, ctx.Round()+stay)
	}
}

// answer permits a request at once, unless the vertex's own comes first.
func (x *mutex) answer(ctx *node.Context, m node.Message) {
	mine, theirs := *x.stamp.At(ctx), m.Int(0)
	*x.clock.At(ctx) = max(*x.clock.At(ctx), theirs)
	first := mine < theirs || x.breaksTies && mine == theirs && ctx.ID() < m.Int(1)
	if mine != 0 && first {
		*x.deferred.At(ctx) = append(*x.deferred.At(ctx), m.Port)
		return
	}
	ctx.Send(m.Port, permit)
}

func (x *mutex) release(ctx *node.Context) {
	for _, port := range *x.deferred.At(ctx) {
		ctx.Send(port, permit)
	}
	*x.inside.At(ctx), *x.stamp.At(ctx) = 0, 0
	*x.permits.At(ctx), *x.deferred.At(ctx) = nil, nil
}
