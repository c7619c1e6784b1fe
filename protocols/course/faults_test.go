package course_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/course/mutex"
	"github.com/netdecomp/netdecomp/protocols/course/paxos"
	"github.com/netdecomp/netdecomp/protocols/course/phaseking"
	"github.com/netdecomp/netdecomp/protocols/course/tokenring"
)

const late = " delay=1..3 reorder"

func clique(t *testing.T, n int) *graph.Graph {
	t.Helper()
	return actortest.Generate(t, fmt.Sprintf("clique,n=%d", n))
}

func TestPaxosIsSafeAndItsFlawsAreNot(t *testing.T) {
	actortest.Stress(t, clique(t, 3), paxos.Protocol, "restarts=2 loss=0.1 duplicate=0.1"+late, 400)
	actortest.Stress(t, clique(t, 4), paxos.Protocol, "proposers=3 attempts=3 restarts=3 loss=0.2 duplicate=0.3"+late, 200)
	for flaw, faults := range map[string]string{"ignore-accepted": "", "forget-promise": " restarts=1"} {
		failure := actortest.Refute(t, clique(t, 3), paxos.Protocol, "flaw="+flaw+faults+late, 20_000)
		if strings.Contains(failure.Scenario, "crash") != (faults != "") {
			t.Errorf("%s: %s", flaw, failure.Scenario)
		}
	}
}

func TestPaxosDecidesWithoutFaultsAndTriesAgainAfterACrash(t *testing.T) {
	for _, c := range []struct {
		n    int
		args string
		want int
	}{{1, "", 1}, {3, "", 2}, {3, "proposers=1 faults=2..3,crash,1", node.Unset}, {3, "proposers=1 attempts=2 faults=2..3,crash,1", 1}} {
		got := run(t, clique(t, c.n), paxos.Protocol, c.args).Column("decision")
		if !slices.Equal(got, slices.Repeat([]int{c.want}, c.n)) {
			t.Errorf("%+v: %v", c, got)
		}
	}
}

func TestMutexNeedsItsTiebreak(t *testing.T) {
	actortest.Stress(t, clique(t, 4), mutex.Protocol, "duplicate=0.2"+late, 200)
	actortest.Stress(t, clique(t, 3), mutex.Protocol, "restarts=1", 200)
	actortest.Refute(t, clique(t, 3), mutex.Protocol, "flaw=no-tiebreak"+late, 500)
}

func TestPhaseKingNeedsMoreThanFourVerticesATraitor(t *testing.T) {
	actortest.Stress(t, clique(t, 5), phaseking.Protocol, "f=1 byzantine=1 duplicate=0.2", 300)
	actortest.Stress(t, withInput(clique(t, 9), "value", func(v int) int { return v%3 - 1 }), phaseking.Protocol, "f=2 byzantine=2", 50)
	actortest.Refute(t, clique(t, 4), phaseking.Protocol, "f=1 byzantine=1", 2000)
}

func TestTokenRingSettlesFromAnyState(t *testing.T) {
	g := actortest.Generate(t, "ring,n=7")
	actortest.Stress(t, g, tokenring.Protocol, "corrupt", 200)
	calm, upset := run(t, g, tokenring.Protocol, ""), run(t, g, tokenring.Protocol, "corrupt")
	if calm.Metrics["settled"] != 1 || upset.Metrics["settled"] <= 1 {
		t.Errorf("%v, and %v if corrupted", calm.Metrics, upset.Metrics)
	}
	actortest.Refute(t, g, tokenring.Protocol, "corrupt rounds=2", 50)
}

func TestProtocolsForFaultsRefuseAPath(t *testing.T) {
	for _, protocol := range []node.Protocol{paxos.Protocol, mutex.Protocol, phaseking.Protocol, tokenring.Protocol} {
		if _, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=3"), protocol, actor.Options{}); !errors.Is(err, node.ErrInput) {
			t.Errorf("%s: %v", protocol.Name, err)
		}
	}
}

func TestVerifiersForFaultsNameEachViolation(t *testing.T) {
	three := withInput(clique(t, 3), "value", func(int) int { return 1 })
	for _, c := range []struct {
		protocol     node.Protocol
		g            *graph.Graph
		column, want string
		values       []int
	}{
		{paxos.Protocol, three, "decision", "agreement", []int{1, node.Unset, 2}},
		{paxos.Protocol, three, "decision", "validity", []int{3, 3, 3}},
		{mutex.Protocol, three, "entered", "exclusion", []int{4, 9, 3}},
		{mutex.Protocol, three, "entered", "progress", []int{3, node.Unset, 9}},
		{phaseking.Protocol, three, "decision", "agreement", []int{1, 1, 0}},
		{phaseking.Protocol, three, "decision", "validity", []int{0, 0, 0}},
		{phaseking.Protocol, three, "proposal", "validity", []int{1, 0, 1}},
		{phaseking.Protocol, three, "decision", "termination", []int{1, 1, node.Unset}},
		{tokenring.Protocol, actortest.Generate(t, "ring,n=3"), "token", "tokens", []int{1, 0, 1}},
		{tokenring.Protocol, actortest.Generate(t, "ring,n=3"), "token", "tokens", []int{0, 0, 0}},
	} {
		result := run(t, c.g, c.protocol, "")
		copy(result.Column(c.column), c.values)
		if err := result.Verify(c.protocol); err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(result.Checks, func(check node.Check) bool { return !check.OK && strings.Contains(check.Name, c.want) }) {
			t.Errorf("%s with %v: %+v", c.protocol.Name, c.values, result.Checks)
		}
	}
}
