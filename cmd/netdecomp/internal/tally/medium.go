package tally

import (
	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
)

// Count is a cost, with the name that it has in a result file.
type Count struct {
	Name  string
	Value int
}

// OfMedium returns the costs that are counted on one medium and not on all.
func OfMedium(medium node.Medium, usage actor.Usage) []Count {
	switch medium {
	case node.ByID:
		return []Count{{"max_sent", usage.MaxSent}, {"max_received", usage.MaxReceived}}
	case node.Radio, node.RadioDetecting:
		return []Count{{"transmissions", usage.Transmissions}, {"collisions", usage.Collisions}}
	case node.Beeps:
		return []Count{{"beeps", usage.Beeps}}
	default:
		return nil
	}
}
