package engine

import (
	"fmt"

	"github.com/netdecomp/netdecomp/internal/memory"
)

// About what a run of Decompose takes for each vertex, besides the graph.
const (
	vertexBytes    = 128
	goroutineBytes = 3000 // a stack, the scheduler's record and a channel
)

// CheckMemory refuses a host of so many vertices that cannot fit, and says the way out.
func CheckMemory(vertices int, goroutines bool) error {
	if goroutineBytes*float64(vertices) < memory.Trifle {
		return nil
	}
	if err := memory.Check(fmt.Sprintf("a run on %d vertices", vertices), vertexBytes*float64(vertices)); err != nil {
		return fmt.Errorf("%w: spread it over machines with --workers", err)
	}
	if !goroutines {
		return nil
	}
	if err := memory.Check(fmt.Sprintf("a goroutine for each of %d vertices", vertices), goroutineBytes*float64(vertices)); err != nil {
		return fmt.Errorf("%w: use --scheduler pool, which gives the same result", err)
	}
	return nil
}
