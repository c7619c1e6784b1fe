package exhaust

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// begin enters the states before the first round: one for each set of traitors.
func (s *search) begin() {
	st := make(state, s.n+purseFields)
	for v := range s.n {
		st[v] = s.cells.number(cell{local: s.lab.start(v)})
	}
	copy(st.purse(), []int32{crashesLeft: int32(s.Crashes), restartsLeft: int32(s.Restarts), dropsLeft: int32(s.Drops), traitorsLeft: int32(s.Traitors)})
	states := s.newTable()
	states.add(st, past{runs: 1}, choice{}, 1)
	for v := 0; v < s.n && s.Traitors > 0; v++ {
		states = s.expand(states, func(st state, p past, into *table) { s.enlist(v, st, p, into) })
	}
	s.now = moment{overall: 1}
	if len(s.lab.program.Stages) == 0 {
		s.conclude(states.at(0), states.pasts[0])
		return
	}
	s.ahead[s.now] = states
}

func (s *search) enlist(v int, st state, p past, into *table) {
	into.add(st, p, choice{}, 1)
	if st.purse()[traitorsLeft] == 0 {
		return
	}
	x := s.cells.at(st[v])
	x.traitor = true
	st[v] = s.cells.number(x)
	st.purse()[traitorsLeft]--
	into.add(st, p, choice{}.and(faultCost, faults.Row{Round: 1, Event: faults.Traitor, Vertex: v + 1}), 1)
}

// expand returns the states that some lead to. Visit may change the state that it is given.
func (s *search) expand(states *table, visit func(st state, p past, into *table)) *table {
	into := s.newTable()
	for i := 0; i < len(states.pasts) && !s.stopped(); i++ {
		if s.hopeless(states.pasts[i].cost) {
			continue
		}
		s.count(states, into)
		copy(s.scratch, states.at(i))
		visit(s.scratch, states.pasts[i], into)
	}
	s.recycle(states)
	return into
}

// hopeless reports whether a run that has cost so much cannot give a better failure than one that is known.
func (s *search) hopeless(c cost) bool { return s.best != nil && c >= s.best.cost }

// play takes some states through the present round.
func (s *search) play(states *table) {
	for v := 0; v < s.n && !s.now.shared && s.Crashes+s.Restarts > 0; v++ {
		states = s.expand(states, func(st state, p past, into *table) { s.liveOrDie(v, st, p, into) })
	}
	for v := range s.n {
		s.steps = map[stepKey][]move{}
		states = s.expand(states, func(st state, p past, into *table) { s.step(v, st, p, into) })
	}
	s.recycle(s.expand(states, func(st state, p past, _ *table) { s.endRound(st, p) }))
}

// liveOrDie chooses whether a vertex crashes or comes back at the start of the round.
func (s *search) liveOrDie(v int, st state, p past, into *table) {
	x := s.cells.at(st[v])
	become := func(x cell, c choice) {
		st[v] = s.cells.number(x)
		into.add(st, p, c, 1)
	}
	row := faults.Row{Round: s.now.overall, Vertex: v + 1}
	if x.life == restarting {
		if x.downtime < faults.LongestRestart {
			waiting := x
			waiting.downtime++
			become(waiting, choice{})
		}
		row.Event, x.life, x.downtime, x.halted = faults.Recover, recovering, 0, false
		become(x, choice{}.and(0, row))
		return
	}
	into.add(st, p, choice{}, 1)
	if x.life == dead || st.purse()[crashesLeft]+st.purse()[restartsLeft] == 0 {
		return
	}
	row.Event = faults.Crash
	crash, down := choice{}.and(faultCost, row), cell{crashed: true, dying: true, halted: true, traitor: x.traitor}
	if purse := st.purse(); purse[crashesLeft] > 0 {
		purse[crashesLeft]--
		down.life, down.local = dead, x.local.face.corpse
		become(down, crash)
		purse[crashesLeft]++
	}
	if purse := st.purse(); purse[restartsLeft] > 0 {
		purse[restartsLeft]--
		down.life, down.local, down.mail, down.downtime = restarting, x.local, x.mail, 1
		become(down, crash)
	}
}

// endRound judges a state after the round, and puts it where its run goes on.
func (s *search) endRound(st state, p past) {
	if !s.judge.holds(st) {
		s.fail(st, p, choice{})
		return
	}
	next, goesOn := s.nextRound(st)
	following := moment{Cursor: s.now.Cursor, round: next}
	sent := &st.purse()[sending]
	*sent &^= sentInRound
	if !goesOn {
		next = max(s.now.round, s.schedule())
		following = moment{Cursor: s.now.Next(s.lab.program.Groups, *sent != 0), shared: next == s.now.round}
		*sent = 0
	}
	following.overall = s.now.overall + next - s.now.round
	s.settle(st, !goesOn)
	switch {
	case following.overall-1 > s.MaxRounds:
		s.CutOff += p.runs
	case following.Index == len(s.lab.program.Stages):
		s.conclude(st, p)
	default:
		if s.ahead[following] == nil {
			s.ahead[following] = s.newTable()
		}
		s.ahead[following].add(st, p, choice{}, 1)
	}
}

func (s *search) schedule() int { return s.lab.program.Stages[s.now.Index].Rounds }

// nextRound returns the next round of the stage in which anything can happen, and false if the stage is over.
// It follows the coordinator's rules.
func (s *search) nextRound(st state) (int, bool) {
	soon, timer, awaited := st.purse()[sending]&sentInRound != 0, 0, false
	for _, number := range st[:s.n] {
		x := s.cells.at(number)
		soon = soon || x.mail != 0
		awaited = awaited || x.life == restarting
		if timers := s.cells.timers.values[x.timers]; timers != nil && (timer == 0 || timers[0] < timer) {
			timer = timers[0]
		}
	}
	lasts := timer != 0 || s.now.round < s.schedule()
	changes := awaited || st.purse()[crashesLeft]+st.purse()[restartsLeft] > 0
	if soon || lasts && changes || awaited && s.schedule() == node.UntilQuiet {
		return s.now.round + 1, true
	}
	return timer, timer != 0
}

// settle removes from the cells what ends with the round, or with the stage.
func (s *search) settle(st state, stageEnds bool) {
	for v, number := range slices.All(st[:s.n]) {
		x := s.cells.at(number)
		if x.dying || stageEnds && x.halted != x.down() {
			x.dying, x.halted = false, x.halted && !stageEnds || x.down()
			st[v] = s.cells.number(x)
		}
	}
}
