package phaseking

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
	"github.com/netdecomp/netdecomp/protocols/course/internal/verdict"
)

var valueInput = node.Input{Name: "value", Type: node.Optional, Optional: true, Doc: "the whole number that it proposes (default a random bit)"}

// Protocol makes the loyal vertices decide on the same value, if at most f are traitors and n > 4f.
var Protocol = node.Protocol{
	Name:    "phase-king",
	Family:  course.Family,
	Summary: "agree on one value although f vertices lie, if n > 4f",
	Doc: `Berman and Garay's algorithm. In each of f + 1 phases all vertices vote, and each takes the commonest
value. The phase's king then tells all its own, which a vertex adopts unless it counted more than n/2 + f
votes for one value. The graph must be complete. It runs for any n, and traitors can win if n <= 4f.

Input: value, by default a random bit. Outputs: proposal, the value that the vertex began with, and decision.`,
	Example: `netdecomp run phase-king gen:clique,n=9 --f 2 --byzantine 2
netdecomp stress phase-king gen:clique,n=4 --f 1 --byzantine 1`,
	Params:  []node.Param{{Name: "f", Default: "1", Max: 1e6, Doc: "how many traitors it tolerates"}},
	Inputs:  []node.Input{valueInput},
	Premise: premise.Complete,
	Plan:    plan,
	Verify:  check,
	Bounds:  bounds,
}

func check(g *graph.Graph, _ node.Params, outputs *node.Outputs) (report node.Report) {
	inputs, err := valueInput.Values(g)
	if err != nil {
		report.Require("unreadable inputs", 1, 0, err.Error())
		return report
	}
	proposals, decisions := outputs.Column("proposal"), outputs.Column("decision")
	loyal := verdict.Except(g, outputs.Crashed, outputs.Traitors)
	unanimous := !slices.ContainsFunc(loyal, func(v int) bool { return proposals[v] != proposals[loyal[0]] })
	var deciders []int
	var undecided, invalid []string
	for _, v := range loyal {
		if decisions[v] == node.Unset {
			undecided = append(undecided, fmt.Sprintf("vertex %s is loyal and did not decide", g.Name(v)))
			continue
		}
		deciders = append(deciders, v)
		if inputs[v] != node.Unset && proposals[v] != inputs[v] {
			invalid = append(invalid, fmt.Sprintf("vertex %s did not propose its input %d", g.Name(v), inputs[v]))
		} else if unanimous && decisions[v] != proposals[v] {
			invalid = append(invalid, fmt.Sprintf("all loyal vertices proposed %d, and vertex %s decided %d", proposals[v], g.Name(v), decisions[v]))
		}
	}
	verdict.Agreement(&report, g, deciders, decisions)
	verdict.Forbid(&report, "validity", invalid)
	verdict.Forbid(&report, "termination", undecided)
	report.Measure("decided", float64(len(deciders)))
	return report
}

func bounds(g *graph.Graph, params node.Params, _ *node.Outputs) (rounds, messages int) {
	phases := params.Int("f") + 1
	return 2 * phases, phases * (2*g.Size() + g.MaxDegree())
}
