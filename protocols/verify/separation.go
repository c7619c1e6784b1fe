package verify

import (
	"cmp"
	"fmt"
	"slices"
)

// conflicts finds clusters with one label that are at most hops apart. At one hop it counts the
// edges between them, and beyond that the labels which repeat.
func (c *clustering) conflicts(label []int, hops int) faults {
	describe := func(a, b int32, distance int) string {
		return fmt.Sprintf("the clusters of %s and %s both have label %d, and are within %d of each other", c.name(a), c.name(b), label[a], distance)
	}
	if hops == 1 {
		// The labels' low bytes tell most neighbours apart, and far more of them stay in the cache.
		low := make([]uint8, len(label))
		for v := range low {
			low[v] = uint8(label[v])
		}
		return findFaults(c.g, func(v int, found *faults) {
			for _, u := range c.g.Neighbors(v) {
				if low[u] == low[v] && int(u) > v && c.leader[u] != c.leader[v] && label[u] == label[v] {
					found.add(func() string { return describe(c.leader[v], c.leader[u], 1) })
				}
			}
		})
	}
	var found faults
	byLabel := slices.Clone(c.leaders)
	slices.SortFunc(byLabel, func(a, b int32) int { return cmp.Or(cmp.Compare(label[a], label[b]), cmp.Compare(a, b)) })
	t := newForest(c.g.Order(), c.g.Neighbors)
	for len(byLabel) > 0 {
		count := 1
		for count < len(byLabel) && label[byLabel[count]] == label[byLabel[0]] {
			count++
		}
		if count > 1 {
			c.plantOnly(t, byLabel[:count])
			// All grow at once and meet halfway, so a hub is expanded once at most.
			t.grow((hops+1)/2, hops, func(a, b int32, apart int) bool {
				found.add(func() string { return describe(a, b, apart) })
				return false
			})
		}
		byLabel = byLabel[count:]
	}
	return found
}

// plantOnly clears a forest, and plants the members of some clusters on behalf of their leaders.
func (c *clustering) plantOnly(f *forest, leaders []int32) {
	for _, v := range f.queue {
		f.claims[v] = claim{}
	}
	f.empty()
	for _, leader := range leaders {
		for _, v := range c.members(leader) {
			f.plant(v, leader)
		}
	}
}
