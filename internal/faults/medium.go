package faults

import (
	"fmt"
	"slices"
)

// ByCollision loses a transmission whose receiver had another in that round, or transmitted itself. It is a rule of
// the medium and no fault, but a trace tells it as it does other fates.
var ByCollision = &Loss{Code: 6, Name: "collision", Words: "not heard, in a collision", Census: "messages not heard in a collision"}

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
			return fmt.Errorf("%s takes the graph's edges down, and on this medium (%s) messages do not cross them: --loss and drop rows lose any message", p.useOf(kind), p.mediumName())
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
