package steps_test

import (
	"context"
	"fmt"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/generate"
	"github.com/netdecomp/netdecomp/protocols/steps"
)

// show runs a plan on a generated graph, and prints one output and the rounds.
func show(spec, output string, plan func(p *node.Plan)) {
	g, err := generate.Graph(spec)
	if err != nil {
		panic(err)
	}
	result, err := actor.Run(context.Background(), g, node.Protocol{Name: "example", Plan: plan}, actor.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Column(output), "in", result.Cost.Rounds, "rounds")
}

// In two rounds a vertex of a cycle of five sees all vertices, and all edges but the opposite one.
func ExampleLook() {
	show("cycle,n=5", "edges", func(p *node.Plan) {
		edges := p.Output("edges", node.Number)
		steps.Look(p, "look", steps.Sight{Radius: 2}, func(ctx *node.Context, view *steps.View) {
			*edges.At(ctx) = view.Graph.Size()
		})
	})
	// Output: [4 4 4 4 4] in 2 rounds
}

// The depth of a breadth-first tree is at least half the diameter. Every vertex learns it.
func ExampleTree_Max() {
	show("path,n=5", "depth", func(p *node.Plan) {
		tree, depth := steps.NewTree(p, "tree", 2, node.UntilQuiet), p.Output("depth", node.Number)
		p.Stage("measure", 0, func(ctx *node.Context, _ []node.Message) { *depth.At(ctx) = tree.Depth(ctx) })
		tree.Max(p, "deepest", depth, depth)
	})
	// Output: [3 3 3 3 3] in 10 rounds
}

// Every vertex learns how many different degrees there are.
func ExampleTree_Share() {
	degree := node.NewKind("degree", "value")
	show("grid,rows=3,cols=3", "degrees", func(p *node.Plan) {
		degrees := p.Output("degrees", node.Number)
		steps.ElectTree(p, "tree", 4).Share(p, "share", steps.Pipeline{
			Items:   func(ctx *node.Context) []node.Payload { return []node.Payload{ctx.Pack(degree, ctx.Degree())} },
			Receive: func(ctx *node.Context, _ node.Payload) { *degrees.At(ctx)++ },
			Count:   3,
		})
	})
	// Output: [3 3 3 3 3 3 3 3 3] in 16 rounds
}
