//go:build !amd64

package scattered

// Prefetch does nothing on this processor.
func Prefetch([]uint64, []int32) {}
