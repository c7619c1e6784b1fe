package actortest_test

import (
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

func TestSuiteVariesIDsUnlessTheyAreTaken(t *testing.T) {
	// It takes each vertex's name for its ID.
	naive := node.Protocol{Name: "naive", Inputs: []node.Input{{Name: "own"}}, Plan: func(p *node.Plan) {
		own := p.Input("own")
		p.Stage("only", 0, func(ctx *node.Context, _ []node.Message) {
			if *own.At(ctx) != ctx.ID() {
				panic("another ID")
			}
		})
	}}
	suite := actortest.Suite{Graphs: actortest.Graphs()[2:4]}.WithInput("own", (*graph.Graph).Name)
	got := complaint(func(t actortest.T) { suite.Run(t, naive) })
	if !strings.Contains(got, "--seed 2 --ids reversed --ports reversed") {
		t.Errorf("got %q", got)
	}
	fixed := suite
	fixed.Args = "ids=sorted"
	fixed.Run(t, naive)
	naive.Params = []node.Param{{Name: "ids", Default: "1"}, {Name: "ports", Default: "1"}}
	suite.Run(t, naive)
}

func TestSuiteGivesWeightsWithTies(t *testing.T) {
	seen := map[float64]int{}
	protocol := node.Protocol{Name: "weighs", Weights: true, Plan: func(*node.Plan) {}}
	protocol.Premise = func(g *graph.Graph, _ node.Params) error {
		for _, weight := range csr.Of(g).Weights {
			seen[weight]++
		}
		return nil
	}
	actortest.Suite{Graphs: actortest.Graphs()[3:4], Seeds: 1}.Run(t, protocol)
	if len(seen) != 5 {
		t.Errorf("the weights are %v", seen)
	}
}
