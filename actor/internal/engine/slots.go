package engine

import (
	"math"
	"slices"
	"sync/atomic"

	"github.com/netdecomp/netdecomp/internal/message"
)

// slots carries messages for single ports in rounds that have one on most arcs. The first message through
// a port stays in the slot of its arc, where the receiver reads it. Any others travel as envelopes.
//
// Slots open in the course of a round, when enough shards have proved crowded, and stay open while rounds
// are dense. They take no memory before that, and give it back after a stage that did not use them.
type slots struct {
	arcs  int
	twins []int32 // by arc: the opposite one, or itself if that is another host's

	board, filling *message.Board // by arc: the last round's messages, and this one's
	reading        bool           // the board has messages
	long           bool           // some may be long
	stale          bool           // filling has those of the round before, which each shard wipes as it opens
	wanted         bool           // in this stage

	_       [64]byte     // keeps the count off the cache lines that lanes read for each vertex
	crowded atomic.Int64 // ports used in this round, by shards that used most of theirs
	open    atomic.Bool
	_       [64]byte
}

// Slots open when crowded shards have used one in so many of all arcs.
const (
	openWithin = 16 // in this round so far
	openAfter  = 4  // in the round before
)

// observe counts the ports that a lane has sent through in a shard with so many arcs.
func (s *slots) observe(ports, arcs int) {
	if ports == 0 || 2*ports < arcs {
		return
	}
	after := int(s.crowded.Add(int64(ports)))
	before := after - ports
	if enough := s.arcs / openWithin; before <= enough && enough < after {
		s.begin()
	}
}

// begin opens the slots. Lanes that are in the middle of a turn go on with envelopes.
func (s *slots) begin() {
	if s.open.Load() || s.arcs > math.MaxInt32 {
		return
	}
	if s.filling == nil {
		s.filling = message.NewBoard(s.arcs)
	}
	s.open.Store(true)
}

// deliver makes the slots ready to read, if the last round wrote to any.
func (s *slots) deliver(e *Engine, written bool) {
	s.board, s.filling = s.filling, s.board
	s.stale, s.reading = s.reading, written
	s.long = written && s.board.HadLong()
	s.wanted = s.wanted || written
	if written && s.twins == nil {
		s.pairArcs(e)
	}
	s.open.Store(false)
	if int(s.crowded.Swap(0)) > s.arcs/openAfter {
		s.begin()
	}
}

// endStage frees the slots if the stage did not use them.
func (s *slots) endStage() {
	if !s.wanted {
		s.twins, s.board, s.filling = nil, nil, nil
	}
	s.wanted = false
}

// pairArcs finds the twins. Rows are sorted, so the arcs into a vertex, in the order of their tails, pair
// off with its row. Each piece of the tails keeps its own place in every row, and so there are no more
// pieces than the mean degree.
func (s *slots) pairArcs(e *Engine) {
	s.twins = make([]int32, s.arcs)
	count := e.High - e.Low
	pieces := max(1, min(max(2, len(e.lanes)), s.arcs/count))
	e.share(pieces, s.arcs, func(_ *lane, piece int) {
		low, high := e.Low+count*piece/pieces, e.Low+count*(piece+1)/pieces
		places := make([]int32, count)
		for i := range places {
			u := e.Low + i
			before, _ := slices.BinarySearch(e.Neighbors(int32(u)), int32(low))
			places[i] = int32(e.First[u] + before)
		}
		for arc := e.First[low]; arc < e.First[high]; arc++ {
			if u := e.Heads[arc]; e.Owns(u) {
				s.twins[arc] = places[int(u)-e.Low]
				places[int(u)-e.Low]++
			} else {
				s.twins[arc] = int32(arc)
			}
		}
	})
}
