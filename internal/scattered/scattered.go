// Package scattered speeds up reading a large array at random, where the time goes to missing the
// processor's caches of memory and of addresses. What a system lacks costs only speed.
package scattered

import "unsafe"

const (
	hugePage  = 2 << 20 // bytes, on most systems
	wordBytes = 8
)

// NewWords is make([]uint64, n), on huge pages if it can fill some. Unlike [New] it pads the array, so
// that its ends are on them too.
func NewWords(n int) []uint64 {
	if n*wordBytes < 2*hugePage {
		return make([]uint64, n)
	}
	size := (n*wordBytes + hugePage - 1) / hugePage * hugePage
	room := make([]byte, size+hugePage)
	skip := int(-uintptr(unsafe.Pointer(&room[0])) % hugePage)
	aligned := room[skip:][:size]
	useHugePages(aligned)
	return unsafe.Slice((*uint64)(unsafe.Pointer(&aligned[0])), n)
}

// New is make([]T, n), with huge pages for as much of it as fills them.
func New[T any](n int) []T {
	values := make([]T, n)
	if n == 0 {
		return values
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), uintptr(n)*unsafe.Sizeof(values[0]))
	if len(bytes) >= 2*hugePage {
		bytes = bytes[-uintptr(unsafe.Pointer(&bytes[0]))%hugePage:]
		useHugePages(bytes[:len(bytes)/hugePage*hugePage])
	}
	return values
}

// nextLines are the offsets, in words, of the cache lines that follow an address.
var nextLines = [...]int32{8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128}

// PrefetchAfter asks the processor to fetch the kilobyte that follows a value.
func PrefetchAfter[T any](value *T) { Prefetch((*[0]uint64)(unsafe.Pointer(value))[:], nextLines[:]) }
