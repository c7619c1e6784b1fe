// Package color approximates a minimum colouring by local search or through a network decomposition.
package color

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/color/internal/classic"
	"github.com/netdecomp/netdecomp/protocols/color/internal/search"
	"github.com/netdecomp/netdecomp/protocols/internal/clusterwise"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol colours the network with few colours.
var Protocol = node.Protocol{
	Name:    "color",
	Summary: "a colouring with few colours: within --rounds, or by leaders of clusters",
	Doc: `For a good colouring in few rounds, give --rounds R: a local search then takes at most R rounds on
any graph, with short messages.

Without it the paper's method runs, which may take thousands of rounds and show one leader most of
the graph. Each leader gathers its cluster, colours it as well as its budget allows, and sends the
colours back. In the paper profile all do so at once, and a vertex's colour is the pair of that and
its cluster's label. In the tight profile they act label by label around the colours already chosen,
and then refine on fresh clusterings. --method classic is Johansson's algorithm.

Output: color. Metrics: colors, lower_bound, gap (their ratio), and largest_view where leaders gather.`,
	Example: `netdecomp run color gen:gnm,n=500,m=5000 --rounds 1000 --model congest
netdecomp run color gen:gnm,n=500,m=5000 --profile paper`,
	Params:  []node.Param{clusterwise.Rounds, clusterwise.Method, param.K, clusterwise.Refine, clusterwise.Budget, param.C},
	Resolve: clusterwise.Resolve,
	Plan:    plan,
	Verify:  check,
}

func plan(p *node.Plan) {
	color := p.Output("color", node.Number)
	switch p.Text(clusterwise.Method.Name) {
	case clusterwise.Search:
		search.Stages(p, p.Int(clusterwise.Rounds.Name), color)
	case clusterwise.Classic:
		classic.Stages(p, color)
	case clusterwise.Gather:
		supernode.Gather(p, newColoring(p, color).survey(clusterwise.FirstPass(p), nil))
	default:
		newColoring(p, color).byClusters(p)
	}
}

func check(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
	report := verify.Coloring(g, outputs)
	if report.Valid() {
		lower := max(verify.ColorsNeeded(g), outputs.Tallies["colors_needed"])
		clusterwise.Certify(&report, outputs, "colors", lower)
	}
	return report
}
