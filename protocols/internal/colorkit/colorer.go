// Package colorkit holds what the colourings share: their interface, their checks and a set of colours.
package colorkit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Colorer colours a graph from a palette that is known before the run.
type Colorer interface {
	// Palette returns the number of colours, for a network of n vertices.
	Palette(n int) int

	// Color appends stages that leave a proper colouring of g, from 1, in a fresh variable.
	// Colours past the palette appear only where a premise or a random event failed.
	Color(p *node.Plan, g supernode.Graph, color *node.Var[int])
}

// Protocol completes a protocol that runs one Colorer on the network itself.
func Protocol(protocol node.Protocol, colorer func(params node.Params, n int) Colorer) node.Protocol {
	protocol.Params = append(protocol.Params, param.MaxDegree)
	protocol.Resolve = param.ResolveMaxDegree
	protocol.Plan = func(p *node.Plan) {
		colorer(p.Params, p.N()).Color(p, supernode.New(p, 1).Top(), p.Output("color", node.Number))
	}
	protocol.Verify = func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		return verifyPalette(g, outputs, colorer(params, g.Order()).Palette(g.Order()))
	}
	return protocol
}

// verifyPalette checks a colouring, and warns if it left its palette.
func verifyPalette(g *graph.Graph, outputs *node.Outputs, palette int) node.Report {
	report := verify.Coloring(g, outputs)
	report.Expect("largest colour", float64(slices.Max(outputs.Column("color"))), float64(palette), "")
	return report
}

// VerifyWithBound is verifyPalette with a lower bound on the colours, and the gap to it.
func VerifyWithBound(g *graph.Graph, outputs *node.Outputs, palette int) node.Report {
	report := verifyPalette(g, outputs, palette)
	if report.Valid() {
		formula.MeasureGap(&report, "colors", verify.ColorsNeeded(g))
	}
	return report
}

// RequireGirth refuses a graph that has a cycle of at most so many edges, and names the cycle.
func RequireGirth(g *graph.Graph, limit int) error {
	const shown = 20
	cycle := verify.ShortCycle(g, limit)
	var names []string
	for _, v := range cycle[:min(len(cycle), shown)] {
		names = append(names, g.Name(v))
	}
	if len(cycle) > shown {
		names = append(names, "...")
	}
	switch witness := strings.Join(names, ", "); {
	case cycle == nil:
		return nil
	case limit == 3:
		return fmt.Errorf("the graph must be triangle-free, and it has the triangle %s", witness)
	default:
		return fmt.Errorf("the girth must exceed %d, and the graph has a cycle of %d edges: %s", limit, len(cycle), witness)
	}
}
