package decay

import (
	"math"
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/news"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol tells the root's news to its component by radio, with probability 1 - epsilon or more.
var Protocol = node.Protocol{
	Name:    "decay",
	Family:  course.Family,
	Summary: "broadcast by radio despite collisions, by Bar-Yehuda, Goldreich and Itai's Decay",
	Doc: `A vertex hears a message only if just one neighbour transmits. Time is cut into phases of
2 log2(max-degree) rounds. A vertex that has the news takes part in the next log2(n/epsilon) phases: it
transmits from the start of each, and after every round falls silent with probability 1/2.
With D the furthest that a vertex is from the root, all hear within O(D + log(n/epsilon)) phases.
A vertex that is left out is a warning. With contacts or movement, --max-degree is n - 1 by default.

Output: informed, the round in which the first news that the vertex heard was sent: 0 at the root, and
null if there was none. Metrics: reached and last_informed. Series: informed.`,
	Example: "netdecomp run decay gen:grid,rows=12,cols=12",
	Medium:  node.Radio,
	Params: []node.Param{
		news.Root,
		{Name: "epsilon", Type: node.FloatParam, Default: "0.001", Min: 1e-12, Max: 0.5, Doc: "the chance that some vertex is left out, at most"},
		param.MaxDegree,
	},
	Resolve: resolve,
	Plan:    plan,
	Verify:  check,
}

func resolve(params *node.Params, network node.Network) error {
	if params.Changing() {
		network.MaxDegree = max(0, network.Vertices-1)
	}
	return param.ResolveMaxDegree(params, network)
}

// phaseLength is the paper's k.
func phaseLength(params node.Params) int {
	return 2 * bits.Len(uint(max(2, params.Int(param.MaxDegree.Name))-1))
}

// phaseCount is the paper's t. Each phase reaches a listener with probability 1/2 or more.
func phaseCount(params node.Params, n int) int {
	return formula.Ceil(math.Log2(float64(n) / params.Float("epsilon")))
}

func check(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	length, phases := phaseLength(params), phaseCount(params, g.Order())
	// The news waits less than a phase at each vertex, which then transmits for its phases.
	verdict := verify.Broadcast(g, params, outputs, g.Order()*(phases+1)*length)
	if depth, known := verdict.Metrics["max_distance"]; known {
		t := float64(phases)
		likely := math.Ceil(2*depth+5*max(t, math.Sqrt(depth*t))) * float64(length)
		verdict.Expect("last informed", verdict.Metrics["last_informed"], likely, "a hop takes two phases on average")
	}
	return verdict
}
