package actor_test

import (
	"bytes"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

const (
	chatters      = 90
	chatterRounds = 12
)

var word = node.NewKind("word", "@from", "place")

// cue is what a chatter does in a round, from 0. It has a timer for each round in which it does anything.
type cue struct {
	broadcasts bool
	calls      []int // IDs
}

func (c cue) acts() bool { return c.broadcasts || c.calls != nil }

func cueOf(medium node.Medium, id, round int) (c cue) {
	draw := rand.New(rand.NewPCG(uint64(id), uint64(round)))
	if round >= chatterRounds || round == 5 || round == 6 {
		return c
	}
	if medium != node.ByID {
		return cue{broadcasts: draw.IntN(4) == 0}
	}
	for range draw.IntN(3) {
		other := 1 + (id+draw.IntN(chatters-1))%chatters
		c.calls = append(c.calls, other, other)[:len(c.calls)+1+draw.IntN(2)]
	}
	c.broadcasts = draw.IntN(100) == 0
	return c
}

// chatter follows its cues, and writes down each step.
func chatter(medium node.Medium, diaries [][]string) node.Protocol {
	return node.Protocol{Name: "chatter", Medium: medium, Plan: func(p *node.Plan) {
		p.Stage("chat", chatterRounds, func(ctx *node.Context, inbox []node.Message) {
			var heard []string
			for _, m := range inbox {
				heard = append(heard, m.String())
				if medium == node.ByID && ctx.Sender(m) != m.Int(0) || medium != node.ByID && m.Port != node.NoPort {
					panic("a message has the wrong port")
				}
			}
			diaries[ctx.ID()-1] = append(diaries[ctx.ID()-1], fmt.Sprint(ctx.Round(), ctx.Degree(), heard, ctx.Collided()))
			for round := 1; ctx.Round() == 0 && round < chatterRounds; round++ {
				if cueOf(medium, ctx.ID(), round).acts() {
					ctx.WakeAt(round)
				}
			}
			c := cueOf(medium, ctx.ID(), ctx.Round())
			if c.broadcasts && medium == node.Beeps {
				ctx.Beep()
			} else if c.broadcasts {
				ctx.Broadcast(word, ctx.ID(), 0)
			}
			for i, id := range c.calls {
				ctx.SendTo(id, word, ctx.ID(), i+1)
			}
		})
	}}
}

// imagine works out the diaries and the cost from the rules of a medium, a pair at a time.
func imagine(medium node.Medium, changing bool, near func(round, u, v int) bool) (diaries [][]string, cost actor.Usage) {
	diaries = make([][]string, chatters)
	for round := range chatterRounds + 1 {
		for v := range chatters {
			degree, heard := 0, []string(nil)
			for u := range chatters {
				if near(round, u, v) {
					degree++
				}
				if round > 0 {
					heard = append(heard, words(medium, u, v, round-1, near(round-1, u, v))...)
				}
			}
			cost.Messages += len(heard)
			heard, collided := hear(medium, heard, round > 0 && cueOf(medium, v+1, round-1).broadcasts)
			own, detected := cueOf(medium, v+1, round), collided && medium == node.RadioDetecting
			if round == 0 || own.acts() || len(heard) > 0 || detected || changing && medium == node.Nearby && degree > 0 {
				diaries[v] = append(diaries[v], fmt.Sprint(round, degree, heard, detected))
			}
			countOnMedium(&cost, medium, own, len(heard), collided)
		}
	}
	return diaries, cost
}

// words returns what one vertex sends to another in a round.
func words(medium node.Medium, from, to, round int, near bool) (sent []string) {
	c := cueOf(medium, from+1, round)
	if c.broadcasts && (near || medium == node.ByID && from != to) {
		sent = append(sent, fmt.Sprintf("word [%d 0]", from+1))
	}
	for i, id := range c.calls {
		if id == to+1 {
			sent = append(sent, fmt.Sprintf("word [%d %d]", from+1, i+1))
		}
	}
	return sent
}

func hear(medium node.Medium, sent []string, spoke bool) (heard []string, collided bool) {
	switch {
	case medium == node.ByID || medium == node.Nearby:
		return sent, false
	case spoke || sent == nil:
		return nil, false
	case medium == node.Beeps:
		return []string{"beep []"}, false
	case len(sent) > 1:
		return nil, true
	}
	return sent, false
}

func countOnMedium(cost *actor.Usage, medium node.Medium, own cue, heard int, collided bool) {
	if collided {
		cost.Collisions++
	}
	switch {
	case medium == node.ByID && own.broadcasts:
		cost.MaxSent, cost.MaxReceived = max(cost.MaxSent, len(own.calls)+chatters-1), max(cost.MaxReceived, heard)
	case medium == node.ByID:
		cost.MaxSent, cost.MaxReceived = max(cost.MaxSent, len(own.calls)), max(cost.MaxReceived, heard)
	case !own.broadcasts || medium == node.Nearby:
	case medium == node.Beeps:
		cost.Beeps++
	default:
		cost.Transmissions++
	}
}

func chatterGraph(t *testing.T) *graph.Graph {
	t.Helper()
	return actortest.Generate(t, fmt.Sprintf("gnm,n=%d,m=200", chatters))
}

// networks returns the arguments for each way of being in reach.
func networks() map[string]node.Args {
	draw, contacts := rand.New(rand.NewPCG(1, 2)), "round,vertex,other\n"
	for range 1200 {
		contacts += fmt.Sprintf("%d,%d,%d\n", []int{1, 2, 3, 4, 7, 9, 10, 13}[draw.IntN(8)], 1+draw.IntN(chatters), 1+draw.IntN(chatters))
	}
	return map[string]node.Args{"edges": {}, "contacts": {"contacts": contacts}, "movement": {"mobility": "waypoint", "range": "0.12", "speed": "0.1"}}
}

func eachMedium(t *testing.T, test func(*testing.T, node.Medium, node.Args)) {
	t.Helper()
	for _, medium := range []node.Medium{node.ByID, node.Nearby, node.Radio, node.RadioDetecting, node.Beeps} {
		for name, args := range networks() {
			if medium != node.ByID || name == "edges" {
				t.Run(medium.String()+" on "+name, func(t *testing.T) { test(t, medium, args) })
			}
		}
	}
}

func TestEachMediumKeepsItsRules(t *testing.T) {
	g := chatterGraph(t)
	eachMedium(t, func(t *testing.T, medium node.Medium, args node.Args) {
		t.Helper()
		var want [][]string
		var cost actor.Usage
		for _, options := range runtimes(args)[1:5] {
			diaries := make([][]string, chatters)
			result, err := actor.Run(t.Context(), g, chatter(medium, diaries), options)
			if err != nil {
				t.Fatal(err)
			}
			if want == nil {
				want, cost = imagine(medium, result.Params.Changing(), nearness(t, g, result.Params))
			}
			for v := range want {
				if !slices.Equal(diaries[v], want[v]) {
					t.Fatalf("vertex %d had the steps\n%q, and not\n%q", v+1, diaries[v], want[v])
				}
			}
			got := result.Cost.Usage
			got.Rounds, got.CongestRounds, got.Bits, got.MaxMessageBits = 0, 0, 0, 0
			if got != cost {
				t.Fatalf("the cost is %+v, not %+v", got, cost)
			}
		}
	})
}

// nearness tells whether two vertices are in reach in a round, from 0.
func nearness(t *testing.T, g *graph.Graph, params node.Params) func(round, u, v int) bool {
	t.Helper()
	meetings, err := node.Meetings(g, params, chatterRounds+1)
	if err != nil {
		t.Fatal(err)
	}
	met := map[[3]int]bool{}
	for round, pairs := range meetings {
		for _, pair := range pairs {
			met[[3]int{round - 1, int(pair[0]), int(pair[1])}] = true
		}
	}
	return func(round, u, v int) bool { return met[[3]int{round, min(u, v), max(u, v)}] }
}

func TestATraceTellsWhatWasHeardOnEachMedium(t *testing.T) {
	g := chatterGraph(t)
	eachMedium(t, func(t *testing.T, medium node.Medium, args node.Args) {
		t.Helper()
		args = maps.Clone(args)
		args["loss"], args["crashes"] = "0.2", "3"
		if medium == node.ByID || medium == node.Nearby {
			args["delay"] = "1..3"
		}
		for _, chosen := range [][]string{nil, {"7", "80"}} {
			var file bytes.Buffer
			diaries := make([][]string, chatters)
			options := actor.Options{Args: args, Cores: 2, Trace: &file, TraceFilter: actor.TraceFilter{Vertices: chosen}}
			if _, err := actor.Run(t.Context(), g, chatter(medium, diaries), options); err != nil {
				t.Fatal(err)
			}
			recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
			if err != nil {
				t.Fatal(err)
			}
			for v, want := range arrivals(t, recorded) {
				if got := heardIn(diaries[v]); (chosen == nil || slices.Contains(chosen, g.Name(v))) && !maps.Equal(got, want) {
					t.Fatalf("vertex %d heard %v, and the trace says %v", v+1, got, want)
				}
			}
		}
	})
}

// arrivals counts by vertex and round, from 0, the messages that a trace says were heard. Beeps are heard as one.
func arrivals(t *testing.T, recorded *trace.Trace) []map[int]int {
	t.Helper()
	counts := make([]map[int]int, chatters)
	for v := range counts {
		counts[v] = map[int]int{}
	}
	for e, err := range recorded.Events(trace.Query{}) {
		if err != nil {
			t.Fatal(err)
		}
		for i, to := range e.To {
			if at := e.Fate(i).Arrived; at != 0 && (recorded.Medium != node.Beeps || counts[to][at-1] == 0) {
				counts[to][at-1]++
			}
		}
	}
	return counts
}

func heardIn(diary []string) map[int]int {
	counts := map[int]int{}
	for _, step := range diary {
		var round int
		_, _ = fmt.Sscan(step, &round) // it starts with one
		if count := strings.Count(step, "word [") + strings.Count(step, "beep ["); count > 0 {
			counts[round] = count
		}
	}
	return counts
}

func TestAMeetingWakesNoHaltedVertex(t *testing.T) {
	halting := node.Protocol{Name: "halting", Medium: node.Nearby, Plan: func(p *node.Plan) {
		steps := p.Output("steps", node.Number)
		p.Stage("meet", 5, func(ctx *node.Context, _ []node.Message) {
			*steps.At(ctx)++
			if ctx.ID() == 1 {
				ctx.Halt()
			}
		})
	}}
	result, err := actor.Run(t.Context(), actortest.Generate(t, "empty,n=3"), halting, actor.Options{Args: node.Args{"contacts": "2,1,2\n4,1,2"}})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := result.Columns[0].Values, []int{1, 3, 1}; !slices.Equal(got, want) {
		t.Errorf("the vertices took %v steps, not %v", got, want)
	}
}

func TestACauseWithoutAPortIsFoundInAnyOrder(t *testing.T) {
	picking := node.Protocol{Name: "picking", Medium: node.Nearby, Plan: func(p *node.Plan) {
		picked := p.Output("picked", node.Number)
		p.Stage("pick", 1, func(ctx *node.Context, inbox []node.Message) {
			if ctx.Round() == 0 {
				ctx.Broadcast(word, ctx.ID(), 0)
				return
			}
			for _, at := range []int{2, 3, 1} {
				ctx.Because(inbox[at])
				*picked.At(ctx) = inbox[at].Int(0)
			}
		})
	}}
	var file bytes.Buffer
	if _, err := actor.Run(t.Context(), actortest.Generate(t, "clique,n=5"), picking, actor.Options{Trace: &file}); err != nil {
		t.Fatal(err)
	}
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	var why strings.Builder
	if err := recorded.Why(&why, "1", 1); err != nil || !strings.Contains(why.String(), "3 -> 1") {
		t.Errorf("the cause is not the message of vertex 3 (%v):\n%s", err, &why)
	}
}
