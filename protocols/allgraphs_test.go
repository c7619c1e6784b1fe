package protocols_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/protocols"
)

var soakVertices = flag.Int("soak.vertices", 4, "the most vertices of a graph in TestAllSmallGraphs")

// TestAllSmallGraphs runs each protocol of the paper in both profiles, once on every graph with every order of IDs.
// "make soak" takes it to six vertices.
func TestAllSmallGraphs(t *testing.T) {
	ofThePaper, graphs := []string{"Building blocks", "Decompositions", "Applications"}, 0
	for n := 1; n <= *soakVertices; n++ {
		graphs += 1 << (n * (n - 1) / 2)
	}
	for _, protocol := range protocols.All() {
		if !slices.Contains(ofThePaper, protocol.Family) {
			continue
		}
		for _, profile := range []string{"tight", "paper"} {
			t.Run(protocol.Name+"/"+profile, func(t *testing.T) {
				search := actortest.Search{Spec: fmt.Sprintf("all,n=%d", *soakVertices), Args: fmt.Sprintf("profile=%s seed=%d", profile, *soakSeed), Runs: 1}
				census := search.Verify(t, protocol).Census
				if census.Searched+census.PassedOver != graphs {
					t.Errorf("of %d graphs: %+v", graphs, census)
				}
				t.Logf("%d graphs, and %d that break its premise", census.Searched, census.PassedOver)
			})
		}
	}
}
