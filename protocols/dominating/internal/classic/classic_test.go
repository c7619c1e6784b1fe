package classic

import (
	"fmt"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var lrg = node.Protocol{
	Name: "lrg",
	Plan: func(p *node.Plan) { Stages(p, p.Output("member", node.Flag)) },
	Verify: func(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
		return verify.RulingSet(g, outputs, 1, 1)
	},
}

func TestValidInCongestOnAllShapes(t *testing.T) {
	actortest.Suite{Seeds: 2, Args: "model=congest"}.Run(t, lrg)
}

func TestSpansRoundUpToPowersOfTwo(t *testing.T) {
	for span, want := range map[int]int{1: 0, 2: 1, 3: 2, 4: 2, 5: 3, 8: 3, 9: 4} {
		v := vertex{span: span}
		if v.level() != want {
			t.Errorf("span %d has level %d, want %d", span, v.level(), want)
		}
	}
}

func TestMedianSupportCountsAnUncoveredCandidate(t *testing.T) {
	var packer node.Context
	var inbox []node.Message
	for _, support := range []int{9, 1, 5, 2} {
		inbox = append(inbox, node.Message{Payload: packer.Pack(supports, support)})
	}
	v := vertex{span: 5, support: 3}
	if got := v.medianSupport(inbox); got != 3 {
		t.Errorf("median %d, want 3", got)
	}
}

// Vertex 3 has the highest level within one hop, but the hub 1 is two hops away. So 3 and 4 are
// covered no sooner than in the second iteration.
func TestCandidatesYieldWithinTwoHops(t *testing.T) {
	edges := [][2]int{{1, 2}, {2, 3}, {3, 4}, {1, 5}, {1, 6}, {1, 7}, {1, 8}}
	g := testkit.Build(8, edges)
	for seed := range 10 {
		result := actortest.Run(t, g, lrg, fmt.Sprint("seed=", seed))
		if result.Column("member")[0] != 1 || result.Cost.Rounds <= iterationRounds+joinRound {
			t.Errorf("seed %d: members %v after %d rounds", seed, result.Column("member"), result.Cost.Rounds)
		}
	}
}

// All of a clique are candidates, and each joins with probability 1/n. The first iteration in
// which any does adds 1/(1 - 1/e) = 1.58 of them on average.
func TestFewOfACliqueJoin(t *testing.T) {
	const seeds = 60
	g, total := actortest.Generate(t, "gnm,n=20,m=190"), 0.0
	for seed := range seeds {
		total += actortest.Run(t, g, lrg, fmt.Sprint("seed=", seed)).Metrics["members"]
	}
	if mean := total / seeds; mean < 1.25 || mean > 1.9 {
		t.Errorf("%.2f members on average", mean)
	}
}
