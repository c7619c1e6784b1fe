package trace

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"reflect"
	"slices"

	"github.com/netdecomp/netdecomp/actor"
)

// Diff returns "" if two traces hold the same messages, notes, outputs and cost. Otherwise it says
// where they first part, calling them A and B. If one is cut short, it compares the rounds that
// both have, and that counts as a difference unless the other ends there too.
func Diff(a, b *Trace) (string, error) {
	difference, err := diffEvents(a, b, true)
	switch {
	case err != nil || difference != "":
		return difference, err
	case a.Unfinished == "" && b.Unfinished == "":
		return diffResults(a, b)
	case a.Unfinished == "" || b.Unfinished == "" || a.Rounds != b.Rounds:
		return fmt.Sprintf("The runs agree up to round %d, after which one trace is cut short.", sharedRounds(a, b)), nil
	}
	return "", nil
}

func sharedRounds(a, b *Trace) int {
	rounds := math.MaxInt
	for _, t := range []*Trace{a, b} {
		if t.Unfinished != "" {
			rounds = min(rounds, t.Rounds)
		}
	}
	return rounds
}

// diffEvents names the first message that differs or, if all agree, the first note.
func diffEvents(a, b *Trace, notes bool) (string, error) {
	query := Query{TraceFilter: actor.TraceFilter{LastRound: sharedRounds(a, b)}}
	if query.LastRound == 0 {
		return "", nil
	}
	nextA, stopA := iter.Pull2(a.singles(query, notes))
	defer stopA()
	nextB, stopB := iter.Pull2(b.singles(query, notes))
	defer stopB()
	same := newComparison(a, b)
	for {
		x, errA, _ := nextA()
		y, errB, _ := nextB()
		if err := cmp.Or(errA, errB); err != nil || (x == nil && y == nil) {
			return "", err
		}
		if x != nil && y != nil && same.events(x, y) {
			continue
		}
		round := math.MaxInt
		for _, e := range []*Event{x, y} {
			if e != nil {
				round = min(round, e.Round)
			}
		}
		if notes && ((x != nil && len(x.To) == 0) || (y != nil && len(y.To) == 0)) {
			if difference, err := diffEvents(a, b, false); err != nil || difference != "" {
				return difference, err
			}
		}
		return fmt.Sprintf("The runs part in round %d.\n  A: %s\n  B: %s", round, a.next(x), b.next(y)), nil
	}
}

func (t *Trace) next(e *Event) string {
	if e == nil {
		return "nothing more"
	}
	return t.line(e) + "  [stage " + t.Stages[e.Stage].Name + "]"
}

// comparison matches the events of two traces, whose graphs may differ: vertices go by their names.
type comparison struct {
	a, b  *Trace
	twins []int // by vertex of a: that of b, or -1
}

func newComparison(a, b *Trace) comparison {
	c := comparison{a, b, make([]int, a.Graph.Order())}
	for v := range c.twins {
		if twin, known := b.Graph.Index(a.Graph.Name(v)); known {
			c.twins[v] = twin
		} else {
			c.twins[v] = -1
		}
	}
	return c
}

func (c comparison) events(x, y *Event) bool {
	return x.Round == y.Round && c.twins[x.From] == y.From && x.Kind.Name == y.Kind.Name && slices.Equal(x.Values, y.Values) &&
		slices.EqualFunc(x.To, y.To, func(u, v int32) bool { return c.twins[u] == int(v) }) && x.Fate(0) == y.Fate(0) &&
		c.a.Stages[x.Stage].Name == c.b.Stages[y.Stage].Name
}

func diffResults(a, b *Trace) (string, error) {
	x, errA := a.Outputs()
	y, errB := b.Outputs()
	if err := cmp.Or(errA, errB); err != nil {
		return "", err
	}
	const agree = "The recorded events agree in every round, but "
	switch {
	case a.Graph.SHA256() != b.Graph.SHA256():
		return agree + "the graphs differ.", nil
	case !reflect.DeepEqual(a.Columns, b.Columns) || x == nil || y == nil:
		return agree + "the runs have different outputs.", nil
	}
	for i, column := range x.Columns {
		for v, value := range column.Values {
			if other := y.Columns[i].Values[v]; other != value {
				return fmt.Sprintf("%sthe %s of vertex %s is %s in A and %s in B.", agree, column.Name, a.name(v), a.cell(column, value), b.cell(column, other)), nil
			}
		}
	}
	switch {
	case !slices.Equal(x.Edges, y.Edges):
		return agree + "the edges of the results differ.", nil
	case !slices.Equal(x.Crashed, y.Crashed):
		return agree + "different vertices crashed.", nil
	case !slices.Equal(x.Traitors, y.Traitors):
		return agree + "different vertices were traitors.", nil
	case a.Cost.Usage != b.Cost.Usage:
		return fmt.Sprintf("%sthe costs differ.\n  A: %+v\n  B: %+v", agree, a.Cost.Usage, b.Cost.Usage), nil
	}
	return "", nil
}
