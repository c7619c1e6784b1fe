package faults

import (
	"fmt"
	"slices"
	"sort"

	"github.com/netdecomp/netdecomp/internal/medium"
)

// ByCollision loses a transmission whose receiver had another in that round, or transmitted itself. It is a rule of
// the medium and no fault, but a trace tells it as it does other fates.
var ByCollision = &Loss{Code: 6, Name: "collision", Words: "not heard, in a collision", Census: "messages not heard in a collision"}

// Barrier reports whether what is sent between two IDs in a round is lost, as if on an edge that is down.
type Barrier func(round, u, v int) bool

// barriers returns those of the plan's Barring rows.
func (p *Plan) barriers() (all []Barrier) {
	for _, kind := range Kinds {
		if own := pick(p.Barring, func(e Event) bool { return kind.rule(e) != nil }); own != nil {
			all = append(all, kind.Bars(own))
		}
	}
	return all
}

// Barred reports whether any barrier stands between two IDs in a round.
func (o *Oracle) Barred(round, u, v int) bool {
	for _, bars := range o.barriers {
		if bars(round, u, v) {
			return true
		}
	}
	return false
}

// timelines holds the values that some things take over time. Each has the zero value at first.
type timelines[K comparable, V any] map[K][]dated[V]

type dated[V any] struct {
	round int
	value V
}

// set must be called in the order of the rounds.
func (t timelines[K, V]) set(key K, round int, value V) {
	t[key] = append(t[key], dated[V]{round, value})
}

func (t timelines[K, V]) at(key K, round int) (value V) {
	line := t[key]
	if past := sort.Search(len(line), func(i int) bool { return line[i].round > round }); past > 0 {
		return line[past-1].value
	}
	return value
}

// CheckMedium refuses the flags that have no meaning on a medium.
func CheckMedium(params Params, model medium.Model) error {
	p := &Plan{Settings: settingsOf(params), Shape: Shape{Medium: model}}
	return p.refuseOnMedium()
}

// refuseOnMedium refuses the kinds in use that have no meaning on the run's medium.
func (p *Plan) refuseOnMedium() error {
	addressed, shared := p.Medium.Addressed(), p.Medium.Kind.Shared()
	if p.Synchronized() && (addressed || shared) {
		return fmt.Errorf("--synchronizer alpha needs edges that stay and carry all that is sent, and the medium (%s) has none", p.mediumName())
	}
	for _, kind := range Kinds {
		unfit := addressed && kind.OnEdges || shared && kind.OnCopies
		if !unfit || p.useOf(kind) == "" {
			continue
		}
		if kind.OnEdges {
			return fmt.Errorf("%s takes the graph's edges down, and on this medium (%s) messages do not cross them: --loss, and drop, cut and partition rows, work on any", p.useOf(kind), p.mediumName())
		}
		return fmt.Errorf("%s has no meaning on this medium (%s): all in reach hear the same transmission in the same round, or nothing", p.useOf(kind), p.mediumName())
	}
	return nil
}

func (p *Plan) mediumName() string {
	if p.Medium.Changing {
		return p.Medium.Kind.String() + ", on a changing network"
	}
	return p.Medium.Kind.String()
}

// useOf names a flag or a row by which the plan uses a kind, or returns "".
func (p *Plan) useOf(kind *Kind) string {
	for _, flag := range kind.Flags {
		if !slices.Contains([]string{"", "0", "false", span(1, 1)}, p.Values[flag.Name]) {
			return "--" + flag.Name
		}
	}
	for _, r := range p.Given {
		if kind.rule(r.Event) != nil {
			return fmt.Sprintf("a scenario's %s row", r.Event)
		}
	}
	return ""
}
