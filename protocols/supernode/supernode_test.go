package supernode_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/scramble"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/partition"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

var (
	word = node.NewKind("word", "x")
	list = node.NewKind("list", "x", "rest...")
)

const rounds = 6

func hash(values ...int) int {
	sum := 1
	for _, value := range values {
		sum = int(scramble.ID(sum*31 + value))
	}
	return sum
}

// erratic uses all of Context, and folds all that it ever sees into its digest.
func erratic(digest *node.Var[int]) node.Handler {
	return func(ctx *node.Context, inbox []node.Message) {
		d := digest.At(ctx)
		*d = hash(*d, ctx.ID(), ctx.Round(), ctx.Degree())
		for _, m := range inbox {
			*d = hash(m.AppendInts([]int{*d, m.Port, len(m.Kind().String())})...)
		}
		if ctx.Round() == rounds {
			return
		}
		for i := range hash(*d, 1) % 4 {
			if x := hash(*d, i); x%3 == 0 {
				ctx.Broadcast(word, x%2)
			} else if ctx.Degree() > 0 {
				ctx.Send(x/3%ctx.Degree(), list, x%2, 1, 2, 3, 4)
			}
		}
		if *d%3 == 0 {
			ctx.WakeAt(min(rounds, ctx.Round()+1+*d%2))
		}
		if *d%11 == 0 {
			ctx.Halt()
		}
	}
}

// least looks only at the least distinct values around it, so a combiner may drop the others.
func least(digest *node.Var[int], keep int) node.Handler {
	return func(ctx *node.Context, inbox []node.Message) {
		d := digest.At(ctx)
		var values []int
		if ctx.Round() > 0 {
			values = append(values, *d%50)
		}
		for _, m := range inbox {
			values = append(values, m.Int(0))
		}
		slices.Sort(values)
		values = slices.Compact(values)
		if keep > 0 {
			values = values[:min(keep, len(values))]
		}
		*d = hash(append(values, *d, ctx.ID())...)
		if ctx.Round() < rounds {
			ctx.Broadcast(word, *d%50)
			ctx.WakeAt(ctx.Round() + 1)
			if *d%13 == 0 {
				ctx.Halt()
			}
		}
	}
}

// shape is a hierarchy of three levels and a view of it.
type shape struct {
	merge, hops int // the reach of merges, and their hops
	level       int // of the view; 0 for all
	reach       int
}

var shapes = []shape{{1, 1, 3, 1}, {1, 1, 2, 1}, {1, 2, 0, 1}, {1, 1, 0, 3}, {1, 1, 1, 2}, {2, 1, 3, 2}, {2, 1, 0, 1}, {3, 1, 0, 2}}

// simulate returns the run, and the leader of each vertex in the view.
func (s shape) simulate(t *testing.T, g *graph.Graph, stage func(*node.Plan, supernode.Graph, *node.Var[int])) (*actor.Result, []int) {
	t.Helper()
	result := actortest.Run(t, g, node.Protocol{Name: "simulated", Plan: func(p *node.Plan) {
		h := supernode.New(p, s.merge)
		for range 2 {
			h.Merge(p, partition.Config{Q: 3, Hops: s.hops}.Stages(p, h.Top()), s.hops)
		}
		view := h.All(s.reach)
		if s.level > 0 {
			view = h.At(s.level, s.reach)
		}
		leader := p.Output("leader", node.Vertex)
		p.Stage("output", 0, func(ctx *node.Context, _ []node.Message) {
			if s.level == 0 || h.Level(ctx) == s.level {
				*leader.At(ctx) = h.Leader(ctx)
			}
		})
		stage(p, view, p.Output("digest", node.Number))
	}}, "")
	if result.Cost.OvertimeRounds != 0 {
		t.Errorf("%d rounds past the schedule", result.Cost.OvertimeRounds)
	}
	return result, result.Column("leader")
}

func compare(t *testing.T, simulated *actor.Result, leader []int, contracted *graph.Graph, handler func(*node.Var[int]) node.Handler) {
	t.Helper()
	direct := actortest.Run(t, contracted, node.Protocol{Name: "direct", Plan: func(p *node.Plan) {
		p.Stage("direct", rounds, handler(p.Output("digest", node.Number)))
	}}, "")
	for v, id := range leader {
		want := 0
		if id == v+1 {
			want = direct.Column("digest")[v]
		}
		if got := simulated.Column("digest")[v]; got != want {
			t.Fatalf("vertex %d (leader %d) has the digest %d, and %d on the contracted graph", v+1, id, got, want)
		}
	}
}

func eachCase(t *testing.T, test func(t *testing.T, g *graph.Graph, s shape, seed int)) {
	for _, s := range shapes {
		for seed := range 6 {
			t.Run(fmt.Sprint(s, seed), func(t *testing.T) { test(t, testkit.Random(seed+10*s.reach, 90), s, seed) })
		}
	}
}

func TestAnyHandlerRunsAsOnTheContractedGraph(t *testing.T) {
	eachCase(t, func(t *testing.T, g *graph.Graph, s shape, _ int) {
		result, leader := s.simulate(t, g, func(p *node.Plan, view supernode.Graph, digest *node.Var[int]) {
			view.Stage(p, "erratic", rounds, erratic(digest))
		})
		compare(t, result, leader, testkit.Contract(g, leader, s.reach), erratic)
	})
}

func TestCombinersAndPowersChangeNoResult(t *testing.T) {
	eachCase(t, func(t *testing.T, g *graph.Graph, s shape, seed int) {
		keep, hops := seed%3, 1+seed/3*2
		handler := func(digest *node.Var[int]) node.Handler { return least(digest, keep) }
		result, leader := s.simulate(t, g, func(p *node.Plan, view supernode.Graph, digest *node.Var[int]) {
			view.Power(hops).Combined(p, "least", rounds, supernode.Combiner{Least: keep}, handler(digest))
		})
		compare(t, result, leader, testkit.Contract(testkit.Contract(g, leader, s.reach), identity(g.Order()), hops), handler)
	})
}

func identity(n int) []int {
	ids := make([]int, n)
	for v := range ids {
		ids[v] = v + 1
	}
	return ids
}

func TestMinKeepsEdgesWithinCongest(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=400,m=6000")
	stretched := func(combiner supernode.Combiner) bool {
		result, _ := shape{1, 1, 2, 1}.simulate(t, g, func(p *node.Plan, _ supernode.Graph, _ *node.Var[int]) {
			h := supernode.New(p, 1)
			h.Merge(p, partition.Config{Q: 10, Hops: 1}.Stages(p, h.Top()), 1)
			h.Top().Combined(p, "ids", 1, combiner, func(ctx *node.Context, _ []node.Message) {
				if ctx.Round() == 0 {
					ctx.Broadcast(word, ctx.ID())
				}
			})
		})
		return result.Cost.CongestRounds > result.Cost.Rounds
	}
	if stretched(supernode.Min()) || !stretched(supernode.Union()) {
		t.Error("want Min to fit the bandwidth where Union does not")
	}
}

func TestTellReachesExactlyTheMembers(t *testing.T) {
	eachCase(t, func(t *testing.T, g *graph.Graph, s shape, _ int) {
		result, leader := s.simulate(t, g, func(p *node.Plan, view supernode.Graph, value *node.Var[int]) {
			p.Stage("set", 0, func(ctx *node.Context, _ []node.Message) { *value.At(ctx) = ctx.ID() })
			view.Tell(p, "tell", value)
		})
		for v, got := range result.Column("digest") {
			if want := leader[v]; got != want && (want != 0 || got != v+1) {
				t.Fatalf("vertex %d has %d, and its leader is %d", v+1, got, want)
			}
		}
	})
}
