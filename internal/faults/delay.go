package faults

import (
	"math/bits"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/splitmix"
)

// Delay makes what Vertex sends to Other take so many rounds.
const Delay Event = "delay"

// LongestDelay is the most rounds that a message may be made to take.
const LongestDelay = 10_000

// DelayedNote records a message that takes more than a round.
var DelayedNote = &Note{Name: "fault:delayed", Fields: []string{"@to", "place", "rounds"}, Census: "messages that took more than a round"}

var delayKind = Kind{
	OnCopies: true,
	Flags: []Flag{
		{Name: "delay", Type: Rounds, Doc: "a message takes from A to B rounds, in order on its edge (default 1..1)"},
		{Name: "reorder", Type: Switch, Stays: true, Doc: "let delayed messages overtake each other on an edge"},
	},
	Rules: []Rule{{Event: Delay, Of: OfMessage, Spans: true, Takes: Always, Strike: func(fate Fate, takes int) Fate {
		fate.Rounds = takes
		return fate
	}}},
	Notes: []*Note{DelayedNote},
	Chance: func(s Settings) Odds {
		delays := s.Delays()
		if delays.Most == delays.Least {
			return nil
		}
		return func(word uint64) (int, bool) {
			takes := delays.draw(splitmix.Mix(word))
			return takes, takes > delays.Least
		}
	},
	Stretch: func(p *Plan, limit, _ float64) float64 { return limit * float64(p.Slowest()) },
}

// Delays is the range of the rounds that a message takes, unless a row says otherwise.
type Delays struct{ Least, Most int }

// Delays returns that of --delay.
func (s Settings) Delays() Delays {
	first, last, given := strings.Cut(s.Values["delay"], "..")
	if !given {
		return Delays{1, 1}
	}
	least, _ := strconv.Atoi(first) // both have been checked
	most, _ := strconv.Atoi(last)
	return Delays{least, most}
}

func (d Delays) draw(word uint64) int {
	extra, _ := bits.Mul64(word, uint64(d.Most-d.Least+1))
	return d.Least + int(extra)
}

// Reorders reports whether messages may overtake each other on an edge.
func (s Settings) Reorders() bool { return s.Values["reorder"] == "true" }

// Slowest returns the most rounds that a message or its copy takes, unless it waits for an earlier one.
func (p *Plan) Slowest() int {
	slowest := p.Delays().Most
	for i := range p.Strikes {
		slowest = max(slowest, p.Strikes[i].Takes)
	}
	return slowest
}
