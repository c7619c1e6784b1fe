package faults

import (
	"math"
	"math/rand/v2"

	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// The three ways in which chance chooses.
type (
	// Odds decides whether a message is struck, from a random word that all kinds get for it. Each kind
	// derives a word of its own from that.
	Odds func(word uint64) (takes int, struck bool)

	// Drawing chooses faults before a run, beside those that the plan has so far.
	Drawing func(*Plan, Rehearsal) []Incident

	// Flipping returns a test of whether the edge between two IDs goes down, or comes back, in a round.
	Flipping func(round int) func(u, v int) bool
)

// Rehearsal is what is known of a run before its faults are drawn.
type Rehearsal struct {
	Graph   *graph.Graph
	Rounds  int      // only if the plan is timed
	Moments []Moment // to aim at; none unless a search wants that
}

// Moment is a step in which the vertex with an ID changed its state.
type Moment struct{ Round, Vertex int }

// stream is a source of random words. Each kind has its own, so that one does not move another.
type stream uint64

const (
	messageStream stream = iota + 1
	churnStream
	crashStream
	restartStream
	downtimeStream
	traitorStream
	corruptStream
	varyStream
)

// word returns the stream's word for a round.
func (s stream) word(seed uint64, round int) uint64 {
	return splitmix.Mix(splitmix.Mix(splitmix.Mix(seed)+uint64(s)) + uint64(round))
}

// sequence returns the stream as a generator.
func (s stream) sequence(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(splitmix.Mix(seed), uint64(s)))
}

// threshold is a probability, for words of 53 bits.
type threshold uint64

func thresholdOf(probability float64) threshold {
	return threshold(math.Round(probability * (1 << 53)))
}

func (t threshold) passes(word uint64) bool { return word>>11 < uint64(t) }

func pair(high, low int) uint64 { return uint64(high)<<32 | uint64(low) }
