package faults_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/internal/faults"
)

func TestACopyHasADelayOfItsOwn(t *testing.T) {
	sender := faults.NewOracle(planOf(t, params{"duplicate": "1", "delay": "1..4"}, clique(t, 2)), 2).Round(1).Sender(1)
	counts := map[faults.Fate]int{}
	for place := 1; place <= 16000; place++ {
		counts[sender.Fate(2, place)]++
	}
	for fate, count := range counts {
		if len(counts) != 16 || count < 850 || count > 1150 {
			t.Errorf("%v came %d times of 16,000, among %d fates", fate, count, len(counts))
		}
	}
}

func TestRowsCanStandInForChance(t *testing.T) {
	g := clique(t, 2)
	plan := planOf(t, params{"loss": "0.2", "duplicate": "0.3", "delay": "2..5", "churn": "0.1"}, g)
	chance := faults.NewOracle(plan, 2)
	rows := chance.Flipped(g, 100)
	for round := 1; round <= 100; round++ {
		rows = append(rows, chance.Chosen(faults.Message{Round: round, From: 2, To: 1, Place: 1})...)
	}
	written := params(plan.Backdrop())
	written["faults"] = faults.Format(rows, g)
	scripted := faults.NewOracle(planOf(t, written, g), 2)
	changes := scripted.Changes
	for round := 1; round <= 100; round++ {
		one, other := chance.Round(round).Sender(2), scripted.Round(round).Sender(2)
		if a, b := one.Fate(1, 1), other.Fate(1, 1); a.Rounds != b.Rounds || a.Again != b.Again {
			t.Errorf("round %d: %v by chance, and %v by the rows", round, a, b)
		}
		changed := len(changes) > 0 && changes[0].Round == round
		if changed != chance.Flippings[0](round)(1, 2) {
			t.Fatalf("round %d: the rows change the edge: %v", round, changed)
		}
		if changed {
			changes = changes[1:]
		}
	}
}

func TestFlagsThatSetNothingLeaveTheNetworkReliable(t *testing.T) {
	idle := params{"loss": "0", "duplicate": "0", "delay": "1..1", "reorder": "true", "crashes": "0", "churn": "0", "faults": "round,event", "synchronizer": "none"}
	if plan := planOf(t, idle, clique(t, 2)); plan != nil {
		t.Errorf("got %+v", plan)
	}
}

func TestTheKindsDoNotClash(t *testing.T) {
	seen := map[string]bool{}
	claim := func(name string) {
		if seen[name] {
			t.Errorf("two have the %s", name)
		}
		seen[name] = true
	}
	for _, kind := range faults.Kinds {
		for _, rule := range kind.Rules {
			claim("event " + string(rule.Event))
			if (rule.Of == faults.OfMessage) != (rule.Strike != nil) {
				t.Errorf("%s must strike just if it is of a message", rule.Event)
			}
		}
	}
	for _, name := range faults.FlagNames() {
		claim("flag " + name)
	}
	for _, loss := range faults.Losses {
		claim("loss " + loss.Name)
		claim("code " + string(rune('0'+loss.Code)))
	}
}
