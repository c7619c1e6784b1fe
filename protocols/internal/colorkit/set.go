package colorkit

import "math/bits"

// Set is a set of colours from 1. It allocates only for colours above 64.
type Set struct {
	low  uint64
	high *[]uint64
}

// Add puts a colour in the set.
func (s *Set) Add(color int) {
	if color <= 64 {
		s.low |= 1 << (color - 1)
		return
	}
	if s.high == nil {
		s.high = new([]uint64)
	}
	word := (color - 65) / 64
	for word >= len(*s.high) {
		*s.high = append(*s.high, 0)
	}
	(*s.high)[word] |= 1 << ((color - 65) % 64)
}

// LeastMissing returns the least colour that is not in the set.
func (s *Set) LeastMissing() int {
	least := 1 + bits.TrailingZeros64(^s.low)
	if least <= 64 || s.high == nil {
		return least
	}
	for _, word := range *s.high {
		least += bits.TrailingZeros64(^word)
		if ^word != 0 {
			break
		}
	}
	return least
}
