package node_test

import (
	"context"
	"fmt"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// Breadth-first search: each vertex learns its distance from vertex 1.
func Example() {
	wave := node.NewKind("wave")
	search := node.Protocol{Name: "search", Plan: func(p *node.Plan) {
		distance := p.Output("distance", node.Number)
		p.Stage("search", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
			if ctx.ID() == 1 || len(inbox) > 0 {
				*distance.At(ctx) = ctx.Round()
				ctx.Broadcast(wave)
				ctx.Halt()
			}
		})
	}}

	g, err := generate.Graph("cycle,n=6")
	if err != nil {
		panic(err)
	}
	result, err := actor.Run(context.Background(), g, search, actor.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Column("distance"), result.Cost.Messages)
	// Output: [0 1 2 3 2 1] 12
}

// run is actor.Run on a generated graph.
func run(spec string, protocol node.Protocol, args node.Args) *actor.Result {
	g, err := generate.Graph(spec)
	if err != nil {
		panic(err)
	}
	result, err := actor.Run(context.Background(), g, protocol, actor.Options{Args: args})
	if err != nil {
		panic(err)
	}
	return result
}

// Each vertex tells its neighbours its degree, and adds up what it hears.
func ExampleContext() {
	degree := node.NewKind("degree", "edges")
	protocol := node.Protocol{Name: "walks", Plan: func(p *node.Plan) {
		walks := p.Output("walks", node.Number)
		p.Stage("tell", 1, func(ctx *node.Context, inbox []node.Message) {
			if ctx.Round() == 0 {
				ctx.Broadcast(degree, ctx.Degree())
			}
			for _, m := range inbox {
				*walks.At(ctx) += m.Int(0)
			}
		})
	}}
	fmt.Println(run("path,n=4", protocol, nil).Column("walks"))
	// Output: [2 3 3 2]
}

// A timer wakes a vertex that has no mail.
func ExampleContext_WakeAt() {
	protocol := node.Protocol{Name: "turns", Plan: func(p *node.Plan) {
		woken := p.Output("woken", node.Number)
		p.Stage("wait", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() == 0 {
				ctx.WakeAt(10 * ctx.ID())
			}
			*woken.At(ctx) = ctx.Round()
		})
	}}
	fmt.Println(run("path,n=3", protocol, nil).Column("woken"))
	// Output: [10 20 30]
}

// A variable carries what a vertex has learnt from one stage to the next.
func ExamplePlan() {
	hello := node.NewKind("hello", "@id")
	protocol := node.Protocol{Name: "peaks", Plan: func(p *node.Plan) {
		largest, peak := node.NewVar[int](p), p.Output("peak", node.Flag)
		p.Stage("greet", 1, func(ctx *node.Context, inbox []node.Message) {
			if ctx.Round() == 0 {
				ctx.Broadcast(hello, ctx.ID())
			}
			for _, m := range inbox {
				*largest.At(ctx) = max(*largest.At(ctx), m.Int(0))
			}
		})
		p.Stage("decide", 0, func(ctx *node.Context, _ []node.Message) {
			if ctx.ID() > *largest.At(ctx) {
				*peak.At(ctx) = 1
			}
		})
	}}
	result := run("path,n=4", protocol, nil)
	fmt.Println(result.Column("peak"), "after", result.Cost.Rounds, "round")
	// Output: [0 0 0 1] after 1 round
}

// A parameter becomes a flag, and a verifier judges each run.
func ExampleProtocol() {
	protocol := node.Protocol{
		Name:   "stripes",
		Params: []node.Param{{Name: "colors", Default: "2", Min: 1}},
		Plan: func(p *node.Plan) {
			color, colors := p.Output("color", node.Number), p.Int("colors")
			p.Stage("pick", 0, func(ctx *node.Context, _ []node.Message) { *color.At(ctx) = ctx.ID() % colors })
		},
		Verify: func(g *graph.Graph, _ node.Params, outputs *node.Outputs) (report node.Report) {
			color, clashes := outputs.Column("color"), 0.0
			for u, v := range g.Edges() {
				if color[u] == color[v] {
					clashes++
				}
			}
			report.Require("edges with one colour", clashes, 0, "")
			return report
		},
	}
	fmt.Println(run("cycle,n=9", protocol, nil).Valid(), run("cycle,n=9", protocol, node.Args{"colors": "3"}).Valid())
	// Output: false true
}
