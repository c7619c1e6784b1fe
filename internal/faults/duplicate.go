package faults

import "github.com/netdecomp/netdecomp/internal/splitmix"

// Duplicate makes what Vertex sends to Other come again, after so many rounds.
const Duplicate Event = "duplicate"

// DuplicatedNote records a copy, with the rounds that it takes.
var DuplicatedNote = &Note{Name: "fault:duplicated", Fields: []string{"@to", "place", "rounds"}, Census: "messages that came twice"}

var duplicateKind = Kind{
	OnCopies: true,
	Flags:    []Flag{{Name: "duplicate", Type: Probability, Doc: "probability that a message comes twice"}},
	Rules: []Rule{{Event: Duplicate, Of: OfMessage, Spans: true, Takes: Maybe, Strike: func(fate Fate, takes int) Fate {
		fate.Again = takes
		return fate
	}}},
	Notes: []*Note{DuplicatedNote},
	Chance: func(s Settings) Odds {
		twice, delays := thresholdOf(s.number("duplicate")), s.Delays()
		if twice == 0 {
			return nil
		}
		return func(word uint64) (int, bool) {
			word = splitmix.Mix(word)
			if !twice.passes(splitmix.Mix(word)) {
				return 0, false
			}
			return delays.draw(splitmix.Mix(word + 1)), true // not the original's
		}
	},
}
