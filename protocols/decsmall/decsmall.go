// Package decsmall is Procedure Dec-Small of Barenboim, Elkin and Gavoille: it colours a graph of
// small degree by whichever of Linial's algorithm and Random-Color needs fewer colours.
package decsmall

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/linial"
	"github.com/netdecomp/netdecomp/protocols/randomcolor"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// Config describes a colouring.
type Config struct {
	Variant      string // "auto", or always "linial" or "random"
	Degree       float64
	Epsilon, C   float64
	LinialRounds int // the paper's t; 0 is Linial's algorithm in full
}

// Palette returns the number of colours on n vertices.
func (c Config) Palette(n int) int { return c.choose(n).Palette(n) }

// Color appends a stage that colours g, from 1.
func (c Config) Color(p *node.Plan, g supernode.Graph, color *node.Var[int]) {
	c.choose(p.N()).Color(p, g, color)
}

// choose takes Linial's algorithm if d <= n^epsilon, or its t-round form if d <= n^epsilon / log^(t) n.
func (c Config) choose(n int) colorkit.Colorer {
	threshold := math.Pow(float64(n), c.Epsilon)
	if c.LinialRounds > 0 {
		iterated := float64(n)
		for range c.LinialRounds {
			iterated = max(1, math.Log(iterated))
		}
		threshold /= iterated
	}
	if c.Variant == "linial" || (c.Variant == "auto" && c.Degree <= threshold) {
		return linial.Config{Degree: int(c.Degree), Rounds: c.LinialRounds}
	}
	return randomcolor.Config{Degree: c.Degree, Epsilon: c.Epsilon, C: c.C}
}

// Protocol colours the network by Procedure Dec-Small.
var Protocol = colorkit.Protocol(node.Protocol{
	Name:    "dec-small",
	Summary: "colour by linial or random-color, whichever needs fewer (Procedure Dec-Small)",
	Doc: `Runs Linial's algorithm if the degree d is at most n^epsilon, and Random-Color otherwise, for
O(min(d^2, d n^epsilon)) colours. With --linial-rounds t it is the constant-time variant, which
compares d with n^epsilon / log^(t) n.

Output: color.`,
	Example: "netdecomp run dec-small gen:grid,rows=300,cols=300\nnetdecomp run dec-small gen:gnm,n=10000,m=50000 --linial-rounds 2",
	Params:  []node.Param{param.DecSmall, param.Epsilon, param.LinialRounds, param.C},
}, func(params node.Params, _ int) colorkit.Colorer {
	return Config{Variant: params.Text("dec-small"), Degree: params.Float("max-degree"),
		Epsilon: params.Float("epsilon"), C: params.Float("c"), LinialRounds: params.Int("linial-rounds")}
})
