package engine

import (
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/internal/message"
)

// shelf keeps the payloads of vertices that broadcast several in a round, for as long as they are on the board.
type shelf struct {
	blocks []*block
	free   []message.Payload // the rest of the last one
}

type block [blockPayloads]message.Payload

const blockPayloads = 1024

// keep returns a copy of the payloads.
func (s *shelf) keep(payloads []message.Payload, spare *sync.Pool) []message.Payload {
	if len(payloads) > blockPayloads/4 {
		return slices.Clone(payloads)
	}
	if len(payloads) > len(s.free) {
		fresh, _ := spare.Get().(*block)
		if fresh == nil {
			fresh = new(block)
		}
		s.blocks, s.free = append(s.blocks, fresh), fresh[:]
	}
	kept := s.free[:copy(s.free, payloads)]
	s.free = s.free[len(kept):]
	return kept
}

// empty gives the blocks back.
func (s *shelf) empty(spare *sync.Pool) {
	for _, b := range s.blocks {
		spare.Put(b)
	}
	clear(s.blocks)
	s.blocks, s.free = s.blocks[:0], nil
}
