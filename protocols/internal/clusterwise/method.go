package clusterwise

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
)

// The methods of an application.
const (
	Clusters = "clusters" // the paper's: leaders solve the clusters of a decomposition
	Search   = "search"   // local search, within a budget of rounds
	Gather   = "gather"   // one leader solves each component
	Classic  = "classic"  // the textbook's algorithm
)

// The parameters that choose among them.
var (
	Rounds = node.Param{Name: "rounds", Min: 4, Max: 1e9,
		Doc: "take at most this many rounds, on any graph, for the best answer that a local search finds in them"}
	Method = node.Param{Name: "method", Type: node.ChoiceParam, Choices: []string{Clusters, Search, Gather, Classic},
		Doc: "the paper's way, a local search within --rounds (200 if not given), one leader for each component, or the textbook's algorithm (default clusters, or search with --rounds)"}
)

const defaultRounds = 200

// Resolve settles the method, removes the parameters that it does not use, and gives the others
// their defaults.
func Resolve(params *node.Params, network node.Network) error { return ResolveWith(params, network) }

// ResolveWith is Resolve for an application with methods of its own that take Rounds.
func ResolveWith(params *node.Params, network node.Network, alsoBudgeted ...string) error {
	params.Default(Method.Name, Clusters)
	if params.Has(Rounds.Name) {
		params.Default(Method.Name, Search)
	}
	method := params.Text(Method.Name)
	params.DefaultNumber(Rounds.Name, defaultRounds)
	params.DefaultNumber(Budget.Name, float64(min(20_000, max(50, 40_000_000/network.Vertices))))
	params.DefaultNumber(Refine.Name, 4)
	if params.Paper() {
		params.DefaultNumber(Refine.Name, 0)
	}
	budgeted := strings.Join(append([]string{Search}, alsoBudgeted...), " and ")
	for _, group := range []struct {
		used    bool
		methods string
		names   []string
	}{
		{method == Search || slices.Contains(alsoBudgeted, method), budgeted, []string{Rounds.Name}},
		{method == Clusters, Clusters, []string{param.K.Name, param.C.Name, param.Beta.Name, "partition", Refine.Name}},
		{method == Clusters || method == Gather, Clusters + " and " + Gather, []string{Budget.Name, Solver.Name}},
	} {
		if group.used {
			continue
		}
		if err := params.Exclude(fmt.Sprintf("is for --method %s, and this run's is %s", group.methods, method), group.names...); err != nil {
			return err
		}
	}
	if params.Has("partition") {
		return param.ResolvePartition(params)
	}
	return nil
}
