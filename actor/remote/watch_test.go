package remote_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

// watched has every vertex of a path count for as many rounds as its ID, so the last two are the last to differ.
var watched = node.Protocol{Name: "watched", Params: []node.Param{{Name: "most", Default: "1000"}}, Plan: func(p *node.Plan) {
	count, most := p.Variable("count", node.Number).Range(p, 0, 1), p.Int("most")
	p.Stage("count", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
		*count.At(ctx)++
		if ctx.Round() < ctx.ID() {
			ctx.WakeAt(ctx.Round() + 1)
		}
	})
	p.Series("sum", node.Total(count.Of))
	p.Eventually("apart", node.Greatest(count.Of).AtLeast(3))
	p.Invariant("low", node.EveryEdge(func(u, v node.Seen) bool { return u.ID() != 5 || count.Of(u)+count.Of(v) <= most }))
}}

func TestWatchingIsTheSameOnWorkers(t *testing.T) {
	t.Parallel()
	_, workers := startWorkers(t, 2)
	j := newJob(t, actortest.Generate(t, "path,n=10"), "watched", workers)
	j.Args = actortest.Args("corrupt restarts=2 byzantine=1")
	j.agrees(t).succeeded(t)
	j.Args = actortest.Args("most=12")
	j.agrees(t).failedWith(t, "round 7", `"low" is broken at the vertices 5, 6`)
}
