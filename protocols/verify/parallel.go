package verify

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// chunkSize is a multiple of 64, so two chunks of vertices share no word of a vertexSet.
const chunkSize = 2048

// sumOverChunks adds up what the work returns for the ranges of inChunks.
func sumOverChunks(count int, work func(from, to int) int) int {
	sum := 0
	for _, part := range inChunks(count, func() func(int, int) int { return work }) {
		sum += part
	}
	return sum
}

// eachChunk works on the ranges of inChunks.
func eachChunk(count int, work func(from, to int)) {
	sumOverChunks(count, func(from, to int) int {
		work(from, to)
		return 0
	})
}

// inChunks splits 0..count-1 into ranges, works on them with all cores, and returns the results in
// order. The ranges do not depend on the cores. Each core calls newWorker once, for its scratch space.
func inChunks[R any](count int, newWorker func() func(from, to int) R) []R {
	if 0 < count && count <= chunkSize {
		return []R{newWorker()(0, count)}
	}
	results := make([]R, (count+chunkSize-1)/chunkSize)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(results)) {
		workers.Go(func() {
			work := newWorker()
			for i := int(next.Add(1)) - 1; i < len(results); i = int(next.Add(1)) - 1 {
				results[i] = work(i*chunkSize, min(count, (i+1)*chunkSize))
			}
		})
	}
	workers.Wait()
	return results
}
