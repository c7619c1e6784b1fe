package mutex

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/premise"
	"github.com/netdecomp/netdecomp/protocols/course/internal/verdict"
)

// Protocol lets each vertex into its critical section once, and never two together.
var Protocol = node.Protocol{
	Name:    "mutex",
	Family:  course.Family,
	Summary: "take turns in a critical section, however late messages are",
	Doc: `Ricart and Agrawala's algorithm. Each vertex asks all others once, with a stamp above any that it has
seen, and enters for two rounds when all have permitted it. A vertex whose own request has a lower stamp,
or the same and a lower ID, answers only when it leaves. The graph must be complete. A lost message or a
crash can leave vertices waiting for good.

Output: entered, the round in which the vertex did, or null.`,
	Example: `netdecomp run mutex gen:clique,n=4 --delay 1..5 --reorder
netdecomp stress mutex gen:clique,n=3 --flaw no-tiebreak --delay 1..5 --reorder`,
	Params: []node.Param{
		{Name: "flaw", Type: node.ChoiceParam, Default: "none", Choices: []string{"none", "no-tiebreak"}, Doc: "a mistake to make on purpose"},
	},
	Premise: premise.Complete,
	Plan:    plan,
	Verify:  check,
	Bounds:  func(g *graph.Graph, _ node.Params, _ *node.Outputs) (rounds, messages int) { return 0, 4 * g.Size() },
}

func check(g *graph.Graph, _ node.Params, outputs *node.Outputs) (report node.Report) {
	entered, loyal := outputs.Column("entered"), verdict.Except(g, outputs.Crashed, outputs.Traitors)
	slices.SortStableFunc(loyal, func(u, v int) int { return cmp.Compare(entered[u], entered[v]) })
	var overlaps, starved []string
	for i, v := range loyal {
		if entered[v] == node.Unset {
			starved = append(starved, fmt.Sprintf("vertex %s never entered", g.Name(v)))
		} else if i > 0 && entered[v]-entered[loyal[i-1]] < stay {
			overlaps = append(overlaps, fmt.Sprintf("vertices %s and %s were both inside in round %d", g.Name(loyal[i-1]), g.Name(v), entered[v]))
		}
	}
	verdict.Forbid(&report, "exclusion", overlaps)
	if len(loyal) == g.Order() { // or else the others may wait for one that never answers
		verdict.Forbid(&report, "progress", starved)
	}
	report.Measure("entries", float64(len(loyal)-len(starved)))
	return report
}
