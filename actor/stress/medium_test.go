package stress_test

import (
	"errors"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course/cliquemst"
	"github.com/netdecomp/netdecomp/protocols/course/epidemic"
)

func TestAGraphShrinksUnderALostMessageByID(t *testing.T) {
	g, options := actortest.Generate(t, "gnm,n=12,m=15,weights=9"), stress.Options{Args: node.Args{"loss": "0.05"}, Runs: 100}
	report, err := stress.Explore(t.Context(), g, cliquemst.Protocol, options)
	if err != nil || report.Failure == nil {
		t.Fatalf("no run fails: %v", err)
	}
	small, err := stress.ShrinkGraph(t.Context(), g, cliquemst.Protocol, options, report.Failure)
	if err != nil || small.Graph.Order() > 3 || small.Failure.Rows != 1 {
		t.Fatalf("it shrinks to %+v: %v", small, err)
	}
}

func TestAMovingNetworkIsSearchedAndNotShrunk(t *testing.T) {
	g := actortest.Generate(t, "empty,n=12")
	options := stress.Options{Args: actortest.Args("mobility=waypoint range=0.3 speed=0.1 rounds=8 loss=0.3"), Runs: 100}
	report, err := stress.Explore(t.Context(), g, epidemic.Protocol, options)
	if err != nil || report.Failure == nil || report.Failure.Rows != 1 {
		t.Fatalf("no one lost message delays the news: %+v, %v", report, err)
	}
	if _, err := stress.ShrinkGraph(t.Context(), g, epidemic.Protocol, options, report.Failure); !errors.Is(err, node.ErrInput) {
		t.Errorf("shrinking its graph gives %v", err)
	}
}
