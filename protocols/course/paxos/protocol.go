package paxos

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
	"github.com/netdecomp/netdecomp/protocols/course/internal/verdict"
)

// Protocol never lets two vertices decide differently, under loss, copies, delay, reordering and restarts.
var Protocol = node.Protocol{
	Name:    "paxos",
	Family:  course.Family,
	Summary: "never decide two values, although messages go astray and vertices restart",
	Doc: `Each proposer wants its own ID to be chosen. It asks all vertices to promise to ignore lower ballots,
and then to accept a value: the one of the highest ballot that any of them has accepted, or else its own.
Each step needs a majority. Only safety is required: under faults a vertex may decide nothing.
The graph must be complete.

Output: decision, null if the vertex learned none.`,
	Example: `netdecomp run paxos gen:clique,n=5 --loss 0.2 --attempts 5
netdecomp stress paxos gen:clique,n=3 --flaw forget-promise --restarts 2 --delay 1..5 --reorder --runs 200000`,
	Params: []node.Param{
		{Name: "proposers", Default: "2", Min: 1, Max: 1e9, Doc: "the vertices with IDs up to this propose"},
		{Name: "attempts", Default: "1", Min: 1, Max: 1e6, Doc: "the most ballots that a proposer starts"},
		{Name: "flaw", Type: node.ChoiceParam, Default: "none", Choices: []string{"none", "forget-promise", "ignore-accepted"},
			Doc: "a mistake to make on purpose"},
	},
	Premise: premise.Complete,
	Plan:    plan,
	Verify:  check,
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) (report node.Report) {
	decisions := outputs.Column("decision")
	var deciders []int
	var invented []string
	for _, v := range verdict.Except(g, outputs.Traitors) {
		if decisions[v] == node.Unset {
			continue
		}
		deciders = append(deciders, v)
		if decisions[v] < 1 || decisions[v] > min(params.Int("proposers"), g.Order()) {
			invented = append(invented, fmt.Sprintf("vertex %s decided %d, which no vertex proposed", g.Name(v), decisions[v]))
		}
	}
	verdict.Agreement(&report, g, deciders, decisions)
	verdict.Forbid(&report, "validity", invented)
	report.Measure("decided", float64(len(deciders)))
	return report
}
