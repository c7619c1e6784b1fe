package faults

import (
	"math/bits"
	"slices"
)

// script finds the rows that strike what a vertex sends in a round, however long their spans are. A span of
// at most 2^scale rounds is filed under the one or two blocks of that size which it touches.
type script struct {
	byBlock map[block][]strike
	scales  uint64 // a bit for each that is used
}

type block struct{ sender, scale, index int }

type strike struct {
	*Row

	rule  *Rule
	order int
}

func newScript(rows []Row) script {
	if len(rows) == 0 {
		return script{}
	}
	s := script{byBlock: map[block][]strike{}}
	for order := range rows {
		r := &rows[order]
		last := max(r.Round, r.Last)
		scale := bits.Len(uint(last - r.Round))
		s.scales |= 1 << scale
		for index := r.Round >> scale; index <= last>>scale; index++ {
			key := block{r.Vertex, scale, index}
			s.byBlock[key] = append(s.byBlock[key], strike{r, r.Event.Rule(), order})
		}
	}
	return s
}

// find returns the rows in their order, or nil.
func (s *script) find(round, sender int) (found []strike) {
	if s.scales == 1 {
		return s.byBlock[block{sender, 0, round}]
	}
	for scales := s.scales; scales != 0; scales &= scales - 1 {
		scale := bits.TrailingZeros64(scales)
		for _, candidate := range s.byBlock[block{sender, scale, round >> scale}] {
			if candidate.covers(round) {
				found = append(found, candidate)
			}
		}
	}
	slices.SortFunc(found, func(a, b strike) int { return a.order - b.order })
	return found
}
