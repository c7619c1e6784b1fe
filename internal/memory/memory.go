// Package memory tells whether a job fits in the machine, before the memory is taken, and watches
// for the moment at which it runs out.
package memory

import (
	"fmt"
	"math"
	"os"

	physical "github.com/pbnjay/memory"
)

// Trifle is an amount that is not worth asking the system about.
const Trifle = 32 << 20

// Check returns an error if so many more bytes are not available. Its text begins with what.
func Check(what string, bytes float64) error {
	if bytes < Trifle {
		return nil
	}
	if free := Available(); bytes > free {
		return fmt.Errorf("%s would take about %s of memory, over the limit of %s that is available", what, amount(bytes), amount(free))
	}
	return nil
}

// Available returns how many more bytes this process can use: the least of what the machine has
// free, and what its cgroups, ulimit -v, ulimit -d and GOMEMLIMIT leave.
func Available() float64 {
	heap := readHeap()
	free := softLimit() - heap.objects
	limits := newSystem(os.DirFS("/")).limits()
	for _, l := range limits {
		free = min(free, l.room(heap))
	}
	if total := physical.TotalMemory(); len(limits) == 0 && total > 0 {
		free = min(free, float64(total)-heap.held())
	}
	return max(0, free)
}

// unlimited is the size of a limit that is not set.
var unlimited = math.Inf(1)

// amount writes a number of bytes in a unit that does not round it to nothing.
func amount(bytes float64) string {
	if bytes < 1e9 {
		return fmt.Sprintf("%.0f MB", bytes/1e6)
	}
	return fmt.Sprintf("%.1f GB", bytes/1e9)
}
