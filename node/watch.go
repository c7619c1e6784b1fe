package node

import (
	"fmt"
	"math"
	"slices"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/watch"
)

// Seen is a vertex as it is seen from outside the model, after a round. [Var.Of] reads its declared variables.
// Traitors are never seen.
//
// A function that is given one must depend on nothing but the vertices that it is given, and may be called
// from several goroutines. It is called again only when a declared variable of theirs changes, or they crash or recover.
type Seen watch.Seen

// ID returns the vertex's ID.
func (s Seen) ID() int { return watch.Seen(s).Index() + 1 }

// Degree returns its number of edges.
func (s Seen) Degree() int { return watch.Seen(s).Mirror().Graph.Degree(s.ID() - 1) }

// Down reports whether it has crashed and not recovered. Its variables are then as it left them.
func (s Seen) Down() bool {
	down := watch.Seen(s).Mirror().Down
	return down != nil && down[s.ID()-1]
}

// Of returns the value that an output or a declared variable has at a vertex: see [Plan.Variable].
func (v *Var[T]) Of(s Seen) T {
	column := v.copies.Causes.Column()
	if column < 0 {
		panic("read a variable that is not declared: make it with Plan.Variable or Plan.Output")
	}
	return *(*T)(unsafe.Pointer(watch.Seen(s).Word(column))) // only an int or a float64 can be declared
}

// Measure is a number for the whole network, to which each vertex adds a share. A round costs it by the
// vertices that have changed.
type Measure struct{ inner *watch.Measure }

// Count is the number of vertices for which a test holds.
func Count(holds func(v Seen) bool) Measure {
	return Measure{&watch.Measure{Fold: watch.Sum, Share: func(s watch.Seen) float64 {
		if holds(Seen(s)) {
			return 1
		}
		return 0
	}}}
}

// Total is the sum of the shares. Like [Least] and [Greatest] it passes over those that are [Unset] or not finite.
func Total[T int | float64](share func(v Seen) T) Measure { return measure(watch.Sum, share) }

// Least is the least of the shares.
func Least[T int | float64](share func(v Seen) T) Measure { return measure(watch.Least, share) }

// Greatest is the greatest of the shares.
func Greatest[T int | float64](share func(v Seen) T) Measure { return measure(watch.Greatest, share) }

func measure[T int | float64](fold watch.Fold, share func(Seen) T) Measure {
	return Measure{&watch.Measure{Fold: fold, Share: func(s watch.Seen) float64 {
		x := float64(share(Seen(s)))
		if x == Unset || math.IsInf(x, 0) {
			return math.NaN()
		}
		return x
	}}}
}

// Condition is something that holds or not after a round.
type Condition struct{ inner watch.Condition }

// Between holds if the measure is from low to high, or is the least or greatest of no shares.
func (m Measure) Between(low, high float64) Condition {
	return Condition{watch.Condition{Measure: m.inner, Low: low, High: high}}
}

// AtMost is [Measure.Between] with no lower bound.
func (m Measure) AtMost(high float64) Condition { return m.Between(math.Inf(-1), high) }

// AtLeast is [Measure.Between] with no upper bound.
func (m Measure) AtLeast(low float64) Condition { return m.Between(low, math.Inf(1)) }

// Every holds if a test holds for each vertex.
func Every(holds func(v Seen) bool) Condition {
	return Count(func(v Seen) bool { return !holds(v) }).AtMost(0)
}

// EveryEdge holds if a test holds for the ends of each edge, of which u has the lower ID.
func EveryEdge(holds func(u, v Seen) bool) Condition {
	// The two kinds of function are called alike, and a call between them would show on millions of edges.
	return Condition{watch.Condition{OfEdge: *(*func(u, v watch.Seen) bool)(unsafe.Pointer(&holds))}}
}

// Together holds if a function of all vertices, in the order of their IDs, finds none to blame. Unlike the
// other conditions it costs by n in each round in which anything changes.
func Together(blame func(all []Seen) (culprits []Seen)) Condition {
	return Condition{watch.Condition{OfAll: func(all []watch.Seen) []watch.Seen { return retype[watch.Seen](blame(retype[Seen](all))) }}}
}

// Invariant declares a condition that must hold after every round. Breaking it fails the run.
func (p *Plan) Invariant(name string, c Condition) { p.expect(name, watch.Always, c) }

// Eventually declares a condition that must come to hold and stay. The result has a metric of that name:
// the round from which it did, counted as in a trace. If it does not hold at the end, the result is not valid.
func (p *Plan) Eventually(name string, c Condition) { p.expect(name, watch.Eventually, c) }

// Sometimes declares a condition that some run should reach. A search warns if none did, since its
// verdict then says little.
func (p *Plan) Sometimes(name string, c Condition) { p.expect(name, watch.Sometimes, c) }

func (p *Plan) expect(name string, tense watch.Tense, c Condition) {
	p.checkOpen("A property's declaration")
	list := &p.program.Watch
	if c.inner.Measure == nil && c.inner.OfEdge == nil && c.inner.OfAll == nil {
		panic(fmt.Sprintf("the property %q has the zero Condition", name))
	}
	if slices.ContainsFunc(list.Properties, func(other watch.Property) bool { return other.Name == name }) {
		panic(fmt.Sprintf("there is a property %q already", name))
	}
	list.Properties = append(list.Properties, watch.Property{Name: name, Tense: tense, Condition: c.inner})
}

// Series declares a measure that is recorded after every round, for tables, plots and traces.
func (p *Plan) Series(name string, m Measure) {
	p.checkOpen("Series")
	list := &p.program.Watch
	if m.inner == nil {
		panic(fmt.Sprintf("the series %q has the zero Measure", name))
	}
	taken := slices.Contains([]string{"round", "stage", "messages", "bits", "active"}, name)
	if taken || slices.ContainsFunc(list.Series, func(other watch.Series) bool { return other.Name == name }) {
		panic(fmt.Sprintf("the table of rounds already has a column %q", name))
	}
	list.Series = append(list.Series, watch.Series{Name: name, Measure: m.inner})
}
