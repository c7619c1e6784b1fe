// Package faults decides what goes wrong in a run. All of it follows from the graph, the parameters and
// the seed, so each host can work out its own part.
//
// What can go wrong is a [Kind], in the list [Kinds]. Who decides is kept apart from that: every choice is a
// [Row], whether chance drew it, a scenario lists it or a search proposes it, and a kind acts on its rows
// without knowing which.
//
// A row strikes messages and changes their [Fate], or holds a vertex or an edge down, or marks a vertex. The
// runtime knows only those, so a new kind is a file here and an entry in the list.
package faults

import (
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Kinds lists all that can go wrong. Flags, scenarios and summaries have this order.
var Kinds = []*Kind{&dropKind, &duplicateKind, &delayKind, &crashKind, &restartKind, &churnKind, &cutKind, &partitionKind, &contactKind,
	&traitorKind, &corruptKind}

// Kind is one thing that can go wrong. Any field may be left out.
type Kind struct {
	Flags  []Flag  // that leave it to chance
	Rules  []Rule  // of its rows
	Notes  []*Note // by which a trace records it
	Losses []*Loss // the ways in which it loses a message

	// OnEdges says that the kind needs messages to cross the graph's edges, and OnCopies that it needs each
	// receiver's copy of a broadcast to have a time and a content of its own.
	OnEdges, OnCopies bool

	// Chance returns what decides whether a message gets a row of the kind's first rule, or nil if none does.
	Chance func(Settings) Odds

	// Draw returns what chooses the kind's rows before a run, or nil if none are to be.
	Draw func(Settings) Drawing

	// Timed says that Draw needs the length of the run, and can aim at its moments.
	Timed bool

	// Flips returns what takes edges down and brings them back as a run goes on, or nil if nothing does.
	Flips func(Settings) Flipping

	// Holds turns the kind's rows, in the order of their rounds, into the changes that they would make alone.
	Holds func(rows []Row, g *graph.Graph) []Change

	// Bars stands in for Holds where messages are addressed, and there are no edges to hold down.
	Bars func(rows []Row) Barrier

	// Refuse returns an error if the plan makes no sense for the kind.
	Refuse func(p *Plan, g *graph.Graph) error

	// Stretch raises a generous limit on the rounds of a run, which takes calm rounds without faults.
	Stretch func(p *Plan, limit, calm float64) float64
}

// Event is the word for a row in a scenario.
type Event string

// Rule says what the rows of one event look like.
type Rule struct {
	Event Event
	Of    Subject
	Spans bool // it takes a span of rounds
	Sets  bool // it has a field and a value
	Takes Need // whether it has a number of rounds

	// Strike returns the fate of a message that a row hits. Only a rule that is OfMessage has it.
	Strike func(fate Fate, takes int) Fate
}

// Subject is what the columns vertex and other of a row name.
type Subject uint8

// The subjects.
const (
	OfNetwork Subject = iota // nothing
	OfVertex
	OfSide // a vertex, and any name for a side
	OfEdge
	OfMessage // its sender and its receiver
)

// Need says whether a row has a value in a column.
type Need uint8

// The needs.
const (
	Never Need = iota
	Maybe      // and else it is 1
	Always
)

// Rule returns the event's rule, or nil if there is no such event.
func (e Event) Rule() *Rule {
	for _, kind := range Kinds {
		if rule := kind.rule(e); rule != nil {
			return rule
		}
	}
	return nil
}

func (k *Kind) rule(e Event) *Rule {
	at := slices.IndexFunc(k.Rules, func(r Rule) bool { return r.Event == e })
	if at < 0 {
		return nil
	}
	return &k.Rules[at]
}

// collect joins one list of each kind.
func collect[T any](list func(*Kind) []T) (all []T) {
	for _, kind := range Kinds {
		all = append(all, list(kind)...)
	}
	return all
}
