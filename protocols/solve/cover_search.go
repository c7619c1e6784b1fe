package solve

import (
	"math/rand/v2"
	"slices"
)

// coverSearch is a local search with weights on elements, after Gao, Yao, Weise and Li (2015). It
// keeps one set fewer than the best cover and swaps sets, and elements that stay uncovered grow heavy.
type coverSearch struct {
	*coverInstance

	chosen, uncovered *pool
	weight            []int
	coverers          []int32 // by element: how many chosen sets hold it,
	sole              []int32 // and their exclusive or, which is the set if there is one
	score             []int   // by set: the weight that taking it gains, or that dropping it loses
	moved             []int   // by set: when it last changed sides
	now               int
	steps             *budget
}

// localSearch returns a cover no larger than start. It stops early at the lower bound.
func (c *coverInstance) localSearch(start []int32, lower int, steps *budget, random *rand.Rand) []int32 {
	elements := len(c.options)
	s := &coverSearch{coverInstance: c, chosen: newPool(len(c.sets)), uncovered: newPool(elements), steps: steps,
		weight: slices.Repeat([]int{1}, elements), coverers: make([]int32, elements), sole: make([]int32, elements),
		score: make([]int, len(c.sets)), moved: make([]int, len(c.sets))}
	for set := range c.sets {
		s.score[set] = len(c.sets[set])
	}
	for _, set := range start {
		s.take(set)
	}
	best, last := newPool(len(c.sets)), int32(-1)
	differing := newPool(len(c.sets)) // between best and chosen, so that saving costs no more than moving
	for _, set := range start {
		best.add(set)
	}
	for !steps.spent() {
		if len(s.uncovered.items) == 0 {
			for len(differing.items) > 0 {
				set := differing.items[0]
				differing.remove(set)
				if s.chosen.has(set) {
					best.add(set)
				} else {
					best.remove(set)
				}
			}
			if len(best.items) <= lower {
				break
			}
			differing.add(s.dropCheapest(-1, random))
			continue
		}
		s.now++
		dropped := s.dropCheapest(last, random)
		last = s.bestFor(s.uncovered.items[random.IntN(len(s.uncovered.items))], dropped)
		s.take(last)
		differing.add(dropped)
		differing.add(last)
		s.burden()
	}
	return best.items
}

// dropCheapest drops the chosen set that loses least among a sample, sparing one.
func (s *coverSearch) dropCheapest(spared int32, random *rand.Rand) int32 {
	const sample = 48
	items := s.chosen.items
	best := items[random.IntN(len(items))]
	candidates := items
	if len(items) > sample {
		// Drawing all before comparing any lets the processor wait for their cache misses at once.
		var drawn [sample]int32
		for i := range drawn {
			drawn[i] = items[random.IntN(len(items))]
		}
		candidates = drawn[:]
	}
	for _, set := range candidates {
		if set != spared && (best == spared || s.score[set] < s.score[best] ||
			(s.score[set] == s.score[best] && s.moved[set] < s.moved[best])) {
			best = set
		}
	}
	s.steps.spend(2 * len(candidates))
	s.drop(best)
	return best
}

// bestFor returns the set of an element that gains most, other than the one just dropped.
func (s *coverSearch) bestFor(element, dropped int32) int32 {
	best := dropped
	for _, set := range s.options[element] {
		if set != dropped && (best == dropped || s.score[set] > s.score[best] ||
			(s.score[set] == s.score[best] && s.moved[set] < s.moved[best])) {
			best = set
		}
	}
	return best
}

func (s *coverSearch) take(set int32) {
	s.chosen.add(set)
	gain, work := s.score[set], len(s.sets[set])
	for _, e := range s.sets[set] {
		s.coverers[e]++
		switch s.coverers[e] {
		case 1:
			s.uncovered.remove(e)
			work += s.credit(e, -s.weight[e])
		case 2:
			s.score[s.sole[e]] -= s.weight[e]
		}
		s.sole[e] ^= set
	}
	s.score[set], s.moved[set] = gain, s.now
	s.steps.spend(work)
}

func (s *coverSearch) drop(set int32) {
	s.chosen.remove(set)
	loss, work := s.score[set], len(s.sets[set])
	for _, e := range s.sets[set] {
		s.sole[e] ^= set
		s.coverers[e]--
		switch s.coverers[e] {
		case 0:
			s.uncovered.add(e)
			work += s.credit(e, s.weight[e])
		case 1:
			s.score[s.sole[e]] += s.weight[e]
		}
	}
	s.score[set], s.moved[set] = loss, s.now
	s.steps.spend(work)
}

func (s *coverSearch) burden() {
	work := 0
	for _, e := range s.uncovered.items {
		s.weight[e]++
		work += s.credit(e, 1)
	}
	s.steps.spend(work)
}

// credit adds to the score of each set of an element, and returns how many there are.
func (s *coverSearch) credit(element int32, amount int) int {
	options, score := s.options[element], s.score
	for _, set := range options {
		score[set] += amount
	}
	return len(options)
}
