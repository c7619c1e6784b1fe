// Package watch holds what a protocol wants watched: its series, invariants and other properties. Watching is
// outside the model. It reads a copy of the declared variables, and nothing that it reads reaches a handler.
package watch

// Fold says how the shares of a measure make one number.
type Fold uint8

// The folds. All pass over a share that is NaN, and the least or greatest of none is NaN.
const (
	Sum Fold = iota
	Least
	Greatest
)

// Measure is a number that is folded from a share of each vertex.
type Measure struct {
	Fold  Fold
	Share func(Seen) float64
}

// Condition is something that holds or not after a round. Just one of its three forms is set.
type Condition struct {
	Measure   *Measure // it is within the bounds
	Low, High float64

	OfEdge func(u, v Seen) bool // holds for each edge

	OfAll func(all []Seen) (culprits []Seen) // finds none
}

// Tense says when a condition must hold.
type Tense uint8

// The tenses.
const (
	Always     Tense = iota // after every round
	Eventually              // after some round and all later ones
	Sometimes               // after some round of some run
)

// Property is a condition with a name.
type Property struct {
	Name  string
	Tense Tense
	Condition
}

// Series is a measure with a name.
type Series struct {
	Name string
	*Measure
}

// List is all that one protocol wants watched.
type List struct {
	Series     []Series
	Properties []Property
}

// Empty reports whether there is nothing to watch.
func (l *List) Empty() bool { return len(l.Series)+len(l.Properties) == 0 }

// Names returns those of the properties with a tense.
func (l *List) Names(tense Tense) (names []string) {
	for _, p := range l.Properties {
		if p.Tense == tense {
			names = append(names, p.Name)
		}
	}
	return names
}
