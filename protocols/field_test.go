package protocols_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/elkinneiman"
	"github.com/netdecomp/netdecomp/protocols/internal/testkit"
	"github.com/netdecomp/netdecomp/protocols/linialsaks"
	"github.com/netdecomp/netdecomp/protocols/luby"
	"github.com/netdecomp/netdecomp/protocols/matching"
	"github.com/netdecomp/netdecomp/protocols/mis"
	"github.com/netdecomp/netdecomp/protocols/rozhonghaffari"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

var rivals = []node.Protocol{linialsaks.Protocol, elkinneiman.Protocol, rozhonghaffari.Protocol}

func TestTheFieldIsValidAndDeterministic(t *testing.T) {
	for _, protocol := range append([]node.Protocol{luby.Protocol, mis.Protocol, matching.Protocol}, rivals...) {
		actortest.Suite{Seeds: 1}.Run(t, protocol)
		for seed := range 40 {
			actortest.Run(t, testkit.Random(seed, 120), protocol, fmt.Sprintf("seed=%d profile=%s", seed, []string{"tight", "paper"}[seed%2]))
		}
	}
}

func TestRivalsKeepTheirSchedulesAndLabelsWithinCongest(t *testing.T) {
	g := actortest.Generate(t, "geometric,n=600,radius=0.06")
	for _, protocol := range append([]node.Protocol{luby.Protocol}, rivals...) {
		result := actortest.Run(t, g, protocol, "profile=paper bandwidth=256 model=congest")
		if result.Cost.OvertimeRounds > 0 || slices.ContainsFunc(result.Checks, func(c node.Check) bool { return !c.OK }) {
			t.Errorf("%s: %+v, %+v", protocol.Name, result.Cost.Usage, result.Checks)
		}
	}
}

func TestRozhonGhaffariLabelsHalfOfWhatIsLeftWhateverTheSeed(t *testing.T) {
	for seed := range 20 {
		g := testkit.Random(seed, 300)
		labels := actortest.Run(t, g, rozhonghaffari.Protocol, "").Column("label")
		if !slices.Equal(labels, actortest.Run(t, g, rozhonghaffari.Protocol, "seed=9 profile=paper").Column("label")) {
			t.Errorf("graph %d: the seed or the schedule matters", seed)
		}
		for label := 1; len(labels) > 0; label++ {
			before := len(labels)
			labels = slices.DeleteFunc(labels, func(l int) bool { return l == label })
			if 2*len(labels) > before {
				t.Fatalf("graph %d: label %d left %d of %d", seed, label, len(labels), before)
			}
		}
	}
}

func TestWrongMatchingsAreCaught(t *testing.T) {
	g := actortest.Generate(t, "path,n=4")
	for _, edges := range [][][2]int32{{{0, 1}}, {{0, 1}, {1, 2}}, {{0, 3}, {1, 2}}} {
		if report := verify.MaximalMatching(g, node.Params{}, &node.Outputs{Edges: edges}); report.Valid() {
			t.Errorf("%v passed", edges)
		}
	}
}
