package exhaust

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// MaxDegree is the most neighbours that a vertex may have in a search with crashes.
const MaxDegree = 64

// stepKey is all of a state that a vertex's step depends on.
type stepKey struct {
	cell  int32
	drops int32  // that are left
	dying uint64 // a bit for each link whose far end is
}

// move is one thing that a cell can become in a round.
type move struct {
	choice

	ways  float64 // how many choices come to it
	cell  int32   // or -1 if the step fails
	drops int32
	post  int32 // the number of what it sends
}

// step chooses what a vertex reads in this round, and takes its step.
func (s *search) step(v int, st state, p past, into *table) {
	links := s.links[v]
	key := stepKey{cell: st[v], drops: st.purse()[dropsLeft]}
	for i := 0; i < len(links) && s.Crashes+s.Restarts > 0; i++ {
		if s.cells.at(st[links[i].to]).dying {
			key.dying |= 1 << i
		}
	}
	moves, known := s.steps[key]
	if !known {
		moves = s.movesOf(v, key)
		s.steps[key] = moves
	}
	next := append(make(state, 0, 32), st...)
	for i := range moves {
		m := &moves[i]
		if m.cell < 0 {
			s.fail(st, p, m.choice)
			continue
		}
		copy(next, st)
		next[v] = m.cell
		next.purse()[dropsLeft] -= m.drops
		for at, parcel := range s.cells.posts.values[m.post] {
			if parcel != 0 {
				next[links[at].to] = s.cells.receive(st[links[at].to], parcel)
				next.purse()[sending] |= s.sendingMark()
			}
		}
		into.add(next, p, m.choice, m.ways)
	}
}

// sendingMark returns what a state must remember of a message. Only a repeated group asks whether a stage sent any.
func (s *search) sendingMark() int32 {
	if s.now.Group(s.lab.program.Groups) != nil {
		return sentInRound | sentInStage
	}
	return sentInRound
}

// spend counts a step or a lie that is worked out as a state, so that one vertex's choices cannot pass the limits.
func (s *search) spend() bool {
	s.count(&table{}, &table{})
	return !s.stopped()
}

// movesOf returns the different things that a cell can become.
func (s *search) movesOf(v int, key stepKey) (moves []move) {
	type result struct{ cell, drops, post int32 }
	positions := map[result]int{}
	s.arrivals(v, key, func(a arrival) {
		s.ordeals(v, s.cells.at(key.cell), a.choice, func(o vertex.Ordeal, c choice) {
			m := s.moveOf(v, s.cells.at(key.cell), a, o)
			r := result{m.cell, m.drops, m.post}
			at, known := positions[r]
			if !known || s.limits.Unmerged {
				m.choice = c.kept()
				positions[r], moves = len(moves), append(moves, m)
				return
			}
			moves[at].ways++
			if c.cost < moves[at].cost {
				moves[at].choice = c.kept()
			}
		})
	})
	return moves
}

// ordeals calls yield with each thing that faults can do to the step itself, and the choice with that added.
func (s *search) ordeals(v int, x cell, c choice, yield func(vertex.Ordeal, choice)) {
	outputs := s.lab.program.Outputs
	if !s.Corrupt || s.now != (moment{overall: 1}) || x.down() {
		outputs = nil
	}
	var corrupt func(column int, o vertex.Ordeal, c choice)
	corrupt = func(column int, o vertex.Ordeal, c choice) {
		if column == len(outputs) {
			if s.spend() {
				yield(o, c)
			}
			return
		}
		corrupt(column+1, o, c)
		domain, start := outputs[column].Domain, outputs[column].Value(x.local.face.words[column])
		for i := 0; i < domain.Size() && !s.stopped(); i++ {
			if value := domain.At(i); value != start {
				upset := o
				upset.Upsets = append(slices.Clip(o.Upsets), faults.Upset{Column: column, Value: value})
				corrupt(column+1, upset, c.and(faultCost, faults.Corruption(v+1, domain, value)))
			}
		}
	}
	corrupt(0, vertex.Ordeal{Recovered: x.life == recovering, Traitor: x.traitor}, c)
}

// moveOf takes a vertex's step, if it has one to take.
func (s *search) moveOf(v int, x cell, a arrival, o vertex.Ordeal) move {
	m := move{ways: 1, drops: a.drops}
	x.mail = s.cells.extend(0, a.kept...)
	timers := s.cells.timers.values[x.timers]
	due := len(timers) > 0 && timers[0] == s.now.round
	heard, _, detected := s.lab.program.Medium.Kind.Hear(len(a.inbox), x.spoke)
	x.spoke = false
	if x.halted || !due && heard == 0 && !detected && s.now.round > 0 && !o.Recovered {
		m.cell = s.cells.number(x)
		return m
	}
	next, effects := s.lab.step(v, x.local, input{Cursor: s.now.Cursor, Ordeal: o, round: s.now.round, collided: detected, inbox: a.inbox[:heard]})
	if next == nil || s.overloads(v, effects) {
		m.cell = -1
		return m
	}
	x.local, x.life, x.halted, x.timers = next, alive, effects.Halted, 0
	x.spoke = effects.Transmitted
	if !x.halted {
		x.timers = s.cells.timersOf(s.timersAfter(timers, effects))
	}
	m.cell, m.post = s.cells.number(x), s.postOf(v, effects, !x.traitor || effects.Deliberate)
	return m
}

func (s *search) timersAfter(timers []int, effects *vertex.Effects) []int {
	timers = slices.DeleteFunc(slices.Concat(timers, effects.Timers), func(round int) bool { return round == s.now.round })
	for _, round := range effects.Cancelled {
		at := slices.Index(timers, round)
		timers = slices.Delete(timers, at, at+1)
	}
	slices.SortFunc(timers, cmp.Compare)
	return timers
}

// sentThrough returns what a step has sent through a port, in the order of its places.
func sentThrough(port int, effects *vertex.Effects) []message.Payload {
	payloads := slices.Clone(effects.Broadcasts)
	for _, m := range effects.Sends {
		if m.Port == port {
			payloads = append(payloads, m.Payload)
		}
	}
	return payloads
}

func (s *search) overloads(v int, effects *vertex.Effects) bool {
	params := s.instance.Params
	for i := 0; params.Text("model") == "congest" && i < len(s.links[v]); i++ {
		bits := 0
		for _, payload := range sentThrough(s.links[v][i].port, effects) {
			bits += payload.Bits()
		}
		if bits > params.Int("bandwidth") {
			return true
		}
	}
	return false
}

// postOf returns the number of all that a step sends.
func (s *search) postOf(v int, effects *vertex.Effects, honest bool) int32 {
	if len(effects.Broadcasts)+len(effects.Sends) == 0 {
		return 0
	}
	key := post{from: v, sent: s.now.overall, honest: honest}
	letters := make([]byte, 0, 64)
	for _, payload := range effects.Broadcasts {
		letters = binary.AppendUvarint(append(letters, 0), uint64(s.cells.payloadOf(payload)))
	}
	for _, m := range effects.Sends {
		letters = binary.AppendUvarint(binary.AppendUvarint(letters, uint64(m.Port+1)), uint64(s.cells.payloadOf(m.Payload)))
	}
	key.letters = string(letters)
	return s.cells.posts.of(key, func() []int32 { return s.parcelsOf(v, effects, honest) })
}

// parcelsOf returns the number of the mail that a step sends over each link.
func (s *search) parcelsOf(v int, effects *vertex.Effects, honest bool) (parcels []int32) {
	for _, l := range s.links[v] {
		parcel := int32(0)
		for i, payload := range sentThrough(l.port, effects) {
			parcel = s.cells.extend(parcel, letter{payload: s.cells.payloadOf(payload), from: int32(v), port: l.farPort, link: l.farPlace,
				place: int32(i + 1), sent: s.now.overall, honest: honest})
		}
		parcels = append(parcels, parcel)
	}
	return parcels
}
