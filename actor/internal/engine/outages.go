package engine

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
)

// outages knows which of a host's vertices and edges are down.
type outages struct {
	states   []vertexState // by vertex, less Low
	down     []uint8       // by arc: why it is; nil if none ever is
	applied  int           // changes so far
	flipping bool          // edges may flip in this round
	changed  [][]outage    // by shard: what the scenario did in this round
}

type vertexState uint8

const (
	alive vertexState = iota
	dead
	recovering // until its first step
)

// heldDown is the bit of an arc that rows hold down. Each kind that flips edges has one of the bits above it.
const heldDown = 1

// outage is a change that a vertex has to note and be woken for.
type outage struct {
	vertex int32
	note   *faults.Note
	other  int // the ID at the far end of an edge
}

func (u *unreliable) init(e *Engine) {
	u.states, u.changed = make([]vertexState, e.High-e.Low), make([][]outage, len(e.shards))
	if u.Flippings != nil || slices.ContainsFunc(u.Changes, faults.Change.OfEdge) {
		u.down = make([]uint8, e.First[e.High])
		e.Program.Connect(e.First[e.Low:], u.down)
	}
}

// change carries out the plan's changes up to the present round.
func (u *unreliable) change(e *Engine) {
	var before []arcState
	for ; u.applied < len(u.Changes) && u.Changes[u.applied].Round <= u.now; u.applied++ {
		c := u.Changes[u.applied]
		if c.OfEdge() {
			before = u.setArc(e, c.Vertex, c.Other, c.Down, before)
			before = u.setArc(e, c.Other, c.Vertex, c.Down, before)
		} else {
			u.setState(e, c.Vertex, c.Down)
		}
	}
	// An edge that went down and came back within the round has not changed.
	slices.SortStableFunc(before, func(a, b arcState) int { return cmp.Compare(a.arc, b.arc) })
	for _, was := range slices.CompactFunc(before, func(a, b arcState) bool { return a.arc == b.arc }) {
		if down := u.down[was.arc] != 0; down != was.down {
			u.announce(e, outage{was.vertex, edgeNote(down), e.ID(e.Heads[was.arc])})
		}
	}
	if u.flipping {
		e.due.addAll(len(e.shards))
	}
}

type arcState struct {
	arc    int
	vertex int32
	down   bool
}

func edgeNote(down bool) *faults.Note {
	if down {
		return faults.CutNote
	}
	return faults.RestoreNote
}

func (u *unreliable) announce(e *Engine, change outage) {
	s := e.shardOf(change.vertex)
	u.changed[s] = append(u.changed[s], change)
	e.due.add(s)
}

// setState crashes or recovers the vertex with an ID, if it is the host's.
func (u *unreliable) setState(e *Engine, id int, crash bool) {
	v := e.find(id)
	if v < 0 || !e.Owns(v) {
		return
	}
	state, note := recovering, faults.RecoverNote
	if crash {
		state, note = dead, faults.CrashNote
	}
	u.states[int(v)-e.Low], e.halted[int(v)-e.Low] = state, crash
	u.announce(e, outage{vertex: v, note: note})
}

// anyDown reports whether an edge of a vertex is down.
func (u *unreliable) anyDown(e *Engine, v int32) bool {
	return u.down != nil && slices.Max(u.down[e.First[v]:e.First[v+1]]) != 0
}

// setArc cuts or restores the arc between two IDs, if it is the host's, and appends how it was.
func (u *unreliable) setArc(e *Engine, from, to int, cut bool, before []arcState) []arcState {
	v := e.find(from)
	if v < 0 || !e.Owns(v) {
		return before
	}
	port, _ := slices.BinarySearch(e.Neighbors(v), e.find(to))
	arc := e.First[v] + port
	before = append(before, arcState{arc, v, u.down[arc] != 0})
	u.down[arc] &^= heldDown
	if cut {
		u.down[arc] |= heldDown
	}
	return before
}

// markOutages flips the edges of the lane's shard, and notes and marks the vertices that anything changed for.
// No vertex is marked before it.
func (l *lane) markOutages() {
	e, u := l.engine, l.engine.unreliable
	changes := u.changed[l.shard]
	l.cancelTimersOfCrashed(changes)
	if u.flipping {
		for i, flipping := range u.Flippings {
			changes = l.flipEdges(changes, flipping(u.now), heldDown<<(i+1))
		}
	}
	if e.recording {
		slices.SortStableFunc(changes, func(a, b outage) int { return cmp.Compare(a.vertex, b.vertex) })
	}
	for _, change := range changes {
		if !e.halted[int(change.vertex)-e.Low] {
			l.mark(change.vertex - l.base)
		}
	}
	l.outages, u.changed[l.shard] = changes, changes[:0]
}

func (l *lane) cancelTimersOfCrashed(changes []outage) {
	crashes := false
	for _, change := range changes {
		if change.note == faults.CrashNote {
			l.mark(change.vertex - l.base)
			crashes = true
		}
	}
	if crashes {
		l.cancelMarkedTimers()
		clear(l.marks)
	}
}

// flipEdges flips a bit of the shard's arcs where a test says so, and appends the changes that this makes.
func (l *lane) flipEdges(changes []outage, flips func(u, v int) bool, bit uint8) []outage {
	e, down := l.engine, l.engine.unreliable.down
	for v := l.base; v < l.end; v++ {
		for arc := e.First[v]; arc < e.First[v+1]; arc++ {
			other := e.ID(e.Heads[arc])
			if !flips(e.ID(v), other) {
				continue
			}
			down[arc] ^= bit
			if down[arc]&^bit == 0 {
				changes = append(changes, outage{v, edgeNote(down[arc] != 0), other})
			}
		}
	}
	return changes
}

// outagesOf returns the changes that go with a turn: those of its candidates, and of the vertices
// up to the next candidate. The first turn has those before it too.
func (m *mailroom) outagesOf(from, until int) []outage {
	before := func(candidate int) int {
		count, _ := slices.BinarySearchFunc(m.outages, m.candidates[candidate], func(o outage, v int32) int { return cmp.Compare(o.vertex, v) })
		return count
	}
	start, end := 0, len(m.outages)
	if from > 0 {
		start = before(from)
	}
	if until < len(m.candidates) {
		end = before(until)
	}
	return m.outages[start:end]
}

// noteOutages records the changes of the turn's vertices up to the given one, so that events stay in
// the order of their vertices.
func (l *lane) noteOutages(through int32) {
	for ; l.engine.recording && len(l.unnoted) > 0 && l.unnoted[0].vertex <= through; l.unnoted = l.unnoted[1:] {
		if change := l.unnoted[0]; change.other == 0 {
			l.noteFault(change.vertex, change.note)
		} else {
			l.noteFault(change.vertex, change.note, change.other)
		}
	}
}
