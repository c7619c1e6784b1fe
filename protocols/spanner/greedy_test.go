package spanner_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/spanner"
)

const greedy = "method=greedy model=congest "

// skewed is a random graph with hubs, whose IDs take two bytes.
func skewed(t *testing.T, seed int, directed bool) *graph.Graph {
	const n = 200
	draw := rand.New(rand.NewPCG(uint64(seed), 1))
	builder := graph.Builder{Directed: directed}
	for range 6 * n {
		builder.AddIntEdge(draw.Int64N(1+draw.Int64N(n)), draw.Int64N(1+draw.Int64N(n)))
	}
	g, _, err := builder.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestGreedyIsValidInCongestWithinEveryBudget(t *testing.T) {
	for seed, stretch := range []int{1, 2, 3, 5, 100} {
		for _, directed := range []bool{false, true} {
			g := skewed(t, seed, directed)
			for _, rounds := range []int{4, 5, 30} {
				args := fmt.Sprintf("%s rounds=%d stretch=%d seed=%d", greedy, rounds, stretch, seed)
				cost := actortest.Run(t, g, spanner.Protocol, args).Cost
				if cost.Rounds != rounds || cost.OvertimeRounds > 0 || cost.Stages[0].EndedBy != "schedule" {
					t.Errorf("%s, directed %v: %+v", args, directed, cost)
				}
			}
		}
	}
}

func TestGreedyKeepsFewerEdgesInMoreRounds(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := skewed(t, 1, directed)
		before := len(actortest.Run(t, g, spanner.Protocol, greedy+"stretch=1").Edges)
		for _, rounds := range []int{10, 1_000_000_000} {
			edges := len(actortest.Run(t, g, spanner.Protocol, fmt.Sprint(greedy, "rounds=", rounds)).Edges)
			if edges >= before {
				t.Errorf("directed %v: %d edges in %d rounds, and %d before", directed, edges, rounds, before)
			}
			before = edges
		}
	}
}

func TestGreedyMakesACliqueAStar(t *testing.T) {
	result := actortest.Run(t, actortest.Generate(t, "gnm,n=20,m=190"), spanner.Protocol, greedy+"stretch=2 rounds=1000")
	if len(result.Edges) != 19 {
		t.Errorf("%d edges", len(result.Edges))
	}
}

// A narrow edge is filled by a report, even in the round in which it also carries a keep message.
func TestGreedyFitsANarrowBandwidth(t *testing.T) {
	for _, directed := range []bool{false, true} {
		g := skewed(t, 1, directed)
		for _, bandwidth := range []int{32, 48, 64} {
			cost := actortest.Run(t, g, spanner.Protocol, fmt.Sprint(greedy, "rounds=9 bandwidth=", bandwidth)).Cost
			if cost.Rounds != 9 {
				t.Errorf("directed %v, %d bits: %+v", directed, bandwidth, cost)
			}
		}
	}
}
