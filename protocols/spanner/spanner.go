// Package spanner approximates a minimum t-spanner, undirected or directed, by greedy choices,
// by local search or through a separated decomposition.
package spanner

import (
	"errors"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/clusterwise"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/spanner/internal/classic"
	"github.com/netdecomp/netdecomp/protocols/spanner/internal/greedy"
	"github.com/netdecomp/netdecomp/protocols/spanner/internal/search"
	"github.com/netdecomp/netdecomp/protocols/supernode"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

const greedyMethod = "greedy"

// The applications' parameters, with the method that only spanners have.
var (
	rounds = node.Param{Name: clusterwise.Rounds.Name, Min: clusterwise.Rounds.Min, Max: clusterwise.Rounds.Max,
		Doc: "take at most this many rounds, on any graph, for the best answer that --method search or greedy finds in them"}
	method = node.Param{Name: clusterwise.Method.Name, Type: node.ChoiceParam,
		Choices: append(slices.Clone(clusterwise.Method.Choices), greedyMethod),
		Doc: "the paper's way, a local search within --rounds (200 if not given), one leader for each component, the textbook's algorithm, " +
			"or greedy choices within --rounds that fit --model congest (default clusters, or search with --rounds)"}
)

// Protocol computes a sparse t-spanner.
var Protocol = node.Protocol{
	Name:    "spanner",
	Summary: "a t-spanner with few edges: within --rounds, or by leaders of clusters",
	Doc: `Keeps few edges such that the ends of every edge are at most t = --stretch apart. For a sparse
spanner in at most R rounds on any graph, give --method greedy --rounds R: vertices take turns to
keep the few edges that span theirs. Its messages are short, so it runs under --model congest and
on large graphs. --rounds R alone runs a local search, which often keeps fewer edges, but sends
long messages and may show one leader the whole graph.

With neither the paper's method runs, which may take thousands of rounds and show one leader
most of the graph. Each edge belongs to the cluster of one end, whose leader gathers all within
ceil(t/2) hops and picks the fewest edges that span its own. In the paper profile all do so at once.
In the tight profile they act label by label and reuse what was kept, and then refine on fresh clusterings.
The greedy solver takes densest stars for t = 2, and otherwise each edge that is not yet spanned.
--method classic is Baswana and Sen's algorithm, which keeps all edges if t is below 3.

Output: edges. Metrics: edges, stretch, lower_bound, gap (the edges over that bound), and
largest_view where leaders gather.`,
	Example: `netdecomp run spanner gen:gnm,n=300,m=6000 --method greedy --rounds 100 --model congest
netdecomp run spanner gen:gnm,n=300,m=6000 --stretch 3 --rounds 100
netdecomp run spanner arcs.txt --stretch 2 --directed --solver greedy`,
	Params: []node.Param{
		{Name: "stretch", Default: "3", Min: 1, Max: 100, Doc: "the longest path that may stand in for an edge (the paper's t)"},
		{Name: "directed", Type: node.BoolParam, Doc: "keep the directions of the file's edges, and span each arc by a directed path"},
		rounds, method,
		param.K, param.Partition("random"), clusterwise.Solver, clusterwise.Refine, clusterwise.Budget, param.Beta, param.C,
	},
	Resolve: resolve,
	Plan:    plan,
	Verify:  check,
}

func resolve(params *node.Params, network node.Network) error {
	if network.Directed {
		params.Default("directed", "true")
	}
	switch directed := params.Bool("directed"); {
	case network.Directed && !directed:
		return errors.New("the graph has directions, so its spanner is --directed")
	case directed && !network.Directed:
		return errors.New("--directed needs a graph with directions, and this one has none")
	case directed && params.Args()[clusterwise.Method.Name] == clusterwise.Classic:
		return errors.New("--method classic is Baswana and Sen's spanner, which is undirected: with --directed use another, such as --rounds 100")
	}
	return clusterwise.ResolveWith(params, network, greedyMethod)
}

func plan(p *node.Plan) {
	t := task{p.Int("stretch"), p.Bool("directed")}
	switch p.Text(clusterwise.Method.Name) {
	case clusterwise.Search:
		search.Stages(p, p.Int(clusterwise.Rounds.Name), t.stretch, t.directed)
	case greedyMethod:
		greedy.Stages(p, p.Int(rounds.Name), t.stretch, t.directed)
	case clusterwise.Classic:
		classic.Stages(p, t.stretch)
	case clusterwise.Gather:
		kept := newArcs(p)
		supernode.Gather(p, kept.survey(clusterwise.FirstPass(p), nil, t.span))
		kept.publish(p)
	default:
		byClusters(p, t)
	}
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	report := verify.Stretch(g, outputs, params.Int("stretch"))
	if report.Valid() {
		lower := verify.SpannerEdgesNeeded(g, outputs, params.Int("stretch"))
		clusterwise.Certify(&report, outputs, "edges", lower)
	}
	return report
}
