// Package boruvka has what the protocols share that merge fragments into a minimum spanning forest.
package boruvka

import (
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Check verifies the forest, and the tally "phases" of those that merged.
func Check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	verdict := verify.MinimumSpanningForest(g, params, outputs)
	verdict.Expect("phases", float64(outputs.Tallies["phases"]), float64(MostPhases(g)), "each phase at least halves the fragments")
	return verdict
}

// MostPhases returns how many phases can merge anything.
func MostPhases(g *graph.Graph) int { return bits.Len(uint(g.Order() / 2)) }
