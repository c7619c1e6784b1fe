package faults

import (
	"errors"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// The events of betrayal.
const (
	Traitor Event = "traitor" // the vertex is one for the whole run, and checks pass over it
	Forge   Event = "forge"   // what the traitor Vertex sends to Other has a Value in its Field
)

// The notes of betrayal. A trace holds a forged message as it was sent, and the note has the value that it replaced.
var (
	TraitorNote = &Note{Name: "fault:traitor", Event: Traitor, Words: "%s is a traitor", Census: "traitors"}
	ForgedNote  = &Note{Name: "fault:forged", Fields: []string{"@to", "place", "field", "truth"}, Census: "messages that a traitor forged"}
)

// BySilence loses a message that chance has a traitor keep back.
var BySilence = &Loss{Code: 5, Name: "silence", Words: "kept back by a traitor", Census: "messages that a traitor kept back"}

var traitorKind = Kind{
	OnCopies: true,
	Flags:    []Flag{{Name: "byzantine", Type: Count, Doc: "vertices that are traitors: they keep silent, or tell different neighbours different things"}},
	Rules: []Rule{
		{Event: Traitor, Of: OfVertex},
		{Event: Forge, Of: OfMessage, Spans: true, Sets: true, Strike: func(fate Fate, _ int) Fate { return fate }},
	},
	Notes:  []*Note{TraitorNote, ForgedNote},
	Losses: []*Loss{BySilence},
	Draw: func(s Settings) Drawing {
		if s.number("byzantine") == 0 {
			return nil
		}
		return drawTraitors
	},
	Refuse: refuseTraitors,
}

func drawTraitors(p *Plan, run Rehearsal) (incidents []Incident) {
	draw, chosen := traitorStream.sequence(p.Seed), map[int]bool{}
	for len(chosen) < int(p.number("byzantine")) {
		id := 1 + draw.IntN(run.Graph.Order())
		if !chosen[id] {
			chosen[id] = true
			incidents = append(incidents, Incident{Row: Row{Round: 1, Event: Traitor, Vertex: id}})
		}
	}
	return incidents
}

func refuseTraitors(p *Plan, g *graph.Graph) error {
	count, traitors := p.number("byzantine"), map[int]bool{}
	for _, r := range pick(p.Given, func(e Event) bool { return e == Traitor }) {
		if r.Round != 1 {
			return &ScenarioError{Err: fmt.Errorf("vertex %s is a traitor from round %d, and one is so for the whole run: write 1", g.Name(r.Vertex-1), r.Round)}
		}
		traitors[r.Vertex] = true
	}
	for _, r := range pick(p.Given, func(e Event) bool { return e == Forge }) {
		if !traitors[r.Vertex] {
			return &ScenarioError{Err: fmt.Errorf("vertex %s forges a message, and has no row that makes it a traitor", g.Name(r.Vertex-1))}
		}
	}
	switch {
	case count > float64(g.Order()):
		return fmt.Errorf("--byzantine must be at most the %d vertices of the graph, not %s", g.Order(), p.Values["byzantine"])
	case p.Synchronized() && count+float64(len(traitors)) > 0:
		return errors.New("--synchronizer alpha cannot go with traitors: one could stop or skip everyone's rounds")
	}
	return nil
}

// Traitors returns their indices in ascending order. The plan may be nil.
func (p *Plan) Traitors() (traitors []int32) {
	if p == nil {
		return nil
	}
	for _, r := range pick(p.Marks, func(e Event) bool { return e == Traitor }) {
		traitors = append(traitors, int32(r.Vertex-1))
	}
	slices.Sort(traitors)
	return slices.Compact(traitors)
}
