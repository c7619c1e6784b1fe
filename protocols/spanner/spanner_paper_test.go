package spanner_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/format"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/spanner"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

func TestValidOnAllShapes(t *testing.T) {
	for _, c := range actortest.Graphs() {
		for stretch := 1; stretch <= 5; stretch++ {
			for _, args := range []string{"refine=1", "profile=paper solver=greedy"} {
				actortest.Run(t, c.Graph, spanner.Protocol, fmt.Sprintf("%s budget=5 stretch=%d", args, stretch))
			}
		}
	}
}

func TestLemmaSpannerIsAtMostLabelsTimesOptimum(t *testing.T) {
	for seed := range 20 {
		g, stretch := actortest.Generate(t, fmt.Sprint("gnm,n=7,m=10,seed=", seed)), 2+seed%3
		got := actortest.Run(t, g, spanner.Protocol, fmt.Sprint("profile=paper c=0.1 stretch=", stretch)).Metrics
		clusters := actortest.Run(t, g, decompose.Protocol, fmt.Sprint("profile=paper c=0.1 weak labeling=first-fit sigma=", (stretch+1)/2*2+1))
		if optimum := float64(testkit.SparsestSpanner(g, stretch)); got["lower_bound"] > optimum || got["edges"] > clusters.Metrics["labels"]*optimum {
			t.Errorf("seed %d: %v, with %v labels and the optimum %v", seed, got, clusters.Metrics["labels"], optimum)
		}
	}
}

func TestCorrectionEdgesBetweenClustersAreSpanned(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=1,cols=400")
	leader := actortest.Run(t, g, decompose.Protocol, "sigma=5 weak").Column("cluster")
	literal := &node.Outputs{} // all that spanners of the clusters' own edges could keep on a path
	for u, v := range g.Edges() {
		if leader[u] == leader[v] {
			literal.Edges = append(literal.Edges, [2]int32{int32(u), int32(v)})
		}
	}
	if report := verify.Stretch(g, literal, 3); report.Valid() {
		t.Error("the edges inside clusters are a spanner")
	}
	actortest.Run(t, g, spanner.Protocol, "refine=0")
}

func TestTheoremHoldsForDirectedGraphs(t *testing.T) {
	for seed := range uint64(6) {
		draw, text := rand.New(rand.NewPCG(seed, 1)), ""
		for range 250 {
			v := draw.IntN(60)
			text += fmt.Sprintln(v, (v+56+draw.IntN(9))%60)
		}
		g, _, err := format.Read(strings.NewReader(text), "arcs.txt", format.Options{Directed: true})
		if err != nil {
			t.Fatal(err)
		}
		args := fmt.Sprint("directed budget=20 stretch=", 2+seed%3)
		every := actortest.Run(t, g, spanner.Protocol, "stretch=1 refine=0").Metrics
		actortest.Run(t, g, spanner.Protocol, args+" profile=paper")
		if got := actortest.Run(t, g, spanner.Protocol, args).Metrics; got["edges"] >= every["edges"] || got["lower_bound"] > got["edges"] || every["gap"] != 1 {
			t.Errorf("seed %d: %v, and with stretch 1 %v", seed, got, every)
		}
	}
}

func TestRefiningNeverAddsAnEdge(t *testing.T) {
	for stretch := 2; stretch <= 5; stretch++ {
		g, sizes := testkit.Random(8, 300), []float64{}
		for passes := range 3 {
			sizes = append(sizes, actortest.Run(t, g, spanner.Protocol, fmt.Sprintf("budget=30 refine=%d stretch=%d", passes, stretch)).Metrics["edges"])
		}
		slices.Reverse(sizes)
		if !slices.IsSorted(sizes) {
			t.Errorf("stretch %d: sizes from the last pass back: %v", stretch, sizes)
		}
	}
}
