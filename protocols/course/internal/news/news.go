// Package news has what the protocols share in which news spreads from a root.
package news

import "github.com/netdecomp/netdecomp/node"

// Root is the parameter that names the vertex which knows the news at first.
var Root = node.Param{Name: "root", Type: node.VertexParam, Doc: "the name of the vertex that has the news at first"}

// Kind is the message that tells the news. Its field is the round in which it is sent, counted from 1,
// which a receiver could not work out if messages can be late.
var Kind = node.NewKind("news", "round")

// Knowledge is each vertex's output "informed": the round in which the first news that it heard was sent.
type Knowledge struct {
	root     int
	informed *node.Var[int]
}

// Declare adds the output, which survives a crash, and a series of the same name that counts who knows.
func Declare(p *node.Plan) Knowledge {
	informed := p.Output("informed", node.Optional).Stable()
	p.Series("informed", node.Count(func(v node.Seen) bool { return informed.Of(v) != node.Unset }))
	return Knowledge{p.Vertex(Root.Name), informed}
}

// Hear reads an inbox, and reports whether the vertex knows the news. If it does, the way in which it
// learnt it is the step's cause for trace why.
func (k Knowledge) Hear(ctx *node.Context, inbox []node.Message) (knows bool) {
	informed := k.informed.At(ctx)
	if *informed != node.Unset {
		k.informed.Recall(ctx)
		return true
	}
	if ctx.ID() == k.root {
		ctx.Unprompted()
		*informed = 0
		return true
	}
	for _, message := range inbox {
		if message.Kind() == Kind && message.Int(0) < *informed {
			ctx.Because(message)
			*informed = message.Int(0)
		}
	}
	return *informed != node.Unset
}
