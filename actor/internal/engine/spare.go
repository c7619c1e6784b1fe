package engine

import (
	"sync"
)

// spareEngines and spareLanes pass the buffers of one small run on to the next. Making them takes longer than its rounds.
var spareEngines = sync.Pool{New: func() any { return new(Engine) }}

var spareLanes = sync.Pool{New: func() any {
	l := new(lane)
	l.marks = make([]uint64, 0, 1<<maxShardShift/64) // whole cache lines
	l.reserve()
	return l
}}

// smallRun is the most vertices and arcs of a run whose buffers are worth keeping.
const smallRun = 1024

// recycle makes spares of an engine and its one lane.
func (e *Engine) recycle() {
	e.lanes[0].recycle()
	*e = Engine{shards: e.shards, halted: e.halted, lanes: e.lanes[:0], calendar: e.calendar, due: e.due, queue: e.queue[:0],
		post: post{outboxes: e.post.outboxes[:0], pieces: e.post.pieces[:0], wipe: e.post.wipe, push: e.post.push}}
	spareEngines.Put(e)
}

// recycle makes a spare of the lane, with nothing left but its emptied buffers.
func (l *lane) recycle() {
	marks, starts, ends, letters, candidates := l.marks, l.starts, l.ends, l.letters[:0], l.candidates[:0]
	in, out, timers, portBits, receivers, loads := l.inboxes, l.out, l.timers[:0], l.portBits, l.receivers, l.loads
	spareLists, pages := l.spareLists, l.journal.pages
	*l = lane{}
	clear(portBits)
	l.marks, l.starts, l.ends, l.letters, l.candidates = marks, starts, ends, letters, candidates
	l.inboxes, l.timers, l.portBits, l.receivers, l.loads = in, timers, portBits, receivers, loads
	l.spareLists, l.journal.pages = spareLists, pages
	l.out.sent, l.out.arriving, l.out.pushed = out.sent, out.arriving, out.pushed
	l.out.casts.senders, l.out.announced.senders = out.casts.senders[:0], out.announced.senders[:0]
	spareLanes.Put(l)
}

// zeroed is make, in the memory of an old slice if that has room.
func zeroed[S ~[]E, E any](old S, n int) S {
	if cap(old) < n {
		return make(S, n)
	}
	clear(old[:n])
	return old[:n]
}
