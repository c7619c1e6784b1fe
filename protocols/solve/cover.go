package solve

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// Cover is an instance of minimum set cover.
type Cover struct {
	// Options lists, for each element, the distinct sets that hold it. None may be empty.
	Options [][]int32
	Sets    int

	// Start is a cover that the answer must be no larger than, or nil.
	Start []int32
}

// Solve returns the sets of a cover in ascending order. The greedy algorithm is within a factor of
// 1 + ln(largest set) of the optimum.
func (c Cover) Solve(effort Effort) ([]int32, Quality) {
	sets := transpose(c.Options, c.Sets)
	whole := &coverInstance{sets: sets, options: transpose(sets, len(c.Options)), names: indices(c.Sets)}
	var chosen []int32
	var lower int
	if effort.Greedy {
		chosen, lower = whole.greedy(), whole.lowerBound()
	} else {
		chosen, lower = whole.solve(effort.start())
	}
	if c.Start != nil && len(c.Start) < len(chosen) {
		chosen = slices.Clone(c.Start)
	}
	slices.Sort(chosen)
	return chosen, Quality{len(chosen), lower}
}

// coverInstance is a part of a Cover. Its rows are ascending.
type coverInstance struct {
	sets    [][]int32 // their elements
	options [][]int32 // by element: its sets
	names   []int32   // by set: its number in the Cover
}

func (c *coverInstance) size() int { return entries(c.sets) + len(c.sets) }

func (c *coverInstance) named(sets []int32) []int32 {
	names := make([]int32, len(sets))
	for i, s := range sets {
		names[i] = c.names[s]
	}
	return names
}

// easySteps, times its size, is what a part gets for an exact search before any local search.
const easySteps = 50

func (c *coverInstance) solve(steps *budget, random *rand.Rand) (chosen []int32, lower int) {
	r := newReducer(c)
	r.reduce(&budget{left: steps.left + easySteps*c.size()})
	chosen, lower = r.taken, len(r.taken)
	parts, remaining := r.parts(), 0
	slices.SortStableFunc(parts, func(a, b *coverInstance) int { return cmp.Compare(len(a.sets), len(b.sets)) })
	for _, part := range parts {
		remaining += part.size()
	}
	for _, part := range parts {
		best, bound := part.solvePart(steps.portion(part.size(), remaining), random)
		chosen, lower, remaining = append(chosen, best...), lower+bound, remaining-part.size()
	}
	return chosen, lower
}

// solvePart solves a connected instance that no reduction applies to.
func (c *coverInstance) solvePart(steps *budget, random *rand.Rand) (best []int32, lower int) {
	const exactSets = 400 // above this a search has no hope, and local search gets all the steps
	start := c.greedy()
	best, lower = c.named(start), c.lowerBound()
	prove := func(share *budget) {
		if len(best) > lower && len(c.sets) <= exactSets {
			if better := c.branch(len(best), share); better != nil {
				best = better
			}
			if !share.spent() {
				lower = len(best)
			}
		}
	}
	prove(steps.share(easySteps * c.size() * 10))
	if len(best) > lower {
		share := steps
		if len(c.sets) <= exactSets {
			share = steps.portion(1, 2)
		}
		if found := c.localSearch(start, lower, share, random); len(found) < len(best) {
			best = c.named(found)
		}
	}
	prove(steps)
	return best, lower
}

// branch returns the names of a least cover with fewer than limit sets, or nil if there is none.
// That is certain only if steps are left afterwards. It takes the largest set or leaves it, reduces,
// and solves the connected parts one by one.
func (c *coverInstance) branch(limit int, steps *budget) (best []int32) {
	largest := int32(0)
	for s := range c.sets {
		if len(c.sets[s]) > len(c.sets[largest]) {
			largest = int32(s)
		}
	}
	for _, decide := range []func(*reducer, int32){(*reducer).take, (*reducer).dropSet} {
		if !steps.spend(20 * c.size()) {
			break
		}
		r := newReducer(c)
		decide(r, largest)
		r.reduce(steps)
		if steps.spent() {
			break
		}
		if found := coverParts(r.taken, r.parts(), limit, steps); found != nil {
			best, limit = found, len(found)
		}
	}
	return best
}

func coverParts(chosen []int32, parts []*coverInstance, limit int, steps *budget) []int32 {
	bounds, needed := make([]int, len(parts)), 0
	for i, part := range parts {
		bounds[i] = part.lowerBound()
		needed += bounds[i]
	}
	if len(chosen)+needed >= limit {
		return nil
	}
	for i, part := range parts {
		needed -= bounds[i]
		found := part.branch(limit-len(chosen)-needed, steps)
		if found == nil {
			return nil
		}
		chosen = append(chosen, found...)
	}
	return chosen
}

// greedy takes the set with the most uncovered elements, again and again.
func (c *coverInstance) greedy() []int32 {
	gains, covered := make([]int, len(c.sets)), make([]bool, len(c.options))
	var candidates queue
	for s, set := range c.sets {
		gains[s] = len(set)
		candidates.push(len(set), int32(s))
	}
	chosen := []int32{}
	for len(candidates) > 0 {
		switch top := candidates.pop(); {
		case gains[top.item] == 0:
		case gains[top.item] < top.priority:
			candidates.push(gains[top.item], top.item)
		default:
			chosen = append(chosen, top.item)
			for _, e := range c.sets[top.item] {
				if !covered[e] {
					covered[e] = true
					for _, s := range c.options[e] {
						gains[s]--
					}
				}
			}
		}
	}
	return chosen
}

// lowerBound is the better of two dual packings: weights on elements that sum to at most 1 in each
// set. One starts from zero and the other from even shares, and both then raise the rarest elements first.
func (c *coverInstance) lowerBound() int {
	const one = 1 << 24
	order := indices(len(c.options))
	slices.SortStableFunc(order, func(a, b int32) int { return len(c.options[a]) - len(c.options[b]) })
	best, loads := 0, make([]int, len(c.sets))
	for _, even := range []bool{false, true} {
		clear(loads)
		total := 0
		raise := func(e int32, room func(s int32) int) {
			weight := one
			for _, s := range c.options[e] {
				weight = min(weight, room(s))
			}
			for _, s := range c.options[e] {
				loads[s] += weight
			}
			total += weight
		}
		for _, e := range order {
			if even {
				raise(e, func(s int32) int { return one / len(c.sets[s]) })
			}
		}
		for _, e := range order {
			raise(e, func(s int32) int { return one - loads[s] })
		}
		best = max(best, (total+one-1)/one)
	}
	return best
}
