package stress

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node/graph"
)

// record makes a run with a trace.
func (s *search) record(ctx context.Context, a attempt) (outcome, *trace.Trace, error) {
	var file bytes.Buffer
	a.trace = &file
	played := s.try(ctx, a)
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	return played, recorded, err
}

// transcribe makes a run again, and writes out its faults.
func (s *search) transcribe(ctx context.Context, a attempt) (script, error) {
	played, recorded, err := s.record(ctx, a)
	if err != nil {
		return script{}, err
	}
	c := script{args: s.without(a.args, faults.FlagNames()...), names: recorded.Graph, minDelay: 1}
	if played.faults == nil {
		return c, nil
	}
	c.minDelay = played.faults.Delays().Least
	maps.Copy(c.args, played.faults.Backdrop())

	w := newScribe(played.faults, c.names.Order())
	if err := eachMessage(recorded, w.read); err != nil {
		return c, err
	}
	c.rows = w.finish(c.names, min(played.rounds+2, s.MaxRounds+1)) // a trace lacks the round in which a handler failed
	return c, nil
}

// scribe collects the rows of a run. The trace tells which messages there were, and the oracle what
// chance did to each.
type scribe struct {
	*faults.Oracle

	chosen  []row
	dropped map[faults.Message]bool // with no place: the edges and rounds in which a row lost a message
	lies    map[int][]faults.Row    // by traitor
}

func newScribe(plan *faults.Plan, n int) *scribe {
	return &scribe{Oracle: faults.NewOracle(plan, n), dropped: map[faults.Message]bool{}, lies: map[int][]faults.Row{}}
}

// eachMessage calls visit for each message of a trace, on each edge.
func eachMessage(t *trace.Trace, visit func(faults.Message, *trace.Event, trace.Fate)) error {
	var step faults.Message
	stage, sent := 0, map[int32]int{} // the step's messages so far, by receiver
	for e, err := range t.Events(trace.Query{}) {
		if err != nil {
			return err
		}
		if now := (faults.Message{Round: e.Round, From: e.From + 1}); now != step || e.Stage != stage {
			step, stage = now, e.Stage
			clear(sent)
		}
		for i, to := range e.To {
			sent[to]++
			visit(faults.Message{Round: e.Round, From: e.From + 1, To: int(to) + 1, Place: sent[to]}, e, e.Fate(i))
		}
	}
	return nil
}

func (w *scribe) read(m faults.Message, e *trace.Event, fate trace.Fate) {
	switch fate.Lost {
	case faults.ByCut.Name: // other rows account for it
	case faults.ByDrop.Name:
		m.Place = 0
		w.dropped[m] = true
	case faults.BySilence.Name:
		w.lies[m.From] = append(w.lies[m.From], faults.Row{Round: m.Round, Event: faults.Drop, Vertex: m.From, Other: m.To, Place: m.Place})
	default:
		for _, chosen := range w.Chosen(m) {
			w.chosen = append(w.chosen, row{Row: chosen})
		}
		for at, value := range e.Values {
			if fate.Forged>>min(at, 63)&1 != 0 {
				w.lies[m.From] = append(w.lies[m.From], faults.ForgeRow(m, declaredFields(e.Kind), faults.Forgery{Field: at, Value: value}))
			}
		}
	}
}

// finish returns the rows of so many rounds. In a round the user's come last, since they overrule chance.
func (w *scribe) finish(g *graph.Graph, rounds int) []row {
	rows := w.chosen
	for i, incident := range w.Drawn {
		before := len(rows)
		for _, part := range incident.Parts {
			if part.Event != faults.Drop || w.dropped[faults.Message{Round: part.Round, From: part.Vertex, To: part.Other}] {
				rows = append(rows, row{Row: part, incident: i + 1, part: true})
			}
		}
		if len(rows) == before && incident.Round > rounds {
			continue
		}
		for _, own := range append([]faults.Row{incident.Row}, incident.Ends...) {
			rows = append(rows, row{Row: own, incident: i + 1})
		}
	}
	for _, traitor := range w.Traitors() {
		id := int(traitor) + 1
		incident := 1 + slices.IndexFunc(w.Drawn, func(i faults.Incident) bool { return i.Event == faults.Traitor && i.Vertex == id })
		for _, lie := range w.lies[id] {
			rows = append(rows, row{Row: lie, incident: incident, part: true})
		}
	}
	for _, flipped := range w.Flipped(g, rounds) {
		rows = append(rows, row{Row: flipped})
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.Vertex, b.Vertex), cmp.Compare(a.Other, b.Other)) })
	for _, given := range w.Given {
		rows = append(rows, row{Row: given, given: true})
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.Round, b.Round) })
	return rows
}

// declaredFields returns a kind's fields as its protocol gave them.
func declaredFields(kind *trace.Kind) (fields []string) {
	for _, field := range kind.Fields {
		switch {
		case field.Vertex:
			fields = append(fields, faults.ID.Prefix()+field.Name)
		case field.Real:
			fields = append(fields, faults.Real.Prefix()+field.Name)
		default:
			fields = append(fields, field.Name)
		}
	}
	return fields
}
