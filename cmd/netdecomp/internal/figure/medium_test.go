package figure

import (
	"testing"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/network/networktest"
	"github.com/netdecomp/netdecomp/node"
)

func TestEachMediumIsDrawn(t *testing.T) {
	nearby := networktest.Calling(node.Nearby, 1)
	for _, c := range []struct {
		graph    string
		protocol node.Protocol
		args     node.Args
		round    int
		want     map[string]int
	}{
		{"path,n=4", networktest.Calling(node.Radio, 1, 3, 4), nil, 1, map[string]int{"transmits": 3, "collision": 1, "unheard": 4, "lost": 0}},
		{"path,n=4", networktest.Calling(node.ByID, 1), nil, 2, map[string]int{"arc": 3, "message-head": 3, "edge": 3}},
		{"clique,n=4", nearby, networktest.Contacts, 1, map[string]int{"edge": 2, "message": 2}},
		{"clique,n=4", nearby, networktest.Contacts, 2, map[string]int{"edge": 0, "message": 0}},
		{"clique,n=4", nearby, networktest.Contacts, 0, map[string]int{"edge": 4}},
	} {
		recorded := networktest.Record(t, c.graph, c.protocol, c.args)
		p := draw(t, recorded, Options{Round: c.round})
		for class, want := range c.want {
			if got := p.count(class); got != want {
				t.Errorf("%v, round %d: %d of the class %s, want %d", c.protocol.Medium, c.round, got, class, want)
			}
		}
	}
}

func TestMovingVerticesAreJoinedAsTheirMessagesGo(t *testing.T) {
	recorded := networktest.Record(t, "empty,n=8", networktest.Calling(node.Nearby, 1, 2, 3, 4, 5, 6, 7, 8), networktest.Moving)
	for round := 1; round <= networktest.Rounds; round++ {
		p := draw(t, recorded, Options{Round: round})
		if p.count("edge") == 0 || p.count("message") != 2*p.count("edge") {
			t.Errorf("round %d has %d edges and %d messages", round, p.count("edge"), p.count("message"))
		}
	}
}
