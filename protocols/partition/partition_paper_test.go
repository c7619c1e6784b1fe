package partition_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/partition"
)

func TestLemmaSetAHasLowDegree(t *testing.T) {
	// Hubs of degree 199 and leaves of degree 10 lie on both sides of the bound, which is 85.
	var edges [][2]int
	for hub := 1; hub <= 10; hub++ {
		for v := hub + 1; v <= 200; v++ {
			edges = append(edges, [2]int{hub, v})
		}
	}
	g, unclustered := testkit.Build(200, edges), 0
	for seed := range 20 {
		for v, center := range actortest.Run(t, g, partition.Protocol, fmt.Sprint("q=8 seed=", seed)).Column("cluster") {
			if center == 0 {
				unclustered++
				if float64(g.Degree(v)) > 2*8*math.Log(200) {
					t.Fatalf("seed %d: vertex %d of degree %d is in A", seed, v+1, g.Degree(v))
				}
			}
		}
	}
	if unclustered == 0 {
		t.Error("A was always empty")
	}
}

func TestLemmaFewClustersOfDiameterTwo(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=2000,m=10000")
	for seed := range 5 {
		result := actortest.Run(t, g, partition.Protocol, fmt.Sprint("q=10 seed=", seed))
		if clusters := result.Metrics["clusters"]; clusters < 100 || clusters > 400 {
			t.Errorf("%v clusters, want about n/q = 200 and at most twice that", clusters)
		}
		for v, center := range result.Column("cluster") {
			if _, adjacent := g.Port(v, center-1); center != 0 && center != v+1 && !adjacent {
				t.Fatalf("vertex %d is not beside its centre %d", v+1, center)
			}
		}
	}
}

func TestLemmaPartitionTakesConstantTime(t *testing.T) {
	for _, c := range actortest.Graphs() {
		if rounds := actortest.Run(t, c.Graph, partition.Protocol, "model=congest").Cost.Rounds; rounds != 1 {
			t.Errorf("%s: %d rounds", c.Name, rounds)
		}
	}
}

// The required checks of these runs are the lemma's: degree below q, n/q clusters, radius delta.
func TestLemmaRSPartitionAndItsSeparatedForm(t *testing.T) {
	for seed := range 36 {
		g, sigma := testkit.Random(seed, 200), 2+seed/2%3
		how := []string{"ruling", "deterministic"}[seed%2]
		result := actortest.Run(t, g, partition.Protocol, fmt.Sprintf("q=4.5 partition=%s sigma=%d seed=%d", how, sigma, seed))
		size := map[int]int{}
		for v, center := range result.Column("cluster") {
			size[center]++
			if center == 0 && len(testkit.Ball(g, sigma-1, v))-1 > 4 {
				t.Fatalf("seed %d: vertex %d is in A with a large ball", seed, v+1)
			}
		}
		for center, members := range size {
			if center != 0 && members <= 5 {
				t.Fatalf("seed %d: the cluster of %d has only %d members", seed, center, members)
			}
		}
	}
}

func TestLemmaSepPartitionTakesAllWithinSigmaOfACenter(t *testing.T) {
	for seed := range 12 {
		g, sigma := testkit.Random(seed, 300), 3+seed%3
		result := actortest.Run(t, g, partition.Protocol, fmt.Sprintf("q=20 sigma=%d model=congest", sigma))
		var centers []int
		for v, center := range result.Column("cluster") {
			if center == v+1 {
				centers = append(centers, v)
			}
		}
		if near := len(testkit.Ball(g, sigma-1, centers...)); float64(g.Order()-near) != result.Metrics["unclustered"] {
			t.Fatalf("seed %d: %d of %d vertices are near a centre, and %v are in A", seed, near, g.Order(), result.Metrics["unclustered"])
		}
	}
}
