// Package dominating approximates a minimum dominating set, by local search or through a
// 3-separated decomposition.
package dominating

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/dominating/internal/classic"
	"github.com/netdecomp/netdecomp/protocols/dominating/internal/search"
	"github.com/netdecomp/netdecomp/protocols/internal/clusterwise"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a small dominating set.
var Protocol = node.Protocol{
	Name:    "dominating-set",
	Summary: "a small dominating set: within --rounds, or by leaders of clusters",
	Doc: `For a small set in few rounds, give --rounds R: a local search then takes at most R rounds on any
graph, with short messages.

Without it the paper's method runs, which may take thousands of rounds and show one leader most of
the graph. Each leader of a weak 3-separated decomposition gathers its cluster and the vertices beside
it, and picks the fewest of them that dominate the cluster. In the paper profile all do so at once, and
--partition defaults to deterministic. In the tight profile it defaults to random, clusters act
label by label and skip what is dominated already, and then they refine on fresh clusterings.
--method classic is Jia, Rajaraman and Suel's algorithm.

Output: member. Metrics: members, lower_bound, gap (their ratio), and largest_view where leaders gather.`,
	Example: `netdecomp run dominating-set gen:grid,rows=30,cols=30 --rounds 200 --model congest -o grid.sol
netdecomp run dominating-set gen:gnm,n=2000,m=6000 --profile paper --solver greedy`,
	Params: []node.Param{clusterwise.Rounds, clusterwise.Method,
		param.K, param.Partition(""), clusterwise.Solver, clusterwise.Refine, clusterwise.Budget, param.Beta, param.C},
	Resolve: func(params *node.Params, network node.Network) error {
		params.Default("partition", "random")
		if params.Paper() {
			params.Default("partition", "deterministic")
		}
		return clusterwise.Resolve(params, network)
	},
	Plan:   plan,
	Verify: check,
}

func plan(p *node.Plan) {
	member := p.Output("member", node.Flag)
	switch p.Text(clusterwise.Method.Name) {
	case clusterwise.Search:
		search.Stages(p, p.Int(clusterwise.Rounds.Name), member)
	case clusterwise.Classic:
		classic.Stages(p, member)
	case clusterwise.Gather:
		supernode.Gather(p, newDomination(p, member).survey(clusterwise.FirstPass(p), nil, dominate))
	default:
		newDomination(p, member).byClusters(p)
	}
}

func check(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
	report := verify.RulingSet(g, outputs, 1, 1)
	if report.Valid() {
		lower := verify.DominatorsNeeded(g, int(report.Metrics["members"]))
		clusterwise.Certify(&report, outputs, "members", lower)
	}
	return report
}
