package engine

import (
	"math/bits"
	"sync"
)

// shard is what a run of vertices keeps from round to round.
type shard struct {
	lock    sync.Mutex // taken when a lane joins or leaves
	holders int        // the lanes that are taking its steps
	alarms  []alarm    // latest first
	_       [88]byte   // keeps the shards that two lanes hold off each other's cache lines
}

const (
	shardsPerLane = 32 // enough to even out skewed work
	minShardShift = 3
	maxShardShift = 12 // a shard's mail is sorted within a core's cache
)

func (e *Engine) shardOf(v int32) int32 { return (v - int32(e.Low)) >> (e.shift & 31) }

// shardSet has a bit for each shard.
type shardSet []uint64

func wordsFor(bits int) int { return (bits + 63) / 64 }

func (set shardSet) add(s int32) { set[s>>6] |= 1 << (s & 63) }

// addAll adds the first so many shards.
func (set shardSet) addAll(shards int) {
	for w := range set {
		set[w] = 1<<min(64, shards-64*w) - 1
	}
}

// appendTo appends the members in ascending order.
func (set shardSet) appendTo(list []int32) []int32 {
	for w, word := range set {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(64*w+bits.TrailingZeros64(word)))
		}
	}
	return list
}
