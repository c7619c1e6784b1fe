package decompose

import (
	"cmp"
	"errors"
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a labelled network decomposition.
var Protocol = node.Protocol{
	Name:    "decompose",
	Summary: "network decomposition: clusters of small diameter, with few labels (Procedure Decompose)",
	Doc: `Partitions the vertices into clusters and labels them so that adjacent clusters differ. At each
of k levels, one supernode in n^(1/k) becomes a centre and takes in its neighbours, and those with
no centre beside them retire as clusters. A cluster of level i has diameter at most 3^(i-1) - 1.

With --partition ruling or deterministic the centres are a ruling set: clusters are wider, and
each has fewer than n^(1/k) neighbours at its level and above. With --sigma, clusters with one
label are at least that far apart.

The paper profile keeps the paper's palettes, stopping rule and fixed schedule. The tight profile
runs all k levels and labels first-fit, which takes more rounds and far fewer labels.

Outputs: cluster (its leader's name), label, level.`,
	Example: `netdecomp run decompose gen:grid,rows=100,cols=100
netdecomp run decompose gen:gnm,n=200000,m=1000000 --profile paper --model congest
netdecomp run decompose gen:grid,rows=100,cols=100 --partition deterministic --sigma 3 --weak
netdecomp run decompose network.txt --k 4 -o result.json`,
	Params: []node.Param{
		param.K, param.Partition("random"), param.Beta, param.Sigma,
		{Name: "weak", Type: node.BoolParam, Doc: "separate by decomposing a power of the graph: clusters need not be connected"},
		{Name: "labeling", Type: node.ChoiceParam, Choices: []string{"first-fit", "levels", "arb-linial", "arb-random", "none"},
			Doc: "how clusters get labels (default first-fit; in the paper profile arb-random, or arb-linial if deterministic)"},
		{Name: "dec-small", Type: node.ChoiceParam, Choices: param.DecSmall.Choices, Doc: param.DecSmall.Doc + " (default auto; linial if deterministic)"},
		{Name: "epsilon", Type: node.FloatParam, Min: param.Epsilon.Min, Max: param.Epsilon.Max, Doc: param.Epsilon.Doc + " (default 1/k)"},
		param.LinialRounds,
		param.C,
	},
	Resolve: resolve,
	Plan:    func(p *node.Plan) { ConfigOf(p.Params).Stages(p).Publish(p) },
	Verify: func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		return ConfigOf(params).Verify(g, outputs)
	},
}

// ConfigOf reads those parameters that have a value and a name among the flags of [Protocol].
// A protocol that builds on a decomposition may declare any of them.
func ConfigOf(params node.Params) Config {
	text := func(name string) string {
		if !params.Has(name) {
			return ""
		}
		return params.Text(name)
	}
	number := func(name string) float64 {
		if !params.Has(name) {
			return 0
		}
		return params.Float(name)
	}
	return Config{
		K: int(number("k")), Paper: params.Paper(),
		Partition: Partition(text("partition")), Beta: int(number("beta")), Sigma: int(number("sigma")), Weak: text("weak") == "true",
		Labeling: Labeling(text("labeling")), DecSmall: text("dec-small"),
		Epsilon: number("epsilon"), C: number("c"), LinialRounds: int(number("linial-rounds")),
	}
}

// resolve writes the defaults into the parameters, and removes those that the run does not use.
func resolve(params *node.Params, _ node.Network) error {
	c := ConfigOf(*params).withDefaults()
	if c.Partition == Deterministic && (c.Labeling == ArbRandom || (c.Labeling == Levels && c.DecSmall != "linial")) {
		return errors.New("--partition deterministic does not go with a labelling that may draw random colours: " +
			"use --labeling first-fit, arb-linial, or levels with --dec-small linial")
	}
	params.Default("dec-small", c.DecSmall)
	params.Default("labeling", string(c.Labeling))
	params.DefaultNumber("epsilon", c.Epsilon)
	unless := func(used bool, name, reason string) error {
		if used {
			return nil
		}
		return params.Exclude(reason, name)
	}
	levels := c.Labeling == Levels
	return cmp.Or(
		param.ResolvePartition(params),
		unless(levels, "dec-small", "goes only with --labeling levels"),
		unless(c.Labeling == ArbRandom || (levels && c.DecSmall != "linial"), "epsilon",
			"sets the palette of a random labelling: use it with --labeling arb-random or levels"),
		unless(c.Labeling == ArbLinial || (levels && c.DecSmall != "random"), "linial-rounds",
			"limits Linial's colouring: use it with --labeling arb-linial or levels"),
	)
}

// Verify checks outputs that [Decomposition.Publish] declared against the bounds of this configuration.
func (c Config) Verify(g *graph.Graph, outputs *node.Outputs) node.Report {
	c, n := c.withDefaults(), g.Order()
	promise := verify.Promise{
		Separation: c.Sigma, Weak: c.linkLength() > 1, Levels: c.levels(n),
		Diameter: func(level int) int { return c.Diameter(n, level) },
		Labels:   c.Palette(n), FirstFit: c.Labeling == FirstFit,
	}
	// A strong separated decomposition bounds degrees in supergraphs, which do not see paths
	// through retired vertices. So its H-degree in the network is measured, and no theorem.
	if c.Sigma == 2 || c.Weak {
		promise.HDegree, promise.Certain = math.Floor(c.HDegree(n)), c.Partition != Random
	}
	return verify.Decomposition(g, outputs, promise)
}
