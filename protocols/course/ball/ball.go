// Package ball counts the vertices within a radius of each vertex.
package ball

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/steps"
)

func plan(p *node.Plan) {
	seen := p.Output("seen", node.Number)

	steps.Look(p, "look", steps.Sight{Radius: p.Int("radius")}, func(ctx *node.Context, view *steps.View) {
		*seen.At(ctx) = view.Graph.Order()
	})
}
