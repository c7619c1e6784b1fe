package linial

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
)

// Protocol colours the network by Linial's algorithm.
var Protocol = colorkit.Protocol(node.Protocol{
	Name:    "linial",
	Summary: "colour with O(degree^2) colours in O(log* n) rounds, deterministically",
	Doc: `Starting from the IDs, each round maps a vertex's colour to a set of a union-free family, and
takes as the new colour a point of that set which no neighbour's set has. It stops when a step
would not shrink the palette, or after --linial-rounds.

Output: color.`,
	Example: "netdecomp run linial gen:grid,rows=300,cols=300\nnetdecomp run linial gen:grid,rows=300,cols=300 --linial-rounds 1",
	Params:  []node.Param{param.LinialRounds},
}, func(params node.Params, _ int) colorkit.Colorer {
	return Config{Degree: params.Int("max-degree"), Rounds: params.Int("linial-rounds")}
})
