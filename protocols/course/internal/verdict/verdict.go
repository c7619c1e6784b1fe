// Package verdict has the checks that several verifiers of the course share.
package verdict

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Except returns the indices of the vertices that are in none of some ascending lists.
func Except(g *graph.Graph, lists ...[]int32) (others []int) {
	for v := range g.Order() {
		holds := func(list []int32) bool {
			_, found := slices.BinarySearch(list, int32(v))
			return found
		}
		if !slices.ContainsFunc(lists, holds) {
			others = append(others, v)
		}
	}
	return others
}

// Forbid requires that a property has no violations, and shows the first.
func Forbid(report *node.Report, property string, violations []string) {
	witness := ""
	if len(violations) > 0 {
		witness = violations[0]
	}
	report.Require("violations of "+property, float64(len(violations)), 0, witness)
}

// Agreement requires that some vertices have the same decision.
func Agreement(report *node.Report, g *graph.Graph, deciders, decisions []int) {
	var dissent []string
	for _, v := range deciders {
		first := deciders[0]
		if decisions[v] != decisions[first] {
			dissent = append(dissent, fmt.Sprintf("vertex %s decided %d, and vertex %s decided %d", g.Name(first), decisions[first], g.Name(v), decisions[v]))
		}
	}
	Forbid(report, "agreement", dissent)
}
