package verify

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSkippingTreesFindsTheSameForcedEdges(t *testing.T) {
	const n = 120
	for seed := range uint64(20) {
		draw := rand.New(rand.NewPCG(seed, 1))
		var edges [][2]int32
		for u := range int32(n) {
			for v := u + 1; v < n; v++ {
				if draw.IntN(n) < 2+int(seed%4) {
					edges = append(edges, [2]int32{u, v})
				}
			}
		}
		all := newRows(n, edges, true, true)
		d := detours{ruler: newRuler(n, all, all), rows: all, stretch: 3, ball: newSearch(n)}
		for _, budget := range []int{100, 3000, 6000, 1 << 20} {
			quick, plain := d.forced(edges, budget, true), d.forced(edges, budget, false)
			if len(plain) == 0 || !slices.Equal(quick, plain) {
				t.Errorf("seed %d, budget %d: %d edges, and %d when all are searched", seed, budget, len(quick), len(plain))
			}
		}
	}
}
