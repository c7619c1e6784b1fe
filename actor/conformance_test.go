package actor_test

import (
	"maps"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

var noise = node.NewKind("noise", "values...")

// runtimes returns every way of running that must give the same result.
func runtimes(args node.Args) (all []actor.Options) {
	for _, scheduler := range []actor.Scheduler{actor.Goroutine, actor.Pool} {
		for _, cores := range []int{1, 2, 5} {
			all = append(all, actor.Options{Args: args, Scheduler: scheduler, Cores: cores})
		}
	}
	return all
}

// chaos acts at random, and outputs a hash of every step and inbox that it had.
var chaos = node.Protocol{Name: "chaos", Plan: func(p *node.Plan) {
	history := p.Output("history", node.Number)
	for i, rounds := range []int{node.UntilQuiet, 3, 40} {
		p.Stage(strconv.Itoa(i), rounds, func(ctx *node.Context, inbox []node.Message) {
			hash := history.At(ctx)
			*hash = *hash*1000003 + ctx.Round() + 1
			for _, m := range inbox {
				for _, x := range m.AppendInts([]int{m.Port, m.Len()}) {
					*hash = *hash*1000003 + x
				}
			}
			if phase := ctx.Round() + 3*i + p.Int("seed"); ctx.Round() < 9 && phase%13 < 4 && i != 1 {
				crowd(ctx, phase%2 == 0)
			}
			rarity := []int{1, 40, 3, 40, 10}[(ctx.Round()+p.Int("seed"))%5]
			if ctx.Round() < 12 && ctx.Rand().IntN(rarity) == 0 {
				act(ctx)
			}
		})
	}
}}

// crowd sends through most ports, which opens the slots, and sets a timer so that it can go on.
func crowd(ctx *node.Context, long bool) {
	r := ctx.Rand()
	ports := r.Perm(ctx.Degree())
	if r.IntN(2) == 0 {
		slices.Sort(ports)
	}
	for _, port := range ports {
		switch choice := r.IntN(10); {
		case choice == 0 && long:
			ctx.Send(port, noise, port, -1)
		case choice > 1:
			ctx.Send(port, noise, r.IntN(1000))
		}
	}
	ctx.WakeAt(ctx.Round() + 1)
}

func act(ctx *node.Context) {
	r := ctx.Rand()
	for range 1 + r.IntN(1+ctx.Round()%2*4) {
		fields := make([]int, []int{0, 1, 2, 3, 30}[r.IntN(5)])
		for i := range fields {
			fields[i] = r.Int() >> r.IntN(63)
		}
		switch choice := r.IntN(20); {
		case choice == 0 && ctx.ID()%64 == 1:
			for i := range 300 {
				ctx.Broadcast(noise, i)
			}
		case choice < 7:
			ctx.Broadcast(noise, fields...)
		case choice < 14 && ctx.Degree() > 0:
			ctx.Send(r.IntN(ctx.Degree()), noise, fields...)
		case choice < 19:
			ctx.WakeAt(ctx.Round() + 1 + r.IntN(8))
		default:
			ctx.Halt()
		}
	}
}

// playNaively runs one stage as the model defines it, looking at every vertex in every round.
func playNaively(g *graph.Graph, driver *vertex.Driver, stage vertex.Stage, bandwidth int) actor.StageCost {
	n, cost := g.Order(), actor.StageCost{Name: stage.Name, EndedBy: "schedule"}
	inboxes, halted, timers := make([][]message.Message, n), make([]bool, n), map[[2]int]bool{}
	for round := 0; ; round++ {
		next, load, busiest := make([][]message.Message, n), map[[2]int]int{}, 0
		for v := range n {
			if halted[v] || (round > 0 && len(inboxes[v]) == 0 && !timers[[2]int{v, round}]) {
				continue
			}
			send := func(port int, payload message.Payload) {
				u := int(g.Neighbors(v)[port])
				back, _ := g.Port(u, v)
				next[u] = append(next[u], message.Message{Payload: payload, Port: back})
				load[[2]int{v, u}] += payload.Bits()
				busiest = max(busiest, load[[2]int{v, u}])
				cost.Messages, cost.Bits, cost.MaxMessageBits = cost.Messages+1, cost.Bits+payload.Bits(), max(cost.MaxMessageBits, payload.Bits())
			}
			effects := driver.Step(v+1, g.Degree(v), round, nil, inboxes[v])
			for _, payload := range effects.Broadcasts {
				for port := range g.Degree(v) {
					send(port, payload)
				}
			}
			for _, m := range effects.Sends {
				send(m.Port, m.Payload)
			}
			for _, at := range effects.Timers {
				timers[[2]int{v, at}] = true
			}
			halted[v] = effects.Halted
		}
		maps.DeleteFunc(timers, func(timer [2]int, _ bool) bool { return halted[timer[0]] || timer[1] <= round })
		inboxes = next
		if busiest == 0 && len(timers) == 0 && round >= stage.Rounds {
			cost.Rounds = round
			if round > stage.Rounds {
				cost.EndedBy = "quiet"
				if stage.Rounds != node.UntilQuiet {
					cost.OvertimeRounds = round - stage.Rounds
				}
			}
			return cost
		}
		cost.CongestRounds += max(1, (busiest+bandwidth-1)/bandwidth)
	}
}

func TestRuntimeAgreesWithANaiveSimulator(t *testing.T) {
	large := actortest.Case{Name: "large", Graph: actortest.Generate(t, "gnm,n=1000,m=6000")}
	for seed, c := range append(actortest.Graphs(), large, large) {
		g, args := c.Graph, node.Args{"seed": strconv.Itoa(seed)}
		params, err := chaos.Bind(args, node.NetworkOf(g))
		if err != nil {
			t.Fatal(err)
		}
		program, err := launch.Compile(chaos, params, g.Order(), 1, g.Order())
		if err != nil {
			t.Fatal(err)
		}
		var want actor.Cost
		driver := program.NewDriver(false)
		for i, stage := range program.Stages {
			driver.Enter(i, stage)
			s := playNaively(g, driver, stage, params.Int("bandwidth"))
			want = actor.Cost{Stages: append(want.Stages, s), Usage: actor.Usage{Rounds: want.Rounds + s.Rounds,
				OvertimeRounds: want.OvertimeRounds + s.OvertimeRounds, CongestRounds: want.CongestRounds + s.CongestRounds,
				Messages: want.Messages + s.Messages, Bits: want.Bits + s.Bits, MaxMessageBits: max(want.MaxMessageBits, s.MaxMessageBits)}}
		}
		for _, options := range runtimes(args) {
			result, err := actor.Run(t.Context(), g, chaos, options)
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(result.Cost, want) {
				t.Fatalf("%s, %+v: the cost is\n%+v, not\n%+v", c.Name, options, result.Cost, want)
			}
			if !slices.Equal(result.Column("history"), program.Columns()[0].Values) {
				t.Fatalf("%s, %+v: some vertex had other steps or inboxes", c.Name, options)
			}
		}
	}
}
