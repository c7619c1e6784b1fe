package faults

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// The events of a vertex.
const (
	Crash   Event = "crash"   // it takes no step
	Recover Event = "recover" // ends all its crashes so far, and it starts again with fresh state
)

// The notes of a vertex that goes down or comes back.
var (
	CrashNote   = &Note{Name: "fault:crash", Event: Crash, Words: "%s has crashed", Census: "crashes"}
	RecoverNote = &Note{Name: "fault:recover", Event: Recover, Words: "%s recovers, with fresh state", Census: "recoveries"}
)

// ByCrash loses a message whose receiver is down when it comes.
var ByCrash = &Loss{Code: 4, Name: "crash", Words: "lost, the receiver is down", Census: "messages lost at a receiver that was down"}

var crashKind = Kind{
	Flags:  []Flag{{Name: "crashes", Type: Count, Doc: "vertices that stop for good, each at a random point, even in the middle of a broadcast"}},
	Rules:  []Rule{{Event: Crash, Of: OfVertex, Spans: true}, {Event: Recover, Of: OfVertex}},
	Notes:  []*Note{CrashNote, RecoverNote},
	Losses: []*Loss{ByCrash},
	Draw:   drawCrashes,
	Timed:  true,
	Holds:  func(rows []Row, _ *graph.Graph) []Change { return hold(rows, Recover) },
	Refuse: refuseCrashes,
}

func drawCrashes(s Settings) Drawing {
	count := int(s.number("crashes"))
	if count == 0 {
		return nil
	}
	return func(_ *Plan, run Rehearsal) (crashes []Incident) {
		draw, chosen := crashStream.sequence(s.Seed), map[int]bool{}
		for len(chosen) < count {
			id := 1 + draw.IntN(run.Graph.Order())
			if chosen[id] {
				continue
			}
			crash := run.crash(id, draw)
			chosen[crash.Vertex] = true
			run.Moments = slices.DeleteFunc(slices.Clone(run.Moments), func(m Moment) bool { return m.Vertex == crash.Vertex })
			crashes = append(crashes, crash)
		}
		return crashes
	}
}

// crash draws one of the vertex with an ID at a random point or, if the run has moments, one just after any of those.
func (run Rehearsal) crash(id int, draw *rand.Rand) Incident {
	last, whole := 1+draw.IntN(max(1, run.Rounds)), false
	if len(run.Moments) > 0 {
		m := run.Moments[draw.IntN(len(run.Moments))]
		id, last, whole = m.Vertex, m.Round, draw.IntN(2) == 0
	}
	crash := Incident{Row: Row{Round: min(last, run.Rounds) + 1, Event: Crash, Vertex: id}}
	if !whole {
		crash.Parts = cutShort(run.Graph, id-1, last, draw)
	}
	return crash
}

// cutShort returns the drops by which a vertex reaches only some of its neighbours in its last round.
func cutShort(g *graph.Graph, v, round int, draw *rand.Rand) (drops []Row) {
	missed := slices.Clone(g.Neighbors(v))
	draw.Shuffle(len(missed), func(i, j int) { missed[i], missed[j] = missed[j], missed[i] })
	for _, u := range missed[:draw.IntN(len(missed)+1)] {
		drops = append(drops, Row{Round: round, Event: Drop, Vertex: v + 1, Other: int(u) + 1})
	}
	return drops
}

func refuseCrashes(p *Plan, g *graph.Graph) error {
	count := p.number("crashes")
	switch {
	case count > float64(g.Order()):
		return fmt.Errorf("--crashes must be at most the %d vertices of the graph, not %s", g.Order(), p.Values["crashes"])
	case p.Synchronized() && (count > 0 || slices.ContainsFunc(p.Given, func(r Row) bool { return r.Event == Crash })):
		return errors.New("--synchronizer alpha cannot go with crashes: a vertex cannot tell a crashed neighbour from a slow one, and would wait for ever")
	}
	return nil
}

// Crashed returns the indices of the vertices that crash in a round up to the given one, in ascending order.
func (p *Plan) Crashed(round int) (crashed []int32) {
	for _, c := range p.Changes {
		if c.Down && !c.OfEdge() && c.Round <= round {
			crashed = append(crashed, int32(c.Vertex-1))
		}
	}
	slices.Sort(crashed)
	return slices.Compact(crashed)
}

// Revives reports whether a vertex may come back from a crash under some parameters.
func Revives(params Params) bool {
	return params.Model(ScenarioFlag) != "" || params.Model("restarts") != ""
}
