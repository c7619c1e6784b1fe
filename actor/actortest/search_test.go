package actortest_test

import (
	"context"
	"errors"
	"iter"
	"reflect"
	"strconv"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
	"github.com/netdecomp/netdecomp/protocols/course/elect"
	"github.com/netdecomp/netdecomp/protocols/course/floodset"
)

// refusing is a protocol whose run is invalid on the graphs that bad picks.
func refusing(bad func(g *graph.Graph, v int) bool) node.Protocol {
	return node.Protocol{
		Name: "refusing",
		Plan: func(p *node.Plan) { p.Stage("idle", 1, func(*node.Context, []node.Message) {}) },
		Verify: func(g *graph.Graph, _ node.Params, _ *node.Outputs) (report node.Report) {
			for v := range g.Order() {
				if bad(g, v) {
					report.Require("bad vertices", 1, 0, "")
				}
			}
			return report
		},
	}
}

func TestSearchCountsAllGraphs(t *testing.T) {
	for spec, want := range map[string]int{"all,n=4": 75, "all,n=5,connected=1": 1 + 1 + 4 + 38 + 728} {
		found := actortest.Search{Spec: spec}.Verify(t, elect.Protocol)
		if found.Census.Searched != want || found.Runs != want {
			t.Errorf("%s: %d runs on %d graphs, want %d", spec, found.Runs, found.Census.Searched, want)
		}
	}
	found := actortest.Search{Spec: "all,n=3", Args: "f=1 crashes=1", Exhaustive: &stress.Exhaustive{}}.Verify(t, floodset.Protocol)
	if c := found.Census; c.Searched+c.Unfit+c.PassedOver != 11 || c.PassedOver != 8 || !found.Coverage.Complete {
		t.Errorf("%+v, %v", c, found.Coverage)
	}
}

func TestChanceGetsManyRuns(t *testing.T) {
	coin := node.Protocol{Name: "coin", Plan: func(p *node.Plan) {
		side := p.Output("side", node.Flag)
		p.Stage("toss", 1, func(ctx *node.Context, _ []node.Message) { *side.At(ctx) = ctx.Rand().IntN(2) })
	}}
	if found := (actortest.Search{Spec: "all,n=2"}).Verify(t, coin); found.Runs < 2*stress.DefaultRuns {
		t.Errorf("%d runs", found.Runs)
	}
}

func TestFirstFailureIsTheSameOnAnyCores(t *testing.T) {
	spec, _ := generate.Parse("all,n=6")
	graphs := stress.Graphs{EveryOrder: true, Each: func(context.Context) iter.Seq2[*graph.Graph, error] { return spec.Each(generate.Options{}) }}
	for _, cores := range []int{1, 4} {
		found, err := stress.ExploreAll(t.Context(), graphs, refusing(func(g *graph.Graph, v int) bool { return g.Degree(v) == 4 }), stress.Options{Cores: cores})
		if err != nil {
			t.Fatal(err)
		}
		numbered := actortest.Generate(t, "all,n=6,number="+strconv.Itoa(found.Number))
		if found.Graph.Order() != 5 || found.Graph.Size() != 4 || found.Graph.Degree(0) != 4 || numbered.SHA256() != found.Graph.SHA256() {
			t.Errorf("%d cores: graph %d is not the first star", cores, found.Number)
		}
	}
	if _, err := spec.Build(); err == nil {
		t.Error("many graphs were built as one")
	}
}

func TestShrinkingKeepsWeightsAndInputs(t *testing.T) {
	protocol := refusing(func(g *graph.Graph, v int) bool {
		mark, _ := g.Attribute("mark")
		return mark.Texts[v] == "7" && g.Degree(v) > 1 && g.Weight(v, 0) == 9
	})
	protocol.Weights, protocol.Inputs = true, []node.Input{{Name: "mark", Type: node.Number}}
	mark := graph.Attribute{Name: "mark"}
	for v := range 100 {
		mark.Texts = append(mark.Texts, strconv.Itoa(v))
	}
	g := actortest.Generate(t, "torus,rows=10,cols=10").WithAttributes(mark).WithWeights(func(u, v int) float64 { return float64(u + v - 4) })
	least := actortest.Search{Graphs: func(yield func(*graph.Graph, error) bool) { yield(g, nil) }}.Refute(t, protocol)
	if !least.Least || least.Graph.Order() != 3 || least.Graph.Size() != 2 {
		t.Errorf("%d vertices and %d edges", least.Graph.Order(), least.Graph.Size())
	}
}

func TestShrinkingKeepsFaults(t *testing.T) {
	least := actortest.Search{Spec: "clique,n=6", Args: "f=0 crashes=1 ids=random"}.Refute(t, floodset.Protocol)
	result, err := actor.Run(t.Context(), least.Graph, floodset.Protocol, actor.Options{Args: least.Failure.Args})
	if err != nil || result.Valid() || least.Graph.Order() != 3 {
		t.Errorf("%d vertices, %v, with\n%s", least.Graph.Order(), err, least.Failure.Scenario)
	}
}

func TestWorst(t *testing.T) {
	worst := func(n, runs, cores int) *stress.Report {
		g := actortest.Generate(t, "cycle,n="+strconv.Itoa(n))
		found, err := stress.Explore(t.Context(), g, elect.Protocol, stress.Options{Worst: "messages", Runs: runs, Cores: cores})
		if err != nil {
			t.Fatal(err)
		}
		again, err := actor.Run(t.Context(), found.Graph, elect.Protocol, actor.Options{Args: found.Worst.Args})
		if err != nil || float64(again.Cost.Messages) != found.Worst.Value {
			t.Fatalf("the worst run does not repeat: %v", err)
		}
		return found
	}
	if all, climbed := worst(6, 720, 0).Worst, worst(6, 100, 0).Worst; !all.EveryOrder || climbed.EveryOrder || all.Value != climbed.Value {
		t.Errorf("of all orders %+v, and climbed %+v", all, climbed)
	}
	one, four := worst(60, 50, 1), worst(60, 50, 4)
	if one.Worst.Value < 60*60/4 || !reflect.DeepEqual(one.Worst, four.Worst) || one.Graph.SHA256() != four.Graph.SHA256() {
		t.Errorf("%+v on one core, and %+v on four", one.Worst, four.Worst)
	}
	if _, err := stress.Explore(t.Context(), one.Graph, elect.Protocol, stress.Options{Worst: "joy"}); !errors.Is(err, node.ErrInput) {
		t.Errorf("an unknown metric: %v", err)
	}
}

func TestAConnectedGraphStaysConnected(t *testing.T) {
	three := refusing(func(g *graph.Graph, _ int) bool { return g.Order() == 3 })
	for spec, edges := range map[string]int{"all,n=3,connected=1": 2, "path,n=3": 0} {
		if least := (actortest.Search{Spec: spec}).Refute(t, three); least.Graph.Size() != edges {
			t.Errorf("%s shrinks to %d edges, want %d", spec, least.Graph.Size(), edges)
		}
	}
}

func TestAnInvalidRunDoesNotShrinkToAnEndlessOne(t *testing.T) {
	protocol := refusing(func(*graph.Graph, int) bool { return true })
	protocol.Plan = func(p *node.Plan) {
		p.Stage("wait", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			if ctx.Degree() == 0 {
				ctx.WakeAt(ctx.Round() + 1)
			}
		})
	}
	if least := (actortest.Search{Spec: "path,n=2"}).Refute(t, protocol); least.Graph.Size() != 1 {
		t.Errorf("%d edges: %v", least.Graph.Size(), least.Failure.Err)
	}
}

func TestAParameterFollowsItsVertex(t *testing.T) {
	protocol := refusing(nil)
	protocol.Params = []node.Param{{Name: "root", Type: node.VertexParam}}
	protocol.Verify = func(_ *graph.Graph, params node.Params, _ *node.Outputs) (report node.Report) {
		report.Require("the ID of the root", float64(params.Int("root")), 1, "")
		return report
	}
	least := actortest.Search{Spec: "path,n=9", Args: "root=7"}.Refute(t, protocol)
	if least.Graph.Order() != 2 || least.Failure.Args["root"] != "2" {
		t.Errorf("%d vertices with %v", least.Graph.Order(), least.Failure.Args)
	}
}
