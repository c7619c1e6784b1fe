package viewer

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/network/networktest"
	"github.com/netdecomp/netdecomp/node"
)

func pageOf(t *testing.T, spec string, protocol node.Protocol, args node.Args, options Options) *Page {
	t.Helper()
	recorded := networktest.Record(t, spec, protocol, args)
	page, err := New(recorded, options)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestFramesHaveThePlacesAndPairsThatTheVerticesSaw(t *testing.T) {
	const n = 20
	var places [networktest.Rounds + 1][2 * n]float64
	var degrees [networktest.Rounds + 1][n]int
	watching := node.Protocol{Name: "watching", Medium: node.Nearby, Plan: func(p *node.Plan) {
		p.Stage("only", networktest.Rounds, func(ctx *node.Context, _ []node.Message) {
			if v, round := ctx.ID()-1, ctx.Round(); round < networktest.Rounds {
				x, y := ctx.Position()
				places[round+1][2*v], places[round+1][2*v+1], degrees[round+1][v] = x, 1-y, ctx.Degree()
				ctx.WakeAt(round + 1)
			}
		})
	}}
	frames := pageOf(t, "empty,n=20", watching, networktest.Moving, Options{FirstRound: 2}).data.Frames
	if len(frames) != networktest.Rounds-1 {
		t.Fatalf("got %d frames", len(frames))
	}
	for _, f := range frames {
		var got [n]int
		for _, v := range f.Pairs {
			got[v]++
		}
		near := func(drawn int16, seen float64) bool { return math.Abs(float64(drawn)-seen*placeScale) < 1 }
		if got != degrees[f.Round] || !slices.EqualFunc(f.Places, places[f.Round][:], near) {
			t.Errorf("got %+v, want the degrees %v and the places %v", f, degrees[f.Round], places[f.Round])
		}
	}
}

func TestContactsAreInTheFramesAndNotInTheParameters(t *testing.T) {
	page := pageOf(t, "empty,n=4", networktest.Calling(node.Nearby), networktest.Contacts, Options{})
	var rounds []int
	for _, f := range page.data.Frames {
		rounds = append(rounds, f.Round)
	}
	if _, listed := page.data.Args["contacts"]; listed || !slices.Equal(rounds, []int{1, 3, 4}) || page.trace.Args["contacts"] == "" {
		t.Errorf("got the rounds %v and the parameters %v", rounds, page.data.Args)
	}
}

func TestALongMovementIsCutShortAndSaysSo(t *testing.T) {
	page := pageOf(t, "empty,n=20", networktest.Calling(node.Nearby), networktest.Moving, Options{LastRound: 1})
	page.sightings = mostSightings - 1
	page.addAwaited(networktest.Rounds)
	if len(page.data.Frames) != 2 || len(page.limits) != 1 || !strings.Contains(page.limits[0], "ends before round 3") {
		t.Errorf("got %d frames and the limits %q", len(page.data.Frames), page.limits)
	}
}

func TestALargeRunByIDIsDrawnAroundAVertexWithItsPartners(t *testing.T) {
	page := pageOf(t, "empty,n=12001", node.Protocol{Name: "two calls", Medium: node.ByID, Plan: func(p *node.Plan) {
		call := node.NewKind("call")
		p.Stage("only", 1, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() == 0 && ctx.ID() < 300 && ctx.ID()%100 == 0 {
				ctx.SendTo(ctx.ID()+100, call)
			}
		})
	}}, nil, Options{Vertex: "200"})
	if want := []string{"200", "100", "300"}; !slices.Equal(page.data.Names, want) || len(page.data.Events) != 2*eventWidth {
		t.Errorf("got the vertices %v and the events %v", page.data.Names, page.data.Events)
	}
}
