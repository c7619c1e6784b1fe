package actor_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/internal/suited"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
)

var babble = node.NewKind("babble", "first", "values...")

// restless acts at random, with timers near and far, and outputs a hash of all that it could observe.
var restless = node.Protocol{Name: "restless", Weights: true, Plan: func(p *node.Plan) {
	history, steps := p.Output("history", node.Number), p.Tally("steps", node.Sum)
	for i, rounds := range []int{node.UntilQuiet, 3, 40} {
		left := node.NewVar[int](p)
		p.Stage(fmt.Sprint(i), rounds, func(ctx *node.Context, inbox []node.Message) {
			*steps.At(ctx)++
			observe(ctx, inbox, history.At(ctx))
			if ctx.Round() == 0 {
				*left.At(ctx) = ctx.Rand().IntN(6)
			}
			if *left.At(ctx) > 0 {
				*left.At(ctx)--
				fidget(ctx)
			}
		})
	}
}}

func observe(ctx *node.Context, inbox []node.Message, hash *int) {
	seen := []int{ctx.Round(), ctx.Rand().Int()}
	for _, m := range inbox {
		seen = m.AppendInts(append(seen, m.Port, m.Len(), int(ctx.Weight(m.Port))))
		if !ctx.Up(m.Port) || m.Kind() != babble {
			panic("the handler saw the network under the synchroniser")
		}
	}
	for _, x := range seen {
		*hash = *hash*1000003 + x + 1
	}
}

func fidget(ctx *node.Context) {
	r := ctx.Rand()
	for range 1 + r.IntN(3) {
		fields := make([]int, []int{1, 2, 3, 20}[r.IntN(4)])
		for i := range fields {
			fields[i] = r.Int() >> r.IntN(63)
		}
		switch choice := r.IntN(20); {
		case choice < 3:
			ctx.Broadcast(babble, fields...)
		case choice < 10 && ctx.Degree() > 0:
			ctx.Send(r.IntN(ctx.Degree()), babble, fields...)
		case choice < 19:
			ctx.WakeAt(ctx.Round() + 1 + r.IntN([]int{2, 10, 60, 1 << 30}[r.IntN(4)]))
		default:
			ctx.Halt()
		}
	}
}

// randomSetting draws a seed, IDs and ports, and faults to go with them.
func randomSetting(seed int) (model, faults string) {
	r := rand.New(rand.NewPCG(uint64(seed), 0))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] + " " }
	model = fmt.Sprintf("seed=%d ", seed) + pick("", "ids=random") + pick("", "ports=random", "ports=reversed")
	faults = pick("", "loss=0.1", "loss=0.4") + pick("", "duplicate=0.3") + pick("", "delay=1..4", "delay=2..9") + pick("", "reorder") + pick("", "", "churn=0.1")
	return model, faults
}

// synchronize runs a protocol with and without faults, and fails if the synchroniser lets a difference through.
func synchronize(t *testing.T, g *graph.Graph, protocol node.Protocol, model, faults string) *actor.Result {
	t.Helper()
	want := actortest.Run(t, g, protocol, model)
	got := actortest.Run(t, g, protocol, model+" synchronizer=alpha "+faults)
	delete(want.Tallies, "settled") // it counts the network's rounds, and not pulses
	delete(got.Tallies, "settled")
	if !reflect.DeepEqual(got.Outputs, want.Outputs) {
		t.Fatalf("%s, %s %s: the outputs are\n%+v, not\n%+v", protocol.Name, model, faults, got.Outputs, want.Outputs)
	}
	own := actor.Synchronous{Rounds: want.Cost.Rounds, Messages: want.Cost.Messages, Bits: want.Cost.Bits}
	if *got.Cost.Synchronous != own {
		t.Fatalf("%s, %s %s: the protocol's own cost is %+v, not %+v", protocol.Name, model, faults, got.Cost.Synchronous, own)
	}
	return got
}

func TestSynchronizerHidesTheNetworkFromARandomProtocol(t *testing.T) {
	specs := []string{"path,n=1", "path,n=2", "path,n=7", "cycle,n=5,weights=9", "gnm,n=9,m=7,weights=9", "gnm,n=7,m=14,weights=9"}
	for seed := range 48 {
		model, faults := randomSetting(seed)
		synchronize(t, actortest.Generate(t, specs[seed%len(specs)]), restless, model+"anonymous", faults)
	}
}

func TestSynchronizerGivesEveryProtocolItsSynchronousRun(t *testing.T) {
	g := actortest.Generate(t, "path,n=5").WithAttributes(
		graph.Attribute{Name: "side", Texts: []string{"1", "2", "1", "2", "1"}},
		graph.Attribute{Name: "value", Texts: []string{"3", "1", "4", "1", "5"}})
	for i, protocol := range protocols.All() {
		if protocol.Medium != node.Edges && protocol.Medium != node.Nearby {
			continue // the synchroniser refuses it
		}
		g := g
		if spec, special := suited.Graphs[protocol.Name]; special {
			g = actortest.Generate(t, spec)
		}
		model, faults := randomSetting(i)
		synchronize(t, g, protocol, model+"profile="+[]string{"paper", "tight"}[i%2], faults)
	}
}

func oneStage(handler node.Handler) node.Protocol {
	return node.Protocol{Name: "brief", Plan: func(p *node.Plan) { p.Stage("only", node.UntilQuiet, handler) }}
}

func TestSynchronizerSkipsIdlePulses(t *testing.T) {
	sleeper := oneStage(func(ctx *node.Context, _ []node.Message) {
		if ctx.Round() == 0 {
			ctx.WakeAt(ctx.ID() << 40)
		}
	})
	if cost := synchronize(t, actortest.Generate(t, "cycle,n=6"), sleeper, "", "").Cost; cost.Messages > 1000 {
		t.Errorf("six far timers took %d messages", cost.Messages)
	}
}

func TestSynchronizerKeepsItsTimeoutsShortUnderHeavyLoss(t *testing.T) {
	rally := oneStage(func(ctx *node.Context, _ []node.Message) {
		if ctx.Round() < 5 {
			ctx.Broadcast(babble, 1)
		}
	})
	if cost := synchronize(t, actortest.Generate(t, "path,n=4"), rally, "", "loss=0.85").Cost; cost.Rounds > 50_000 {
		t.Errorf("five pulses took %d rounds", cost.Rounds)
	}
}

func TestSynchronizerHoldsOnlyTheProtocolToTheBandwidth(t *testing.T) {
	g := actortest.Generate(t, "path,n=3")
	talker := oneStage(func(ctx *node.Context, _ []node.Message) {
		if ctx.Round() == 0 {
			ctx.Broadcast(babble, 1)
			ctx.Send(0, babble, 2)
		}
	})
	synchronize(t, g, talker, "model=congest bandwidth=48", "loss=0.3")
	_, err := actor.Run(t.Context(), g, talker, actor.Options{Args: actortest.Args("model=congest bandwidth=47 synchronizer=alpha")})
	if err == nil || !strings.Contains(err.Error(), "carries 48 bits, and --model congest allows 47") {
		t.Errorf("got %v", err)
	}
}

func TestSynchronizerWaitsForAnEdgeAndReportsOneThatStaysDown(t *testing.T) {
	g := actortest.Generate(t, "cycle,n=3")
	args := node.Args{"synchronizer": "alpha", "faults": "round,event,vertex,other\n2,cut,1,2\n"}
	_, err := actor.Run(t.Context(), g, restless, actor.Options{Args: args, Scheduler: actor.Pool})
	if !errors.Is(err, actor.ErrEndless) {
		t.Errorf("with an edge cut for good, got %v", err)
	}
	args["faults"] += "500,restore,1,2\n"
	got, err := actor.Run(t.Context(), g, restless, actor.Options{Args: args})
	if err != nil {
		t.Fatal(err)
	}
	if want := actortest.Run(t, g, restless, ""); !reflect.DeepEqual(got.Outputs, want.Outputs) {
		t.Errorf("the outputs are %+v, not %+v", got.Outputs, want.Outputs)
	}
}

// One of a triangle's edges is in no tree, so the waves could go on while its mail is held up.
func TestWavesWaitForMailInFlight(t *testing.T) {
	protocol := node.Protocol{Name: "deadline", Plan: func(p *node.Plan) {
		heard := p.Output("heard", node.Number)
		p.Stage("grow the tree", 0, func(*node.Context, []node.Message) {})
		p.Stage("send", 100, func(ctx *node.Context, inbox []node.Message) {
			*heard.At(ctx) += len(inbox)
			switch ctx.Round() {
			case 0:
				ctx.WakeAt(20)
				ctx.WakeAt(100)
			case 20:
				ctx.Broadcast(noise)
			case 100:
				ctx.Halt()
			}
		})
	}}
	g := actortest.Generate(t, "clique,n=3")
	grown := actortest.Run(t, g, protocol, "synchronizer=alpha").Cost.Stages[0].Rounds
	for u, v := range g.Edges() {
		args := fmt.Sprintf("synchronizer=alpha faults=%d..500,drop,%d,%d", grown+2, u+1, v+1)
		if heard := actortest.Run(t, g, protocol, args).Column("heard"); !slices.Equal(heard, []int{2, 2, 2}) {
			t.Errorf("%s: the vertices heard %v", args, heard)
		}
	}
}
