package solve

import (
	"math/rand/v2"
	"slices"
)

// spannerSearch improves a valid answer. Each client has a witness path, so that dropping an edge
// needs a look at only the clients whose witness used it.
type spannerSearch struct {
	*weaver

	version []int32      // by client: counts its witnesses
	relying [][]reliance // by edge; entries of older witnesses are skipped
	random  *rand.Rand
}

type reliance struct{ client, version int32 }

// improve drops the chosen edges that are not needed. Given randomness it also swaps an edge for
// another, in search of more to drop, until sweeps stop paying or the lower bound is met.
func (w *weaver) improve(steps *budget, random *rand.Rand, lower int) {
	s := &spannerSearch{weaver: w, version: make([]int32, len(w.Edges)), relying: make([][]reliance, len(w.Edges)), random: random}
	for _, e := range w.clients {
		if !steps.spend(w.takeWork()) {
			return
		}
		s.witness(e)
	}
	const patience = 20
	chosen := w.chosen()
	for idle := 0; idle < patience && len(chosen) > lower && steps.spend(len(w.Edges)); idle++ {
		if random != nil {
			random.Shuffle(len(chosen), func(i, j int) { chosen[i], chosen[j] = chosen[j], chosen[i] })
		}
		for _, e := range chosen {
			if steps.spend(w.takeWork()) {
				s.tryToDrop(e)
			}
		}
		if random == nil {
			return
		}
		before := len(chosen)
		chosen = w.appendChosen(chosen[:0])
		if len(chosen) < before {
			idle = 0
		}
	}
}

// witness finds a new path for a client, if there is one.
func (s *spannerSearch) witness(client int32) {
	if !s.spans(client) {
		return
	}
	s.version[client]++
	for _, e := range s.path {
		if !s.Edges[e].Given {
			s.relying[e] = append(s.relying[e], reliance{client, s.version[client]})
		}
	}
}

func (s *spannerSearch) tryToDrop(e int32) {
	s.work += len(s.relying[e])
	s.relying[e] = slices.DeleteFunc(s.relying[e], func(r reliance) bool { return r.version != s.version[r.client] })
	s.remove(e)
	substitute := int32(-1)
	for i, r := range s.relying[e] {
		if s.spans(r.client) {
			continue
		}
		if substitute < 0 && s.random != nil {
			substitute = s.repair(r.client, e)
			if substitute >= 0 {
				continue
			}
		}
		if substitute >= 0 {
			s.remove(substitute)
		}
		s.add(e)
		s.relying[e][0], s.relying[e][i] = r, s.relying[e][0] // the next try fails sooner
		return
	}
	for _, r := range s.relying[e] {
		s.witness(r.client)
	}
	s.relying[e] = nil
}

// repair adds one edge at an end of a client that spans it again, and returns it, or -1.
func (s *spannerSearch) repair(client, dropped int32) int32 {
	const tries = 6
	for range tries {
		end := s.random.IntN(2)
		links := s.usable.sides[end].links[s.ends(client)[end]]
		if e := links[s.random.IntN(len(links))].edge; e != dropped && !s.has[e] {
			s.add(e)
			if s.spans(client) {
				return e
			}
			s.remove(e)
		}
	}
	return -1
}
