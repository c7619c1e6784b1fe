package exhaust_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/internal/exhaust"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var word = node.NewKind("word", "value")

// jumble is a small protocol that the seed makes up. Its state is behind pointers and takes few values, so many
// runs meet. Its verifier notes each result, and fails those that the test dislikes.
type jumble struct {
	results  map[string]bool
	disliked string
	medium   node.Medium
	closure  bool // its state holds a function too
}

func (j *jumble) protocol() node.Protocol {
	type memory struct {
		counts map[int]int
		last   *int
		recall func() int
	}
	return node.Protocol{Name: "jumble", Medium: j.medium, Plan: func(p *node.Plan) {
		state, digest := node.NewVar[*memory](p), p.Output("digest", node.Number).Range(p, 0, 1)
		disk, timer := node.NewVar[int](p).Stable(), node.NewTimer(p)
		p.Lies(word, "value", 0, 1)
		step := func(ctx *node.Context, inbox []node.Message) {
			if *state.At(ctx) == nil {
				*state.At(ctx) = &memory{counts: map[int]int{}, last: new(int)}
			}
			m, draw := *state.At(ctx), ctx.Rand()
			for _, heard := range inbox {
				m.counts[heard.Int(0)]++
				*m.last, *disk.At(ctx) = (2**m.last+heard.Int(0)+max(0, heard.Port))%3, 1-*disk.At(ctx)
			}
			if ctx.Collided() {
				*m.last = 2
			}
			if j.closure {
				before := *m.last
				m.recall = func() int { return before }
			}
			*digest.At(ctx) = (*digest.At(ctx) + m.counts[1] + *m.last + *disk.At(ctx) + ctx.Round()) % 4
			switch choice := draw.IntN(6) + *m.last; {
			case ctx.Round() >= 2:
			case choice < 3, choice == 3 && j.medium == node.RadioDetecting:
				ctx.Broadcast(word, *m.last%2)
			case choice == 3 && j.medium == node.ByID:
				ctx.SendTo(4-ctx.Neighbor(0), word, 1)
			case choice == 3:
				ctx.Send(0, word, 1)
				ctx.Send(0, word, 0)
			case choice == 4:
				timer.Set(ctx, 2)
			case choice == 5:
				ctx.Send(node.Self, word, 1)
				timer.Cancel(ctx)
			default:
				ctx.Halt()
			}
		}
		p.Stage("one", []int{node.UntilQuiet, 3}[p.Int("seed")%2], step)
		if p.Int("seed")%3 == 0 {
			p.Stage("two", 0, func(ctx *node.Context, _ []node.Message) { *digest.At(ctx) += *disk.At(ctx) })
		}
	}, Verify: func(_ *graph.Graph, _ node.Params, o *node.Outputs) (report node.Report) {
		result := fmt.Sprint(o.Column("digest"), o.Crashed, o.Traitors)
		j.results[result] = true
		if result == j.disliked {
			report.Require("disliked", 1, 0, "")
		}
		return report
	}}
}

type trial struct {
	g      *graph.Graph
	args   node.Args
	bounds exhaust.Bounds
}

func (c trial) search(t *testing.T, j *jumble, unmerged bool) *exhaust.Outcome {
	t.Helper()
	j.results = map[string]bool{}
	instance, err := launch.Prepare(j.protocol(), c.g, c.args)
	if err != nil {
		t.Fatal(err)
	}
	o, err := exhaust.Search(t.Context(), j.protocol(), instance, c.bounds, exhaust.Limits{States: 1e7, Bytes: 1 << 30, Unmerged: unmerged})
	if err != nil || o.Stopped != "" {
		t.Fatalf("%v, %+v", err, o)
	}
	return o
}

// run makes one run on the runtime itself.
func (c trial) run(t *testing.T, j *jumble, rows []faults.Row) *actor.Result {
	t.Helper()
	args := maps.Clone(c.args)
	args["faults"], args["reorder"] = faults.Format(rows, c.g), fmt.Sprint(c.bounds.Reorder)
	result, err := actor.Run(host.WithTrial(t.Context(), &host.Trial{}), c.g, j.protocol(), actor.Options{Args: args, Scheduler: actor.Pool, Cores: 1})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func trialOf(t *testing.T, seed int) trial {
	prompt, slow := faults.Delays{Least: 1, Most: 1}, faults.Delays{Least: 1, Most: 2}
	all := []exhaust.Bounds{
		{Drops: 2, Delays: prompt}, {Crashes: 2, Delays: prompt}, {Restarts: 1, Delays: prompt}, {Delays: slow}, {Delays: slow, Reorder: true, Drops: 1},
		{Traitors: 1, Delays: prompt}, {Corrupt: true, Drops: 1, Delays: prompt},
	}
	bounds := all[seed%len(all)]
	bounds.MaxRounds = 100
	return trial{actortest.Generate(t, "path,n=3"), node.Args{"seed": fmt.Sprint(seed), "ports": []string{"sorted", "reversed"}[seed/7%2]}, bounds}
}

func TestMergingAgreesWithPlainEnumeration(t *testing.T) {
	saved := 0
	for seed := range 42 {
		c, j := trialOf(t, seed), &jumble{closure: seed%5 == 0}
		plain, results := c.search(t, j, true), j.results
		merged := c.search(t, j, false)
		if merged.Runs != plain.Runs || !maps.Equal(results, j.results) || strings.Contains(merged.Doubt, "func() int") != j.closure {
			t.Fatalf("seed %d: merged %+v with %d results, and plainly %+v with %d", seed, merged, len(j.results), plain, len(results))
		}
		saved += plain.States - merged.States

		all := slices.Sorted(maps.Keys(results))
		j.disliked = all[rand.New(rand.NewPCG(uint64(seed), 0)).IntN(len(all))]
		plain, merged = c.search(t, j, true), c.search(t, j, false)
		if !merged.Failed || merged.Faults != plain.Faults || len(merged.Rows) != len(plain.Rows) || c.run(t, j, merged.Rows).Valid() {
			t.Fatalf("seed %d: %s is reached by\n%sand plainly by\n%s", seed, j.disliked, faults.Format(merged.Rows, c.g), faults.Format(plain.Rows, c.g))
		}
	}
	if saved < 1000 {
		t.Errorf("merging saved only %d states", saved)
	}
}

// Whatever chance does on the runtime within the bounds, the search has seen.
func TestTheSearchCoversTheRuntimesRuns(t *testing.T) {
	for seed := range 56 {
		c, j := trialOf(t, seed), &jumble{}
		if seed >= 28 {
			j.medium = node.ByID
		}
		if seed >= 35 && c.bounds.Delays.Most == 1 && c.bounds.Traitors == 0 {
			j.medium = node.RadioDetecting
		}
		c.search(t, j, false)
		covered, draw := j.results, rand.New(rand.NewPCG(uint64(seed), 1))
		j.results = map[string]bool{}
		for range 40 {
			rows := c.someRows(draw)
			result := c.run(t, j, rows)
			if key := fmt.Sprint(result.Column("digest"), result.Crashed, result.Traitors); !covered[key] {
				t.Fatalf("seed %d: the search has not seen %s, which comes of\n%s", seed, key, faults.Format(rows, c.g))
			}
		}
	}
}

func (c trial) someRows(draw *rand.Rand) (rows []faults.Row) {
	b := c.bounds
	hit := func(event faults.Event, v, round int) faults.Row {
		neighbors := c.g.Neighbors(v)
		return faults.Row{Round: round, Event: event, Vertex: v + 1, Other: int(neighbors[draw.IntN(len(neighbors))]) + 1, Place: 1 + draw.IntN(2)}
	}
	for range b.Drops {
		rows = append(rows, hit(faults.Drop, draw.IntN(3), 1+draw.IntN(2)))
	}
	for range 4 * (b.Delays.Most - 1) {
		late := hit(faults.Delay, draw.IntN(3), 1+draw.IntN(2))
		late.Takes = 2
		rows = append(rows, late)
	}
	for _, v := range draw.Perm(3)[:b.Crashes+b.Restarts] {
		round := 2 + draw.IntN(3)
		unreached := hit(faults.Drop, v, round-1)
		unreached.Place = 0
		rows = append(rows, unreached, faults.Row{Round: round, Event: faults.Crash, Vertex: v + 1})
		if b.Restarts > 0 {
			rows = append(rows, faults.Row{Round: round + 1 + draw.IntN(3), Event: faults.Recover, Vertex: v + 1})
		}
	}
	for _, v := range draw.Perm(3)[:b.Traitors] {
		lie := hit(faults.Forge, v, 1+draw.IntN(2))
		lie.Field, lie.Value = "value", faults.ValueOf(faults.Whole, draw.IntN(2))
		rows = append(rows, faults.Row{Round: 1, Event: faults.Traitor, Vertex: v + 1}, lie, hit(faults.Drop, v, 1+draw.IntN(2)))
	}
	if b.Corrupt {
		rows = append(rows, faults.Corruption(1+draw.IntN(3), faults.Domain{Name: "digest"}, 1))
	}
	return rows
}
