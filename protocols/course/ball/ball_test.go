package ball_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course/ball"
)

func TestSuite(t *testing.T) { actortest.Suite{Seeds: 1}.Run(t, ball.Protocol) }

func TestVerifierKnowsTheSizes(t *testing.T) {
	g := actortest.Generate(t, "path,n=4")
	params, err := ball.Protocol.Bind(actortest.Args("radius=2"), node.NetworkOf(g))
	if err != nil {
		t.Fatal(err)
	}
	for seen, want := range map[[4]int]bool{{3, 4, 4, 3}: true, {3, 4, 4, 4}: false, {2, 4, 4, 3}: false} {
		report := ball.Protocol.Verify(g, params, &node.Outputs{Columns: []node.Column{{Name: "seen", Values: seen[:]}}})
		if report.Valid() != want {
			t.Errorf("%v: valid is %v", seen, !want)
		}
	}
}
