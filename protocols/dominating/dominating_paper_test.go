package dominating_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/dominating"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
)

func TestValidOnAllShapes(t *testing.T) {
	for _, c := range actortest.Graphs() {
		for _, args := range []string{"refine=1", "solver=greedy partition=ruling refine=1", "profile=paper", "profile=paper solver=greedy k=1"} {
			actortest.Run(t, c.Graph, dominating.Protocol, args+" budget=20")
		}
	}
}

func TestLemmaSetIsAtMostLabelsTimesOptimum(t *testing.T) {
	for seed := range 30 {
		g := testkit.Random(seed, 13)
		got, optimum := actortest.Run(t, g, dominating.Protocol, "profile=paper").Metrics, float64(testkit.Domination(g))
		labels := actortest.Run(t, g, decompose.Protocol, "profile=paper partition=deterministic sigma=3 weak labeling=first-fit").Metrics["labels"]
		if got["lower_bound"] > optimum || got["members"] > labels*optimum || got["members"] > got["paper_ratio"]*optimum {
			t.Errorf("seed %d: %v, with %v labels and the optimum %v", seed, got, labels, optimum)
		}
	}
}

func TestTheoremDominationIsDeterministic(t *testing.T) {
	g := testkit.Random(4, 80)
	for _, args := range []string{"profile=paper", "partition=deterministic refine=2"} {
		one, two := actortest.Run(t, g, dominating.Protocol, args+" seed=1"), actortest.Run(t, g, dominating.Protocol, args+" seed=2")
		if !slices.Equal(one.Column("member"), two.Column("member")) || one.Cost.Usage != two.Cost.Usage {
			t.Errorf("%s depends on the seed", args)
		}
	}
}

func TestRefiningNeverAddsAMember(t *testing.T) {
	g, sizes := actortest.Generate(t, "grid,rows=6,cols=70"), []float64{}
	for passes := range 4 {
		sizes = append(sizes, actortest.Run(t, g, dominating.Protocol, fmt.Sprint("budget=30 refine=", passes)).Metrics["members"])
	}
	slices.Reverse(sizes)
	if !slices.IsSorted(sizes) || sizes[0] == sizes[3] {
		t.Errorf("sizes from the last pass back: %v", sizes)
	}
}
