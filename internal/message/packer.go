package message

import "fmt"

// Packer makes payloads. It carves long ones out of shared blocks, so that a message costs no
// allocation of its own. The zero Packer is ready to use; it is not safe for concurrent use.
type Packer struct {
	free   []int
	block  int
	recent recent
}

const largestBlock = 4096

// Pack returns a payload with a copy of the fields. It panics if the kind has another number of them.
func (k *Packer) Pack(kind Kind, fields ...int) Payload {
	s, word := kind.schema(), uint64(kind)<<kindShift
	if len(fields) != s.fixed && (!s.list || len(fields) < s.fixed) {
		s.refuse(len(fields))
	}
	if s.list {
		word |= listFlag
	}
	switch f := fields; {
	case len(f) == 1 && uint64(f[0]) < 1<<48:
		return Payload{word: word | 1<<countShift | uint64(f[0])}
	case len(f) == 2 && uint64(f[0]|f[1]) < 1<<24:
		return Payload{word: word | 2<<countShift | uint64(f[0])<<24 | uint64(f[1])}
	case len(f) == 3 && uint64(f[0]|f[1]|f[2]) < 1<<16:
		return Payload{word: word | 3<<countShift | uint64(f[0])<<32 | uint64(f[1])<<16 | uint64(f[2])}
	case len(f) == 3 && uint64(f[0]) < 1<<4 && uint64(f[1]|f[2]) < 1<<22:
		return Payload{word: word | skewedFlag | 3<<countShift | uint64(f[0])<<44 | uint64(f[1])<<22 | uint64(f[2])}
	case len(f) == 0:
		return Payload{word: word}
	}
	body := k.carve(len(fields))
	copy(body, fields)
	return Payload{word: word | uint64(len(fields)), body: &body[0]}
}

func (k *Packer) carve(size int) []int {
	if size > len(k.free) {
		if size > largestBlock/4 {
			return make([]int, size)
		}
		k.block = min(largestBlock, max(2*k.block, 4*size))
		k.free = make([]int, k.block)
	}
	body := k.free[:size]
	k.free = k.free[size:]
	return body
}

//go:noinline
func (s *schema) refuse(count int) {
	panic(fmt.Sprintf("kind %q has the fields %v, and was given %d values", s.name, s.fields, count))
}
