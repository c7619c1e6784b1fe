// Package medium says who can hear whom. A protocol chooses how vertices speak, which is a [Kind]. Flags may
// put a [Plan] of contacts or movement in the place of the stored edges.
package medium

import (
	"errors"
	"fmt"
)

// Kind is node.Medium, where each is described.
type Kind uint8

// The kinds. Traces store their numbers.
const (
	Edges Kind = iota
	ByID
	Nearby
	Radio
	RadioDetecting
	Beeps
)

var names = [...]string{"edges", "by ID", "nearby", "radio", "radio with collision detection", "beeps"}

// Known reports whether the kind is one of the constants.
func (k Kind) Known() bool { return int(k) < len(names) }

func (k Kind) String() string {
	if !k.Known() {
		return fmt.Sprintf("medium %d", uint8(k))
	}
	return names[k]
}

// Portless reports whether a vertex can only speak to all that are in reach.
func (k Kind) Portless() bool { return k >= Nearby }

// Shared reports whether what neighbours send in one round interferes.
func (k Kind) Shared() bool { return k >= Radio }

// Hear returns how many of the messages that reach a vertex in a round are in its inbox: the first so many.
// Spoke says that it transmitted in that round. Collided says that they collided as it listened, and detected that it can tell.
func (k Kind) Hear(messages int, spoke bool) (heard int, collided, detected bool) {
	switch {
	case !k.Shared():
		return messages, false, false
	case spoke:
		return 0, false, false
	case messages > 1 && k != Beeps:
		return 0, true, k == RadioDetecting
	}
	return min(1, messages), false, false
}

// Model is the medium of one run.
type Model struct {
	Kind     Kind `json:"kind"`
	Changing bool `json:"changing,omitempty"` // contacts or movement decide who is in reach
}

// Addressed reports whether messages cross no stored edge. The runtime's port of such a message is then the
// index of the vertex at its other end, in effects, inboxes, causes and traces alike.
func (m Model) Addressed() bool { return m.Kind == ByID || m.Changing }

// The parameters of the model that make a network change.
const (
	ContactsFlag = "contacts"
	MobilityFlag = "mobility"
	RangeFlag    = "range"
	SpeedFlag    = "speed"
)

// Params is what the package needs of node.Params.
type Params interface {
	Model(name string) string
	Int(name string) int
}

// Changing reports whether the parameters ask for contacts or movement.
func Changing(params Params) bool {
	return params.Model(ContactsFlag) != "" || params.Model(MobilityFlag) != ""
}

// ModelOf returns the medium of a protocol's run.
func ModelOf(kind Kind, params Params) Model { return Model{kind, Changing(params)} }

// Check refuses parameters that have no meaning together, or for a protocol with a name and a kind.
func Check(protocol string, kind Kind, params Params) error {
	moving, changing := params.Model(MobilityFlag) != "", Changing(params)
	reach, speed, ports := params.Model(RangeFlag), params.Model(SpeedFlag), params.Model("ports")
	switch {
	case !kind.Known():
		return fmt.Errorf("%s has the unknown %s", protocol, kind)
	case kind == ByID && params.Model("anonymous") == "true":
		return fmt.Errorf("%s sends by ID, and under --anonymous a vertex has none", protocol)
	case !moving && reach+speed != "":
		return errors.New("--range and --speed are those of moving vertices: give --mobility waypoint too")
	case !changing:
		return nil
	case kind == Edges:
		return fmt.Errorf("%s uses ports, and under contacts or movement there are none, since a vertex's neighbours change. "+
			"It can run on edges that go up and down: see --churn, or a scenario's contact rows", protocol)
	case kind == ByID:
		return fmt.Errorf("%s sends to any ID, near or not, so contacts or movement would mean nothing to it", protocol)
	case ports != "" && ports != "sorted":
		return errors.New("--ports cannot go with contacts or movement: there are no ports, since a vertex's neighbours change")
	case moving && params.Model(ContactsFlag) != "":
		return errors.New("--mobility cannot go with contacts: each of them says who meets whom")
	case moving && (reach == "" || speed == ""):
		return errors.New("--mobility needs --range, how far a vertex is heard, and --speed, how far it moves in a round; the square's side is 1")
	}
	return nil
}
