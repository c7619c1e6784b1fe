package verify

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Consensus checks the "decision" of each vertex that did not crash and is no traitor: it has one (termination), the same
// as the others (agreement), and some vertex proposed it (validity). A vertex proposes its input, or
// its ID if it has none. Decisions are real if the input is, and else Optional. It measures
// "decisions", the number of different ones.
func Consensus(g *graph.Graph, outputs *node.Outputs, input node.Input) node.Report {
	var report node.Report
	values, err := input.Values(g)
	if err != nil {
		report.Require("unreadable inputs", 1, 0, err.Error())
		return report
	}
	if !complete(&report, g, outputs, "decision") {
		return report
	}
	column := node.Optional
	if input.Type == node.Real {
		column = node.Real
	}
	none, show := column.Initial(), func(value int) string { return column.Format(g, value) }
	proposed := map[int]bool{}
	for v, value := range values {
		if value == none && column == node.Real {
			value = node.PackReal(float64(v + 1))
		} else if value == none {
			value = v + 1
		}
		proposed[value] = true
	}

	var undecided, dissenting, invented faults
	decisions, first, distinct := outputs.Column("decision"), -1, map[int]bool{}
	for v, decision := range decisions {
		_, crashed := slices.BinarySearch(outputs.Crashed, int32(v))
		if _, traitor := slices.BinarySearch(outputs.Traitors, int32(v)); crashed || traitor {
			continue
		}
		if decision == none {
			undecided.add(func() string { return fmt.Sprintf("vertex %s neither crashed nor decided", g.Name(v)) })
			continue
		}
		distinct[decision] = true
		if first < 0 {
			first = v
		}
		if decision != decisions[first] {
			dissenting.add(func() string {
				return fmt.Sprintf("vertex %s decided %s, and vertex %s decided %s", g.Name(first), show(decisions[first]), g.Name(v), show(decision))
			})
		}
		if !proposed[decision] {
			invented.add(func() string {
				return fmt.Sprintf("vertex %s decided %s, which no vertex proposed", g.Name(v), show(decision))
			})
		}
	}
	forbid(&report, "violations of agreement", dissenting)
	forbid(&report, "violations of validity", invented)
	forbid(&report, "violations of termination", undecided)
	report.Measure("decisions", float64(len(distinct)))
	return report
}
