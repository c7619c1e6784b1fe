package faults

import (
	"errors"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Corrupt gives the declared variable Field of a vertex a Value before its step. It wakes the vertex, even one that has halted.
const Corrupt Event = "corrupt"

// CorruptNote records that, and the notes of the variables say what changed.
var CorruptNote = &Note{Name: "fault:corrupt", Event: Corrupt, Words: "%s is corrupted", Census: "times that a vertex was corrupted"}

var corruptKind = Kind{
	Flags: []Flag{{Name: "corrupt", Type: Switch, Doc: "outputs and declared variables start with arbitrary values"}},
	Rules: []Rule{{Event: Corrupt, Of: OfVertex, Sets: true}},
	Notes: []*Note{CorruptNote},
	Draw: func(s Settings) Drawing {
		if s.Values["corrupt"] != "true" {
			return nil
		}
		return drawCorruption
	},
	Refuse: refuseCorruption,
}

func drawCorruption(p *Plan, run Rehearsal) (incidents []Incident) {
	draw := corruptStream.sequence(p.Seed)
	for id := 1; id <= run.Graph.Order(); id++ {
		for _, variable := range p.Variables {
			incidents = append(incidents, Incident{Row: Corruption(id, variable, variable.draw(draw))})
		}
	}
	return incidents
}

// Corruption returns the row that gives a variable a value at the start of a run.
func Corruption(id int, variable Domain, value int) Row {
	return Row{Round: 1, Event: Corrupt, Vertex: id, Field: variable.Name, Value: ValueOf(variable.Sort, value)}
}

func refuseCorruption(p *Plan, _ *graph.Graph) error {
	if p.Values["corrupt"] == "true" && p.Variables == nil {
		return errors.New("--corrupt has nothing to change: the protocol has no output and declares no variable")
	}
	for _, r := range pick(p.Given, func(e Event) bool { return e == Corrupt }) {
		if _, err := p.upsetOf(r); err != nil {
			return &ScenarioError{Err: err}
		}
	}
	return nil
}

// Upset is a value for the variable at a position among the declared ones.
type Upset struct{ Column, Value int }

func (p *Plan) upsetOf(r Row) (Upset, error) {
	var names []string
	for _, variable := range p.Variables {
		names = append(names, variable.Name)
	}
	column := slices.Index(names, r.Field)
	if column < 0 {
		return Upset{}, fmt.Errorf("the protocol declares no variable %q to corrupt%s", r.Field, suggest.Hint(r.Field, slices.Values(names)))
	}
	value, fits := r.Value.As(p.Variables[column].Sort)
	if !fits {
		return Upset{}, fmt.Errorf("the variable %q cannot hold %.40q", r.Field, r.Value.Text)
	}
	return Upset{column, value}, nil
}

// UpsetOf returns what one of the plan's Marks does, if it corrupts.
func (p *Plan) UpsetOf(r Row) (Upset, bool) {
	if r.Event != Corrupt {
		return Upset{}, false
	}
	upset, err := p.upsetOf(r)
	return upset, err == nil
}
