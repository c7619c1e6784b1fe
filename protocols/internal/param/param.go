// Package param declares the parameters that several protocols share.
package param

import (
	"github.com/netdecomp/netdecomp/node"
)

// Parameters that mean the same in every protocol that has them.
var (
	K = node.Param{Name: "k", Default: "3", Min: 1, Max: 32,
		Doc: "levels of the decomposition: more give fewer labels and wider clusters"}
	C = node.Param{Name: "c", Type: node.FloatParam, Default: "2", Min: 0.01, Max: 100,
		Doc: "the paper's constant: a random step misses with probability about 1/n^c"}
	Epsilon = node.Param{Name: "epsilon", Type: node.FloatParam, Default: "0.25", Min: 0.01, Max: 1,
		Doc: "a random palette is n^epsilon times the degree, and takes c/epsilon trials"}
	LinialRounds = node.Param{Name: "linial-rounds", Default: "0", Max: 64,
		Doc: "most steps of Linial's colouring (the paper's t); 0 is as many as help"}
	DecSmall = node.Param{Name: "dec-small", Type: node.ChoiceParam, Default: "auto", Choices: []string{"auto", "linial", "random"},
		Doc: "the colouring that Dec-Small runs"}
	Beta = node.Param{Name: "beta", Default: "2", Min: 1, Max: 16,
		Doc: "reach of the randomised ruling set, in hops of the graph that it runs on"}
	Sigma = node.Param{Name: "sigma", Default: "2", Min: 2, Max: 256,
		Doc: "separation: what is nearer than this counts as adjacent"}
	MaxDegree = node.Param{Name: "max-degree", Max: 1 << 30,
		Doc: "the bound on degrees that vertices are told (default the graph's largest degree)"}
)

// Partition declares the choice of partition step. With no default, Resolve must give one.
func Partition(byDefault string) node.Param {
	return node.Param{Name: "partition", Type: node.ChoiceParam, Default: byDefault, Choices: []string{"random", "ruling", "deterministic"},
		Doc: "how centres are chosen: at random, or as a randomised or deterministic ruling set"}
}

// ResolvePartition removes the parameters that the chosen partition step does not use.
func ResolvePartition(params *node.Params) error {
	how := params.Text("partition")
	if how == "deterministic" {
		if err := params.Exclude("tunes random steps, and --partition deterministic has none", C.Name); err != nil {
			return err
		}
	}
	if how == "ruling" {
		return nil
	}
	return params.Exclude("is the reach of the randomised ruling set: use it with --partition ruling", Beta.Name)
}

// ResolveMaxDegree gives MaxDegree its default.
func ResolveMaxDegree(params *node.Params, network node.Network) error {
	params.DefaultNumber(MaxDegree.Name, float64(network.MaxDegree))
	return nil
}
