package steps_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/steps"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// distances returns the hops from a vertex to each that it reaches, by index.
func distances(g *graph.Graph, from int) map[int]int {
	hops := map[int]int{from: 0}
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g.Neighbors(queue[0]) {
			if _, seen := hops[int(w)]; !seen {
				hops[int(w)] = hops[queue[0]] + 1
				queue = append(queue, int(w))
			}
		}
	}
	return hops
}

// fold adds numbers to a digest that depends on their order.
func fold(digest int, numbers ...int) int {
	for _, x := range numbers {
		digest = (digest*1009 + x + 1) % 1_000_000_007
	}
	return digest
}

func valueOf(id int) int { return id*37%11 - 3 }

// against returns a verifier that compares each vertex's outputs with those that want gives.
func against(want func(g *graph.Graph, outputs *node.Outputs, v int) map[string]int) func(*graph.Graph, node.Params, *node.Outputs) node.Report {
	return func(g *graph.Graph, _ node.Params, outputs *node.Outputs) (report node.Report) {
		wrong, detail := 0.0, ""
		for v := range g.Order() {
			for name, value := range want(g, outputs, v) {
				if got := outputs.Column(name)[v]; got != value {
					wrong++
					detail = fmt.Sprintf("ID %d has %s %d, not %d", v+1, name, got, value)
				}
			}
		}
		report.Require("wrong outputs", wrong, 0, detail)
		return report
	}
}

func looks(radius int) node.Protocol {
	plan := func(p *node.Plan) {
		value, half := node.NewVar[int](p), node.NewVar[float64](p)
		digest, around := p.Output("digest", node.Number), p.Output("around", node.Number)
		p.Stage("set", 0, func(ctx *node.Context, _ []node.Message) {
			*value.At(ctx), *half.At(ctx) = valueOf(ctx.ID()), float64(ctx.ID())/2
		})
		sight := steps.Sight{Radius: radius, Weights: true, Values: []*node.Var[int]{value}, Reals: []*node.Var[float64]{half}}
		steps.Look(p, "look", sight, func(ctx *node.Context, view *steps.View) {
			sum := view.IDs[view.Center]
			for v, id := range view.IDs {
				sum = fold(sum, id, view.Distances[v], view.Value(value, v), int(2*view.Real(half, v)))
				for port, w := range view.Graph.Neighbors(v) {
					sum = fold(sum, view.IDs[w], int(view.Graph.Weight(v, port)))
				}
			}
			*digest.At(ctx) = sum
			for port, v := range view.Neighbors {
				*around.At(ctx) += view.IDs[v] * int(ctx.Weight(port))
			}
		})
	}
	want := func(g *graph.Graph, _ *node.Outputs, center int) map[string]int {
		hops, sum, around := distances(g, center), center+1, 0
		maps.DeleteFunc(hops, func(_, distance int) bool { return distance > radius })
		for _, v := range slices.Sorted(maps.Keys(hops)) {
			sum = fold(sum, v+1, hops[v], valueOf(v+1), v+1)
			for port, w := range g.Neighbors(v) {
				if far, near := hops[int(w)]; near && min(hops[v], far) < radius {
					sum = fold(sum, int(w)+1, int(g.Weight(v, port)))
					if v == center {
						around += (int(w) + 1) * int(g.Weight(v, port))
					}
				}
			}
		}
		return map[string]int{"digest": sum, "around": around}
	}
	return node.Protocol{Name: "looks", Weights: true, Plan: plan, Verify: against(want)}
}

func smallGraphs() []actortest.Case {
	return slices.DeleteFunc(actortest.Graphs(), func(c actortest.Case) bool { return c.Graph.Size() > 100 })
}

func TestViewsAreExact(t *testing.T) {
	actortest.Suite{Graphs: smallGraphs()}.Run(t, looks(2))
	g := actortest.Generate(t, "gnm,n=30,m=45,weights=9")
	for _, radius := range []int{0, 1, 3, 40} {
		if rounds := actortest.Run(t, g, looks(radius), "ids=random ports=random").Cost.Rounds; rounds != radius {
			t.Errorf("radius %d took %d rounds", radius, rounds)
		}
	}
}

var item = node.NewKind("item", "key", "@id")

const keys = 4

// onTree runs every step on a tree from a root, or on elected ones if that is 0. The upcast and the
// downcast move an item for each vertex and each key, and the sharing keeps the first item of each key.
func onTree(root, depth int) node.Protocol {
	plan := func(p *node.Plan) {
		var tree *steps.Tree
		if root == 0 {
			tree = steps.ElectTree(p, "tree", depth)
		} else {
			tree = steps.NewTree(p, "tree", root, depth)
		}
		roots, depths := p.Output("root", node.Vertex), p.Output("depth", node.Optional)
		value, half, twice := node.NewVar[int](p), node.NewVar[float64](p), p.Output("real", node.Number)
		p.Stage("set", 0, func(ctx *node.Context, _ []node.Message) {
			tree.Recall(ctx)
			*roots.At(ctx), *depths.At(ctx) = tree.Root(ctx), tree.Depth(ctx)
			*value.At(ctx), *half.At(ctx) = valueOf(ctx.ID()), float64(valueOf(ctx.ID()))/2
			ctx.Unprompted()
			value.Remember(ctx)
			half.Remember(ctx)
		})
		tree.Sum(p, "sum", value, p.Output("sum", node.Number))
		tree.Min(p, "min", value, p.Output("min", node.Number))
		tree.Max(p, "max", value, p.Output("max", node.Number))
		tree.RealSum(p, "real", half, half)
		p.Stage("double", 0, func(ctx *node.Context, _ []node.Message) {
			half.Recall(ctx)
			if tree.Root(ctx) != 0 {
				*twice.At(ctx) = int(2 * *half.At(ctx))
			}
		})

		into := func(name string) func(*node.Context, node.Payload) {
			digest := p.Output(name, node.Number)
			return func(ctx *node.Context, m node.Payload) { *digest.At(ctx) = fold(*digest.At(ctx), m.Int(0), m.Int(1)) }
		}
		own := func(ctx *node.Context) []node.Payload {
			ctx.Unprompted()
			return []node.Payload{ctx.Pack(item, ctx.ID()%keys, ctx.ID()), ctx.Pack(item, 0, 1)}
		}
		tree.Upcast(p, "up", steps.Pipeline{Items: own, Receive: into("up"), Count: p.N() + 1})
		tree.Downcast(p, "down", steps.Pipeline{Items: own, Receive: into("down"), Count: 2})
		next := node.NewVar[int](p)
		tree.Share(p, "share", steps.Pipeline{Items: own, Receive: into("share"), Count: keys, Keep: func(ctx *node.Context, m node.Payload) bool {
			first := m.Int(0) >= *next.At(ctx)
			*next.At(ctx) = m.Int(0) + 1
			return first
		}})
	}
	want := func(g *graph.Graph, outputs *node.Outputs, v int) map[string]int {
		hops, top := distances(g, v), root
		members := slices.Sorted(maps.Keys(hops))
		if root == 0 {
			top = outputs.Column("root")[members[0]]
		}
		if !slices.Contains(members, top-1) {
			return map[string]int{"root": 0, "depth": node.Unset, "sum": 0, "share": 0, "real": 0, "up": min(root, 1) - 1}
		}
		want := map[string]int{"root": top, "depth": hops[top-1], "min": node.Unset, "max": -node.Unset, "up": 0}
		items := [][]int{{0, 1}}
		for _, w := range members {
			value := valueOf(w + 1)
			want["sum"] += value
			want["min"], want["max"] = min(want["min"], value), max(want["max"], value)
			items = append(items, []int{(w + 1) % keys, w + 1})
		}
		slices.SortFunc(items, slices.Compare)
		if v+1 == top {
			want["up"] = fold(0, slices.Concat(items...)...)
		}
		want["real"], want["down"] = want["sum"], fold(0, 0, 1, top%keys, top)
		want["share"] = fold(0, slices.Concat(slices.CompactFunc(items, func(a, b []int) bool { return a[0] == b[0] })...)...)
		return want
	}
	return node.Protocol{Name: "on-tree", Plan: plan, Verify: against(want)}
}

func TestTreeStepsMatchCentralResults(t *testing.T) {
	suite := actortest.Suite{Graphs: smallGraphs(), Seeds: 1, Args: "model=congest ids=random ports=random"}
	suite.Run(t, onTree(0, node.UntilQuiet))
	suite.Run(t, onTree(1, 1)) // a bound that is mostly too small
}

func TestTreeStepsKeepTheirSchedules(t *testing.T) {
	for _, c := range actortest.Graphs() {
		for _, root := range []int{0, 1} {
			const args = "model=congest ids=random ports=random"
			depths := actortest.Run(t, c.Graph, onTree(root, node.UntilQuiet), args).Column("depth")
			d := slices.Max(slices.DeleteFunc(depths, func(depth int) bool { return depth == node.Unset }))
			want := map[string]int{
				"tree": d + 1, "sum": 2 * d, "min": 2 * d, "max": 2 * d, "real": 2 * d,
				"up": d + c.Graph.Order() + 1, "down": d + 2, "share": 2*d + keys,
			}
			for _, stage := range actortest.Run(t, c.Graph, onTree(root, d), args).Cost.Stages {
				if stage.Rounds != want[stage.Name] {
					t.Errorf("%s, root %d: %s took %d rounds, not %d", c.Name, root, stage.Name, stage.Rounds, want[stage.Name])
				}
			}
		}
	}
}

func TestStepsWorkUnderTheSynchroniser(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=14,m=18,weights=9")
	for _, protocol := range []node.Protocol{looks(3), onTree(0, node.UntilQuiet), onTree(1, 13)} {
		actortest.Run(t, g, protocol, "synchronizer=alpha loss=0.2 duplicate=0.1 delay=1..3 reorder ports=random")
	}
}

func TestCausesAreCertain(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=3,cols=4")
	for _, protocol := range []node.Protocol{looks(2), onTree(0, node.UntilQuiet)} {
		_, recorded := actortest.Record(t, g, protocol, "ports=random")
		for v := range g.Order() {
			var why strings.Builder
			if err := recorded.Why(&why, g.Name(v), 100); err != nil {
				t.Fatal(err)
			}
			if strings.Contains(why.String(), "guess") || !strings.Contains(why.String(), "->") {
				t.Fatalf("%s:\n%s", protocol.Name, &why)
			}
		}
	}
}
