package command

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/memory"
)

// limitGarbage makes a coordinator of so many vertices collect garbage early. By default Go lets it grow
// as large as the live data, which is mostly outputs here. Those hold no pointers, so collecting is cheap.
func limitGarbage(vertices int) {
	const (
		vertexBytes  = 32      // about, in outputs and for verifying them
		garbageBytes = 8 << 20 // are not worth a collection
		leastPercent = 5
	)
	if os.Getenv("GOGC") == "" && vertexBytes*vertices > garbageBytes {
		debug.SetGCPercent(max(leastPercent, 100*garbageBytes/(vertexBytes*vertices)))
	}
}

// trimGarbage lets the garbage of a large run in one process grow to half the live data. That is safe
// for speed unless each vertex has a goroutine, whose stack every collection has to scan.
func trimGarbage(vertices int, scheduler actor.Scheduler) {
	const (
		manyVertices = 250_000
		percent      = 50
	)
	if os.Getenv("GOGC") == "" && vertices > manyVertices && scheduler != actor.Goroutine {
		debug.SetGCPercent(percent)
	}
}

// allowGarbage lets a search through many small runs collect seldom. Its live data is so little that
// Go's default would collect hundreds of times a second. It holds until release is called.
func allowGarbage() (release func()) {
	const garbageBytes, share = 64 << 20, 64
	ballast := make([]byte, int(min(garbageBytes, memory.Available()/share))) // counts as live, and is never touched
	return func() { runtime.KeepAlive(ballast) }
}
