package search

import "github.com/netdecomp/netdecomp/node"

// sides looks for a colouring with two colours, which local search is slow to find in a wide graph.
// Every vertex starts a wave with a random key, and the highest key spreads, changing sides at each
// hop. Two neighbours on the same side of one wave prove an odd cycle, and that news ends all waves.
type sides struct {
	mark int // twice the key, plus the side; or oddCycle
}

const (
	oddCycle = 0
	keys     = 1<<34 - 1 // a mark fits five bytes
)

func (s *sides) start(ctx *node.Context) {
	s.mark = 2 * (1 + ctx.Rand().IntN(keys))
	ctx.Broadcast(wave, s.mark)
}

// hear takes in a neighbour's mark.
func (s *sides) hear(mark int) {
	switch {
	case s.mark == oddCycle || mark == oddCycle || mark == s.mark:
		s.mark = oddCycle
	case mark/2 > s.mark/2:
		s.mark = mark ^ 1
	}
}

// color returns 1 or 2, and whether the vertex has heard of no odd cycle.
func (s *sides) color() (color int, ok bool) {
	return 1 + s.mark%2, s.mark != oddCycle
}
