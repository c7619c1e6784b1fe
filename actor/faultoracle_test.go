package actor_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// naiveNetwork is a network with faults as the manual defines it, looking at everything in every round.
type naiveNetwork struct {
	*faults.Oracle

	g            *graph.Graph
	driver       *vertex.Driver
	now          int // the round up to which changes have been made
	cut, churned map[[2]int]bool
	dead         []bool
	latest       map[[2]int]int
	mail         map[[2]int][]message.Message // by round and receiver
	cost         actor.Usage
}

func edgeKey(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }

func (n *naiveNetwork) down(u, v int) bool { return n.cut[edgeKey(u, v)] || n.churned[edgeKey(u, v)] }

// change makes the changes of the next round, and returns whom they wake and who recovers.
func (n *naiveNetwork) change() (woken, recovered map[int]bool) {
	n.now++
	woken, recovered = map[int]bool{}, map[int]bool{}
	look := func(change func()) {
		before := &naiveNetwork{cut: maps.Clone(n.cut), churned: maps.Clone(n.churned)}
		change()
		for u, v := range n.g.Edges() {
			if before.down(u, v) != n.down(u, v) {
				woken[u], woken[v] = true, true
			}
		}
	}
	look(func() {
		for _, c := range n.Changes {
			switch v := c.Vertex - 1; {
			case c.Round != n.now:
			case c.OfEdge():
				n.cut[edgeKey(v, c.Other-1)] = c.Down
			default:
				recovered[v], n.dead[v] = !c.Down, c.Down
			}
		}
	})
	look(func() {
		for _, flipping := range n.Flippings {
			for u, v := range n.g.Edges() {
				n.churned[edgeKey(u, v)] = n.churned[edgeKey(u, v)] != flipping(n.now)(u+1, v+1)
			}
		}
	})
	return woken, recovered
}

func (n *naiveNetwork) send(v, port, place int, payload message.Payload) {
	u, sender, copies := int(n.g.Neighbors(v)[port]), n.Round(n.now).Sender(v+1), 0
	back, _ := n.g.Port(u, v)
	fate := sender.Fate(u+1, place)
	for _, rounds := range []int{fate.Rounds, fate.Again} {
		if rounds == 0 || n.down(u, v) {
			continue
		}
		arrival := n.now + rounds
		if !n.Reorders() {
			arrival = max(arrival, n.latest[[2]int{v, u}])
			n.latest[[2]int{v, u}] = arrival
		}
		if !n.Down(u+1, arrival) {
			n.mail[[2]int{arrival, u}] = append(n.mail[[2]int{arrival, u}], message.Message{Payload: payload, Port: back})
			copies++
		}
	}
	n.cost.Messages++
	n.cost.Lost += max(0, 1-copies)
	n.cost.Duplicated += copies / 2
}

func (n *naiveNetwork) play(stage vertex.Stage) {
	halted, timers := map[int]bool{}, map[[2]int]bool{}
	for round := 0; ; round++ {
		var woken, recovered map[int]bool
		if round > 0 || n.now == 0 {
			woken, recovered = n.change()
		}
		sent := n.cost.Messages
		for v := range n.g.Order() {
			inbox, step := n.mail[[2]int{n.now, v}], n.driver.Step
			delete(n.mail, [2]int{n.now, v})
			if recovered[v] {
				halted[v], step = false, n.driver.Restart
			}
			halted[v] = halted[v] || n.dead[v]
			if halted[v] || round > 0 && len(inbox) == 0 && !timers[[2]int{v, round}] && !woken[v] && !recovered[v] {
				continue
			}
			slices.SortStableFunc(inbox, func(a, b message.Message) int { return cmp.Compare(a.Port, b.Port) })
			effects, places := step(v+1, n.g.Degree(v), round, nil, inbox), map[int]int{}
			var all []message.Message
			for _, payload := range effects.Broadcasts {
				for port := range n.g.Degree(v) {
					all = append(all, message.Message{Payload: payload, Port: port})
				}
			}
			for _, m := range append(all, effects.Sends...) {
				places[m.Port]++
				n.send(v, m.Port, places[m.Port], m.Payload)
			}
			for _, at := range effects.Timers {
				timers[[2]int{v, at}] = true
			}
			halted[v] = effects.Halted
		}
		maps.DeleteFunc(timers, func(timer [2]int, _ bool) bool { return halted[timer[0]] || timer[1] <= round })
		_, awaited := n.NextChange(n.now)
		if sent == n.cost.Messages && len(timers)+len(n.mail) == 0 && round >= stage.Rounds && (!awaited || stage.Rounds != node.UntilQuiet) {
			n.cost.Rounds += round
			return
		}
	}
}

// randomScenario draws crashes and the first so many of cuts, drops, delays and copies.
func randomScenario(g *graph.Graph, draw *rand.Rand, events int) (text string) {
	for _, v := range draw.Perm(g.Order())[:min(g.Order(), 8)] {
		round := 1 + draw.IntN(30)
		row := fmt.Sprintf("%d..%d,crash,%s,", round, round+draw.IntN(9), g.Name(v))
		if kind := draw.IntN(events + 1); kind < events && g.Degree(v) > 0 {
			ends := g.Name(v) + "," + g.Name(int(g.Neighbors(v)[0]))
			row = fmt.Sprintf([]string{"%d..40,cut,%s", "%d..9,drop,%s,1", "%d,delay,%s,,25", "%d,duplicate,%s,,2"}[kind], round%8+1, ends)
		}
		text += row + "\n"
	}
	return text
}

func TestFaultsAgreeWithANaiveSimulator(t *testing.T) {
	late := []string{"loss=0.2 duplicate=0.2 delay=1..4", "delay=1..40 duplicate=0.1 reorder", "churn=0.02 delay=2..3", "delay=1"}
	prompt := []string{"loss=0.3", "loss=0.1 churn=0.02"} // broadcasts then go on the board
	large := actortest.Case{Name: "large", Graph: actortest.Generate(t, "gnm,n=200,m=3000")}
	cases := append(actortest.Graphs(), large)
	for seed, c := range append(cases, cases...) {
		mix, events := late[seed%len(late)], 4
		if seed >= len(cases) {
			mix, events = prompt[seed%len(prompt)], 2
		}
		g, args := c.Graph, actortest.Args(fmt.Sprint(mix, " seed=", seed))
		args["faults"] = randomScenario(g, rand.New(rand.NewPCG(uint64(seed), 0)), events)
		params, err := chaos.Bind(args, node.NetworkOf(g))
		must(t, err)
		plan, err := faults.Of(params, g, faults.Shape{})
		must(t, err)
		program, err := launch.Compile(chaos, params, g.Order(), 1, g.Order())
		must(t, err)
		want := naiveNetwork{Oracle: faults.NewOracle(plan, g.Order()), g: g, driver: program.NewDriver(false), dead: make([]bool, g.Order()),
			cut: map[[2]int]bool{}, churned: map[[2]int]bool{}, latest: map[[2]int]int{}, mail: map[[2]int][]message.Message{}}
		for i, stage := range program.Stages {
			want.driver.Enter(i, stage)
			want.play(stage)
		}
		for _, options := range runtimes(args)[2:5] {
			result, err := actor.Run(t.Context(), g, chaos, options)
			must(t, err)
			cost := result.Cost
			if got := (actor.Usage{Rounds: cost.Rounds, Messages: cost.Messages, Lost: cost.Lost, Duplicated: cost.Duplicated}); got != want.cost {
				t.Fatalf("%s, %+v: the cost is\n%+v, not\n%+v", c.Name, options, got, want.cost)
			}
			if !slices.Equal(result.Column("history"), program.Columns()[0].Values) {
				t.Fatalf("%s, %+v: some vertex had other steps or inboxes", c.Name, options)
			}
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
