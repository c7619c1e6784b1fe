package stress

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// transcribe makes a run again, and writes out its faults.
func (s *search) transcribe(ctx context.Context, args node.Args) (script, error) {
	var file bytes.Buffer
	played := s.try(ctx, args, &file)
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		return script{}, err
	}
	c := script{args: s.without(args, faults.FlagNames()...), names: recorded.Graph, minDelay: 1}
	if played.faults == nil {
		return c, nil
	}
	c.minDelay = played.faults.Delays().Least
	maps.Copy(c.args, played.faults.Backdrop())

	w := newScribe(played.faults, c.names.Order())
	for event, err := range recorded.Events(trace.Query{}) {
		if err != nil {
			return c, err
		}
		w.read(event)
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
	last    faults.Message          // the sender and the round of the step that is being read
	stage   int
	sent    map[int32]int // the step's messages so far, by receiver
}

func newScribe(plan *faults.Plan, n int) *scribe {
	return &scribe{Oracle: faults.NewOracle(plan, n), dropped: map[faults.Message]bool{}, sent: map[int32]int{}}
}

// read takes the trace's events, in their order.
func (w *scribe) read(e *trace.Event) {
	m := faults.Message{Round: e.Round, From: e.From + 1}
	if m != w.last || e.Stage != w.stage {
		w.last, w.stage = m, e.Stage
		clear(w.sent)
	}
	for i, to := range e.To {
		w.sent[to]++
		m.To, m.Place = int(to)+1, 0
		lost := e.Fate(i).Lost
		if lost == faults.ByDrop.Name {
			w.dropped[m] = true
		}
		if lost == faults.ByDrop.Name || lost == faults.ByCut.Name {
			continue // other rows account for it
		}
		m.Place = w.sent[to]
		for _, chosen := range w.Chosen(m) {
			w.chosen = append(w.chosen, row{Row: chosen})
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
		if len(rows) > before || incident.Round <= rounds {
			rows = append(rows, row{Row: incident.Row, incident: i + 1})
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
