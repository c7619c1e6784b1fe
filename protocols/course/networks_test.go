package course_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course/beepmis"
	"github.com/netdecomp/netdecomp/protocols/course/bfs"
	"github.com/netdecomp/netdecomp/protocols/course/cliquemst"
	"github.com/netdecomp/netdecomp/protocols/course/decay"
	"github.com/netdecomp/netdecomp/protocols/course/epidemic"
	"github.com/netdecomp/netdecomp/protocols/course/rumor"
)

const moving = "mobility=waypoint range=0.1 speed=0.03"

func edgeless(t *testing.T, n int) *graph.Graph {
	t.Helper()
	g, err := graph.FromEdges(n, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestRumorTakesLogarithmicRounds(t *testing.T) {
	const n, seeds = 2000, 3
	log2, ln := math.Log2(n), math.Log(n)
	// An answer takes a round, which doubles the end, where the share of the uninformed is squared.
	for mode, want := range map[string]float64{
		"push": log2 + ln, "pull": log2 + 2*math.Log2(ln), "push-pull": ln/math.Log(3) + 2*math.Log2(ln),
	} {
		mean := 0.0
		for seed := range seeds {
			result := run(t, edgeless(t, n), rumor.Protocol, fmt.Sprintf("model=congest mode=%s seed=%d", mode, seed))
			mean += result.Metrics["last_informed"] / seeds
		}
		if math.Abs(mean-want) > 3 {
			t.Errorf("%s took %.1f rounds, not about %.1f", mode, mean, want)
		}
	}
}

func TestRumorOutlastsFaultsAndWarnsOfTooFewRounds(t *testing.T) {
	for _, mode := range []string{"push", "pull", "push-pull"} {
		actortest.Stress(t, edgeless(t, 8), rumor.Protocol, "loss=0.2 duplicate=0.2 mode="+mode+late, 20)
	}
	early := actortest.Run(t, edgeless(t, 20), rumor.Protocol, "rounds=1")
	if !fails(early.Checks, "left out") || early.Metrics["reached"] != 2 {
		t.Errorf("after one round: %v, %+v", early.Metrics, early.Checks)
	}
}

func TestCliqueForestsWeighAsMuchAsPrimsInLogarithmicRounds(t *testing.T) {
	everyOrder(func(args string, draw *rand.Rand) {
		spread := 1 + draw.IntN(12)
		for _, c := range someGraphs(draw) {
			g := c.Graph.WithWeights(func(int, int) float64 { return float64(draw.IntN(spread)-2) / 4 })
			result := run(t, g, cliquemst.Protocol, args+" model=congest")
			want := path.Prim(simple.NewWeightedUndirectedGraph(0, math.Inf(1)), toGonum(g))
			if result.Metrics["weight"] != want || float64(result.Cost.Rounds) > 3*math.Log2(float64(g.Order()))+1 {
				t.Fatalf("%s on %s: %v in %d rounds, want the weight %v", args, c.Name, result.Metrics, result.Cost.Rounds, want)
			}
		}
	})
}

func TestDecayTakesTwoPhasesAHop(t *testing.T) {
	for _, spec := range []string{"path,n=1", "path,n=60", "grid,rows=10,cols=10", "clique,n=30", "bipartite,left=20,right=20,m=400", "gnm,n=100,m=90"} {
		g := actortest.Generate(t, spec)
		hops := run(t, g, bfs.Protocol, "").Metrics
		phase := 2 * math.Ceil(math.Log2(float64(max(2, g.MaxDegree()))))
		for seed := range 3 {
			got := run(t, g, decay.Protocol, fmt.Sprintf("seed=%d", seed)).Metrics
			if got["reached"] != hops["reached"] || got["last_informed"] > phase*2*(hops["max_distance"]+math.Log2(float64(g.Order()))) {
				t.Errorf("%s, seed %d: %v", spec, seed, got)
			}
		}
	}
}

func TestBeepsFindAnIndependentSetInLogSquaredRounds(t *testing.T) {
	everyOrder(func(args string, draw *rand.Rand) {
		for _, c := range someGraphs(draw) {
			result := run(t, c.Graph, beepmis.Protocol, args)
			if log := math.Log2(float64(c.Graph.Order())) + 2; float64(result.Cost.Rounds) > 2*log*log {
				t.Errorf("%s on %s: %d rounds", args, c.Name, result.Cost.Rounds)
			}
		}
	})
	_, err := actor.Run(t.Context(), edgeless(t, 5), beepmis.Protocol, actor.Options{Args: actortest.Args(moving)})
	if !errors.Is(err, node.ErrInput) {
		t.Errorf("under movement: %v", err)
	}
}

func TestEpidemicOnEdgesTakesARoundAHop(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=40,m=45")
	got, want := run(t, g, epidemic.Protocol, "root=7").Column("informed"), run(t, g, bfs.Protocol, "root=7").Column("distance")
	if !slices.Equal(got, want) {
		t.Errorf("%v, and the distances are %v", got, want)
	}
}

func TestEpidemicFollowsContactsInTheOrderOfTime(t *testing.T) {
	// 3 meets 2 too early and then in the round in which 2 is told; 5 meets 4 only before 4 knows.
	args := node.Args{"contacts": "round,vertex,other\n1,2,3\n4,1,2\n4,2,3\n5,4,5\n9,3,2\n700,3,4\n"}
	g, err := graph.FromEdges(5, [][2]int{{1, 2}, {2, 3}, {3, 4}, {4, 5}})
	if err != nil {
		t.Fatal(err)
	}
	result, err := actor.Run(t.Context(), g, epidemic.Protocol, actor.Options{Args: args})
	if err != nil {
		t.Fatal(err)
	}
	if got := result.Column("informed"); !result.Valid() || !slices.Equal(got, []int{0, 4, 9, 700, node.Unset}) {
		t.Errorf("%v, %+v", got, result.Checks)
	}
}

func TestMovementCarriesTheNews(t *testing.T) {
	g := edgeless(t, 40)
	still, carried := run(t, g, epidemic.Protocol, "mobility=waypoint range=0.1 speed=0"), run(t, g, epidemic.Protocol, moving)
	if still.Metrics["reached"] > 20 || carried.Metrics["reached"] != 40 {
		t.Errorf("%v at rest, and %v on the move", still.Metrics, carried.Metrics)
	}
	if radio := run(t, g, decay.Protocol, moving); radio.Metrics["reached"] <= 20 {
		t.Errorf("by radio: %v", radio.Metrics)
	}
}

func fails(checks []node.Check, name string) bool {
	return slices.ContainsFunc(checks, func(check node.Check) bool { return check.Name == name && !check.OK })
}

func TestVerifiersOfNewsNameEachViolation(t *testing.T) {
	const never = node.Unset
	for _, c := range []struct {
		protocol   node.Protocol
		args, want string
		informed   []int
	}{
		{rumor.Protocol, "", "impossible rounds", []int{never, 1, 2, 3}},
		{rumor.Protocol, "", "impossible rounds", []int{0, 0, 2, 3}},
		{rumor.Protocol, "", "impossible rounds", []int{0, -1, 2, 3}},
		{rumor.Protocol, "rounds=30", "impossible rounds", []int{0, 1, 2, 31}},
		{rumor.Protocol, "", "rounds that more than double the informed", []int{0, 5, 5, 6}},
		{rumor.Protocol, "mode=pull", "answers before any question", []int{0, 1, 2, 3}},
		{epidemic.Protocol, "", "wrong arrivals", []int{0, 1, 1, 3}},
		{epidemic.Protocol, "", "wrong arrivals", []int{0, 1, 2, never}},
		{epidemic.Protocol, moving, "wrong arrivals", []int{0, 1, 1, 1}},
		{decay.Protocol, "", "informed by nobody", []int{0, 5, 3, 7}},
		{decay.Protocol, moving, "informed by nobody", []int{0, 1, 1, 1}},
		{decay.Protocol, "contacts=1,1,2", "informed by nobody", []int{0, 2, never, never}},
		{decay.Protocol, "", "left out", []int{0, 1, never, never}},
		{decay.Protocol, "", "impossible rounds", []int{0, 1, 3, 1 << 40}},
	} {
		result := run(t, actortest.Generate(t, "path,n=4"), c.protocol, c.args)
		copy(result.Column("informed"), c.informed)
		report := c.protocol.Verify(result.Graph, result.Params, &result.Outputs)
		if !fails(report.Checks, c.want) {
			t.Errorf("%s %s with %v: %+v", c.protocol.Name, c.args, c.informed, report.Checks)
		}
	}
}
