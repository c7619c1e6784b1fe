package trace

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/cause"
)

// bookKind tells apart the notes by which the runtime keeps its books.
type bookKind uint8

const (
	notBook bookKind = iota
	haltBook
	edgeBook
	affirmedBook
	becauseBook
	sendsBook
)

// bookKinds has the keys of Trace.kinds.
var bookKinds = map[string]bookKind{
	"runtime:halt\x00":                               haltBook,
	"runtime:edge\x00port\x00listed":                 edgeBook,
	"runtime:affirmed\x00column\x00value":            affirmedBook,
	"runtime:because\x00cause...":                    becauseBook,
	"runtime:sends\x00broadcast\x00send\x00cause...": sendsBook,
}

func (q Query) wantsBooks() bool {
	return q.Bookkeeping || slices.ContainsFunc(q.Kinds, func(name string) bool { return strings.HasPrefix(name, "runtime") })
}

// Bookkeeping reports whether the event is the runtime's note of a halt, an edge output or a cause.
// Only a query that asks for these yields them, and a trace of format 1 has none.
func (e *Event) Bookkeeping() bool { return len(e.To) == 0 && e.Kind.book != notBook }

// Halt reports whether the event is the note that the vertex From halted for the rest of the stage.
// Under a synchroniser it is the protocol that halts, and the synchroniser goes on.
func (e *Event) Halt() bool { return len(e.To) == 0 && e.Kind.book == haltBook }

// EdgeOutput reports whether the event is the note that the vertex From added its edge to a neighbour
// to its output, or removed it. An edge is in the result while either end lists it.
func (e *Event) EdgeOutput() (neighbor int, added, changed bool) {
	if len(e.To) != 0 || e.Kind.book != edgeBook {
		return 0, false, false
	}
	return e.far, e.Values[1] != 0, true
}

// Output reports whether the event is the note by which the runtime records that an output or a
// declared variable changed, and which one. The event's only value is the new one.
func (e *Event) Output() (column string, changed bool) {
	if len(e.To) != 0 || e.Kind.Name != "output" && !e.Kind.variable || len(e.Kind.Fields) != 1 || e.Kind.Fields[0].List {
		return "", false
	}
	return e.Kind.Fields[0].Name, true
}

// claim is the cause that a note gives.
type claim struct {
	kind  cause.Kind
	from  int32
	place int32 // how many more came from that sender in that round
	round int   // of its arrival
}

// claim reads the fields of a cause in a note.
func (t *Trace) claim(e *Event, fields []int) claim {
	c := cause.Read(fields, cause.Moment{Stage: e.Stage, Round: e.Round - t.Stages[e.Stage].First})
	neighbors := t.file.Links.Of(e.From)
	switch {
	case c.Kind == cause.Unnamed || c.Kind == cause.Unprompted:
		return claim{kind: c.Kind}
	case uint(c.Port) >= uint(len(neighbors)) || uint(c.Stage) > uint(e.Stage):
		return claim{}
	}
	return claim{kind: c.Kind, from: neighbors[c.Port], place: c.Place, round: min(e.Round, t.Stages[c.Stage].First+c.Round)}
}
