package faults

import (
	"errors"

	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Drop loses what Vertex sends to Other.
const Drop Event = "drop"

// LostNote records any loss of a message, with the code of its [Loss].
var LostNote = &Note{Name: "fault:lost", Fields: []string{"@to", "place", "cause"}}

// The losses on an edge that is up.
var (
	ByChance = &Loss{Code: 1, Name: "chance", Words: "lost by chance", Census: "messages lost by chance"}
	ByDrop   = &Loss{Code: 2, Name: "drop", Words: "lost, dropped by the scenario or as its sender crashed",
		Census: "messages dropped by the scenario or as their sender crashed"}
)

var dropKind = Kind{
	Flags:  []Flag{{Name: "loss", Type: Probability, Doc: "probability that a message is lost, on each edge"}},
	Rules:  []Rule{{Event: Drop, Of: OfMessage, Spans: true, Strike: func(Fate, int) Fate { return Fate{Lost: ByDrop} }}},
	Notes:  []*Note{LostNote},
	Losses: []*Loss{ByChance, ByDrop},
	Chance: func(s Settings) Odds {
		loss := s.loss()
		if loss == 0 {
			return nil
		}
		return func(word uint64) (int, bool) { return 0, loss.passes(word) }
	},
	Refuse: func(p *Plan, _ *graph.Graph) error {
		if p.number("loss") == 1 && p.Synchronized() {
			return errors.New("--synchronizer alpha cannot go with --loss 1: no message would ever arrive")
		}
		return nil
	},
	Stretch: func(p *Plan, limit, _ float64) float64 {
		through := 1 - p.number("loss")
		if through == 0 {
			return limit
		}
		return limit / (through * through) // a message and its answer must both arrive
	},
}

func (s Settings) loss() threshold { return thresholdOf(s.number("loss")) }

// Sieve tells which messages chance loses in one round. It is a hash, so either end of an edge can ask.
type Sieve struct {
	word uint64
	loss threshold
}

// Idle reports whether the sieve loses nothing.
func (s Sieve) Idle() bool { return s.loss == 0 }

// From narrows the sieve to the sender with an ID.
func (s Sieve) From(id int) SendersSieve {
	return SendersSieve{splitmix.Mix(s.word + uint64(id)), s.loss}
}

// SendersSieve is a [Sieve] for one sender.
type SendersSieve Sieve

// Loses returns 1 if chance loses the message with a place among those for the neighbour with an ID, and
// else 0. A branch on that would often be mispredicted.
func (s SendersSieve) Loses(to, place int) int {
	return int((s.wordOf(to, place)>>11 - uint64(s.loss)) >> 63)
}

func (s SendersSieve) wordOf(to, place int) uint64 { return splitmix.Mix(s.word ^ pair(to, place)) }
