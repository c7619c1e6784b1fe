// Package memory tells what fits in the memory that a process may use.
//
// Deprecated: it serves netdecomp's own runtime, and a protocol has no use for it.
package memory

import "github.com/netdecomp/netdecomp/internal/memory"

// Shortage is the error of a process that is about to reach a limit which the system enforces.
type Shortage memory.Shortage

func (s *Shortage) Error() string { return (*memory.Shortage)(s).Error() }

// Available returns how many more bytes this process can use.
func Available() float64 { return memory.Available() }

// Check returns an error if so many more bytes are not available. Its text begins with what.
func Check(what string, bytes float64) error { return memory.Check(what, bytes) }

// Watch calls short, from another goroutine and until stop is called, while the process is about to run out of memory.
func Watch(short func(*Shortage)) (stop func()) {
	return memory.Watch(func(s *memory.Shortage) { short((*Shortage)(s)) })
}
