package trace

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// Event is a message or a note. Vertices are indices into the trace's graph.
type Event struct {
	// Round counts from 1. A message sent in one round is read in the next, unless [Event.Fate] says
	// otherwise, so a note made on reading the run's last messages has the round after the last.
	Round int
	Stage int // its position in Trace.Stages
	From  int

	// To holds the receivers in ascending order: all neighbours for a broadcast, and none for a note.
	// A broadcast by ID or on a changing network is an event for each receiver.
	To []int32

	Kind   *Kind
	Values []int // one for each of the kind's fields, and any number for a list
	Bits   int   // on each edge

	fates []Fate // by receiver; empty if all get it in the next round
	port  int    // the sender's, as in a record
	far   int    // for the note of an edge output, the neighbour
}

// Kind is a type of message or note. Within one trace, kinds may be compared with ==.
type Kind struct {
	Name   string
	Fields []Field

	fault    *faults.Note // the one that it is, or nil
	book     bookKind
	variable bool // it notes a change of a declared one
}

// Field is one part of a payload.
type Field struct {
	Name   string // unique within its kind
	Vertex bool   // its values are IDs
	Real   bool   // its values are for [node.UnpackReal]
	List   bool   // it is the last, and takes all the remaining values
}

// Query selects events. The zero Query selects all.
type Query struct {
	actor.TraceFilter

	// Kinds holds names of kinds, or parts of them between colons: "chose" selects "up:chose" too.
	// "fault:lost", "fault:delayed", "fault:duplicated" and "fault:forged" select the messages that met that fate.
	Kinds []string

	// Bookkeeping adds the notes for which [Event.Bookkeeping] holds. So does a name in Kinds that starts with "runtime".
	Bookkeeping bool

	fateNotes bool // yield the notes that fates are read from
}

func (q Query) selects(kind string) bool {
	return len(q.Kinds) == 0 || slices.ContainsFunc(q.Kinds, func(pattern string) bool { return tracefile.Named(kind, pattern, ":") })
}

func (t *Trace) kind(name string, fields []string) *Kind {
	key := name + "\x00" + strings.Join(fields, "\x00")
	if kind := t.kinds[key]; kind != nil {
		return kind
	}
	kind, seen := &Kind{Name: name}, map[string]int{}
	for i, declared := range fields {
		var f Field
		f.Name, f.Vertex = strings.CutPrefix(declared, "@")
		if !f.Vertex && t.file.Format > 1 { // format 1 has no reals
			f.Name, f.Real = strings.CutPrefix(declared, "~")
		}
		if i == len(fields)-1 {
			f.Name, f.List = strings.CutSuffix(f.Name, "...")
		}
		seen[f.Name]++
		if seen[f.Name] > 1 {
			f.Name = fmt.Sprint(f.Name, "_", seen[f.Name])
		}
		kind.Fields = append(kind.Fields, f)
	}
	if t.fated() {
		kind.fault = faults.FindNote(name, fields)
	}
	if t.file.Format > 1 {
		kind.book = bookKinds[key]
	}
	kind.variable = name == "variable" && len(kind.Fields) == 1 && slices.Contains(t.Variables, kind.Fields[0].Name)
	t.kinds[key] = kind
	return kind
}

// Events yields the selected events by round and vertex, each valid until the next. It reads only
// the part of the file that holds the query's rounds and stages. If a query names vertices, a
// message from any other has only those among its receivers. An error is the last thing yielded.
func (t *Trace) Events(query Query) iter.Seq2[*Event, error] {
	return func(yield func(*Event, error) bool) {
		c := cursor{Trace: t, query: query, filter: tracefile.Filter(query.TraceFilter), yield: yield}
		if err := c.run(); err != nil {
			yield(nil, node.Inputf("%w", err))
		}
	}
}

// singles is Events with one receiver a message, by round, sender and receiver. A vertex's notes,
// if they are wanted, come before its messages.
func (t *Trace) singles(query Query, notes bool) iter.Seq2[*Event, error] {
	return func(yield func(*Event, error) bool) {
		var step []Event
		var values []int
		var receivers []int32
		var fates []Fate
		flush := func() bool {
			slices.SortStableFunc(step, func(a, b Event) int { return slices.Compare(a.To, b.To) })
			for i := range step {
				if !yield(&step[i], nil) {
					return false
				}
			}
			step, values, receivers, fates = step[:0], values[:0], receivers[:0], fates[:0]
			return true
		}
		for e, err := range t.Events(query) {
			if len(step) > 0 && (err != nil || e.From != step[0].From || e.Round != step[0].Round || e.Stage != step[0].Stage) && !flush() {
				return
			}
			if err != nil {
				yield(nil, err)
				return
			}
			values, receivers = append(values, e.Values...), append(receivers, e.To...)
			single := *e
			single.Values, single.To, single.fates = values[len(values)-len(e.Values):], nil, nil
			if notes && len(e.To) == 0 {
				step = append(step, single)
			}
			for i := range e.To {
				at := len(receivers) - len(e.To) + i
				single.To = receivers[at : at+1]
				if len(e.fates) > 0 {
					fates = append(fates, e.fates[i])
					single.fates = fates[len(fates)-1:]
				}
				step = append(step, single)
			}
		}
		flush()
	}
}

func (e *Event) clone() Event {
	c := *e
	c.To, c.Values, c.fates = slices.Clone(e.To), slices.Clone(e.Values), slices.Clone(e.fates)
	return c
}

// of returns the values of field i.
func (e *Event) of(i int) []int {
	if e.Kind.Fields[i].List {
		return e.Values[i:]
	}
	return e.Values[i : i+1]
}
