package faults_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// params gives the model's parameters, and the seed 1.
type params map[string]string

func (p params) Model(name string) string { return p[name] }
func (params) Int(string) int             { return 1 }

func clique(t *testing.T, n int) *graph.Graph {
	t.Helper()
	g, err := generate.Graph(fmt.Sprint("clique,n=", n))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func planOf(t *testing.T, p params, g *graph.Graph) *faults.Plan {
	t.Helper()
	plan, err := faults.Of(p, g, faults.Shape{})
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// naive answers questions about rows, which are in the order of their rounds, by reading them all each time.
type naive []faults.Row

// holding returns the rows of an event that hold in a round: begun, not over, and not released by a later row.
func (rows naive) holding(round int, event, release faults.Event, link faults.Link) (held []faults.Row) {
	for _, r := range rows {
		own := faults.LinkOf(r.Vertex, r.Other) == link
		switch {
		case r.Round > round:
		case r.Event == release && (own || release == faults.Heal):
			held = nil
		case r.Event == event && own && (r.Last == 0 || round <= r.Last):
			held = append(held, r)
		}
	}
	return held
}

func (rows naive) side(round, id int) string {
	held := rows.holding(round, faults.Partition, faults.Heal, faults.LinkOf(id, 0))
	if held == nil {
		return ""
	}
	return held[len(held)-1].Side
}

func (rows naive) down(round int, link faults.Link) bool {
	if !link.OfEdge() {
		return rows.holding(round, faults.Crash, faults.Recover, link) != nil
	}
	contacts := slices.ContainsFunc(rows, func(r faults.Row) bool { return r.Event == faults.Contact })
	meeting := slices.ContainsFunc(rows, func(r faults.Row) bool {
		return r.Event == faults.Contact && faults.LinkOf(r.Vertex, r.Other) == link && r.Round <= round && round <= max(r.Round, r.Last)
	})
	return rows.holding(round, faults.Cut, faults.Restore, link) != nil || rows.side(round, link.Vertex) != rows.side(round, link.Other) || contacts && !meeting
}

func (rows naive) fate(m faults.Message) faults.Fate {
	fate := faults.Fate{Rounds: 1}
	for _, r := range rows {
		switch {
		case r.Vertex != m.From || r.Other != m.To || r.Place != 0 && r.Place != m.Place || m.Round < r.Round || m.Round > max(r.Round, r.Last):
		case r.Event == faults.Drop:
			return faults.Fate{Lost: faults.ByDrop}
		case r.Event == faults.Delay:
			fate.Rounds = r.Takes
		case r.Event == faults.Duplicate:
			fate.Again = r.Takes
		}
	}
	return fate
}

const vertices, rounds = 3, 24

func randomRows(draw *rand.Rand) (rows naive) {
	var rules []faults.Rule
	for _, kind := range faults.Kinds {
		sets := slices.ContainsFunc(kind.Rules, func(r faults.Rule) bool { return r.Sets })
		if draw.IntN(2) == 0 && !sets {
			rules = append(rules, kind.Rules...)
		}
	}
	for range min(len(rules), 1) * draw.IntN(16) {
		rule, ends := rules[draw.IntN(len(rules))], draw.Perm(vertices)
		r := faults.Row{Round: 1 + draw.IntN(12), Event: rule.Event, Vertex: ends[0] + 1}
		switch rule.Of {
		case faults.OfNetwork:
			r.Vertex = 0
		case faults.OfSide:
			r.Side = []string{"a", "b"}[draw.IntN(2)]
		case faults.OfEdge:
			r.Other = ends[1] + 1
		case faults.OfMessage:
			r.Other, r.Place = ends[1]+1, draw.IntN(3)
		default:
		}
		if rule.Takes != faults.Never {
			r.Takes = 1 + draw.IntN(9)
		}
		if rule.Spans && draw.IntN(3) > 0 {
			r.Last = r.Round + draw.IntN(10)
		}
		rows = append(rows, r)
	}
	slices.SortStableFunc(rows, func(a, b faults.Row) int { return a.Round - b.Round })
	return rows
}

func TestOverlappingRowsAgreeWithANaiveModel(t *testing.T) {
	g := clique(t, vertices)
	for seed := range uint64(1000) {
		rows := randomRows(rand.New(rand.NewPCG(seed, 0)))
		text := faults.Format(rows, g)
		plan := planOf(t, params{"faults": text}, g)
		if len(rows) == 0 {
			continue
		}
		if !slices.Equal(plan.Given, rows) {
			t.Fatalf("%sreads back as %v", text, plan.Given)
		}
		oracle, down, changes := faults.NewOracle(plan, vertices), map[faults.Link]bool{}, plan.Changes
		for round := 1; round <= rounds; round++ {
			for ; len(changes) > 0 && changes[0].Round == round; changes = changes[1:] {
				if down[changes[0].Link] == changes[0].Down {
					t.Fatalf("%s%v changes nothing", text, changes[0])
				}
				down[changes[0].Link] = changes[0].Down
			}
			if problem := disagreement(rows, oracle, down, round); problem != "" {
				t.Fatalf("%sin round %d %s", text, round, problem)
			}
		}
	}
}

func disagreement(rows naive, oracle *faults.Oracle, down map[faults.Link]bool, round int) string {
	for u := 1; u <= vertices; u++ {
		vertex := faults.LinkOf(u, 0)
		if want := rows.down(round, vertex); down[vertex] != want || oracle.Down(u, round) != want {
			return fmt.Sprintf("vertex %d should be down: %v", u, want)
		}
		sender := oracle.Round(round).Sender(u)
		for _, v := range []int{u%vertices + 1, (u+1)%vertices + 1} {
			if want := rows.down(round, faults.LinkOf(u, v)); down[faults.LinkOf(u, v)] != want {
				return fmt.Sprintf("the edge %d-%d should be down: %v", u, v, want)
			}
			for place := 1; place <= 2; place++ {
				if got, want := sender.Fate(v, place), rows.fate(faults.Message{Round: round, From: u, To: v, Place: place}); got != want {
					return fmt.Sprintf("message %d from %d to %d has the fate %v, not %v", place, u, v, got, want)
				}
			}
		}
	}
	return ""
}

func TestOnlyWhatComesBackIsAwaited(t *testing.T) {
	for scenario, want := range map[string]bool{
		"1..9,cut,1,2": true, "1..9,crash,1,": true, "1..9,partition,1,": true,
		"1,cut,1,2\n1..9,cut,1,2": false, "1,cut,1,2\n9,heal,,": false, "5..9,cut,1,2": false,
	} {
		if _, awaited := planOf(t, params{"faults": scenario}, clique(t, 2)).NextChange(3); awaited != want {
			t.Errorf("%q: awaited is %v", scenario, awaited)
		}
	}
}
