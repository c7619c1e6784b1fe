package ball

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol shows each vertex what lies within a radius, in that many rounds.
var Protocol = node.Protocol{
	Name:    "ball",
	Family:  course.Family,
	Summary: "what lies within R hops of each vertex, in R rounds",
	Doc: `In each round a vertex tells its neighbours the vertices and edges that are new to it. After R rounds
it knows the vertices within R hops, and the edges with an end within R - 1. Messages grow with those.

Output: seen, the number of vertices within R hops, itself among them.`,
	Example: "netdecomp run ball gen:path,n=5 --radius 2",
	Params:  []node.Param{{Name: "radius", Default: "2", Max: 1 << 30, Doc: "R, how many hops each vertex sees"}},
	Plan:    plan,
	Verify:  verify.Balls,
	Bounds:  bounds,
}

// bounds counts a message of vertices in the first round, and one of edges too in each later one.
func bounds(g *graph.Graph, params node.Params, _ *node.Outputs) (rounds, messages int) {
	radius := params.Int("radius")
	return radius, 2 * g.Size() * max(2*radius-1, 0)
}
