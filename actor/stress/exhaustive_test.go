package stress_test

import (
	"context"
	"errors"
	"iter"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
	"github.com/netdecomp/netdecomp/protocols"
)

func exhaustively(t *testing.T, name, spec, args string, options stress.Options) (*stress.Report, error) {
	protocol, _ := node.Find(protocols.All(), name)
	options.Args = actortest.Args(args)
	if options.Exhaustive == nil {
		options.Exhaustive = &stress.Exhaustive{}
	}
	return stress.Explore(t.Context(), actortest.Generate(t, spec), protocol, options)
}

func TestEveryChoiceOfFaults(t *testing.T) {
	const valid = -1
	for _, c := range []struct {
		protocol, spec, args string
		faults               int
	}{
		{"floodset", "clique,n=4", "f=1 crashes=3", 2},
		{"floodset", "clique,n=4", "f=2 crashes=2", valid},
		{"paxos", "clique,n=3", "flaw=ignore-accepted delay=1..2 reorder", 2},
		{"paxos", "clique,n=3", "delay=1..2 reorder", valid},
		{"phase-king", "clique,n=5", "f=1 byzantine=1", valid},
		{"mutex", "clique,n=3", "flaw=no-tiebreak delay=1..2", 0},
		{"mst", "cycle,n=4", "delay=1..2", valid},
	} {
		report, err := exhaustively(t, c.protocol, c.spec, c.args, stress.Options{})
		switch {
		case err != nil:
			t.Errorf("%v: %v", c, err)
		case c.faults == valid && (report.Failure != nil || !report.Coverage.Complete || report.Coverage.Runs < 100 || report.Coverage.CutOff > 0):
			t.Errorf("%v: %+v\n%v", c, report.Failure, report.Coverage)
		case c.faults != valid && (report.Failure == nil || c.faults > 0 && report.Coverage.Faults != c.faults):
			t.Errorf("%v: %+v\n%v", c, report.Failure, report.Coverage)
		}
	}
}

func TestAStatementSaysNoMoreThanWasDone(t *testing.T) {
	for want, options := range map[string]stress.Options{
		"Every run within these bounds is valid: 9 of them":  {},
		"NOT COMPLETE: the search stopped at its limit of 9": {Exhaustive: &stress.Exhaustive{MaxStates: 9}},
		"were CUT OFF there": {MaxRounds: 5},
	} {
		report, err := exhaustively(t, "bfs", "path,n=2", "delay=1..3 seed=4 ids=reversed", options)
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range []string{want, "from 1 to 3 rounds, in order", "reversed IDs, sorted ports and the seed 4"} {
			if !strings.Contains(report.Coverage.String(), part) {
				t.Errorf("want %q in\n%v", part, report.Coverage)
			}
		}
	}
}

func TestASearchThatGaveUpDeniesNoLies(t *testing.T) {
	report, err := exhaustively(t, "phase-king", "clique,n=5", "f=1 byzantine=1", stress.Options{Exhaustive: &stress.Exhaustive{MaxStates: 1}})
	if err != nil || strings.Contains(report.Coverage.String(), "never forged") {
		t.Errorf("%v: %+v", err, report)
	}
}

func TestOnlyChoicesCanBeExhausted(t *testing.T) {
	for args, cause := range map[string]string{"loss=0.1": "--drops N", "synchronizer=alpha": "cannot go with --synchronizer"} {
		if _, err := exhaustively(t, "bfs", "path,n=2", args, stress.Options{}); !errors.Is(err, node.ErrInput) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", args, err)
		}
	}
}

// patient fails at once if both first messages are lost. If one is, it fails in round 9.
var patient = node.Protocol{Name: "patient", Plan: func(p *node.Plan) {
	p.Stage("wait", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		switch {
		case ctx.Round() == 0:
			ctx.Broadcast(ping)
			ctx.WakeAt(1)
		case ctx.Round() == 9 || ctx.Degree()-len(inbox) == 2:
			panic("too little mail")
		case len(inbox) < ctx.Degree():
			ctx.WakeAt(9)
		}
	})
}}

func TestRunsThatWereCutOffLimitWhatAFailureShows(t *testing.T) {
	report, err := stress.ExploreAll(t.Context(), upToThree(), patient, stress.Options{MaxRounds: 4, Exhaustive: &stress.Exhaustive{Drops: 2}})
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"within 4 rounds has fewer faults than this one's 2", "may fail later with fewer", "On earlier graphs"} {
		if !strings.Contains(report.Coverage.String(), want) {
			t.Errorf("want %q in\n%v", want, report.Coverage)
		}
	}
}

func TestStatesThatHoldFunctionsStayApart(t *testing.T) {
	closed := node.Protocol{Name: "closed", Plan: func(p *node.Plan) {
		heard := node.NewVar[func() bool](p)
		p.Stage("ask", 2, func(ctx *node.Context, inbox []node.Message) {
			switch mail := len(inbox); ctx.Round() {
			case 0:
				ctx.Broadcast(ping)
				ctx.WakeAt(1)
			case 1:
				*heard.At(ctx) = func() bool { return mail > 0 }
				ctx.WakeAt(2)
			default:
				if !(*heard.At(ctx))() {
					panic("no mail")
				}
			}
		})
	}}
	report, err := stress.Explore(t.Context(), actortest.Generate(t, "path,n=2"), closed, stress.Options{Exhaustive: &stress.Exhaustive{Drops: 1}})
	if err != nil || report.Failure == nil || !strings.Contains(report.Coverage.String(), "not merged") {
		t.Errorf("%v: %+v", err, report)
	}
}

func TestNoGraphIsTriedAfterOneThatWasGivenUp(t *testing.T) {
	bfs, _ := node.Find(protocols.All(), "bfs")
	report, err := stress.ExploreAll(t.Context(), upToThree(), bfs, stress.Options{Exhaustive: &stress.Exhaustive{MaxStates: 1}})
	if err != nil || report.Coverage.Complete || report.Number != 1 || report.Census.Searched != 1 {
		t.Errorf("%v: %+v", err, report)
	}
}

func upToThree() stress.Graphs {
	spec, _ := generate.Parse("all,n=3")
	return stress.Graphs{Each: func(context.Context) iter.Seq2[*graph.Graph, error] { return spec.Each(generate.Options{}) }}
}
