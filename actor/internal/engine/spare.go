package engine

import (
	"sync"
)

// spareEngines passes the buffers of one small run on to the next. Making them takes longer than its rounds.
var spareEngines = sync.Pool{New: func() any { return new(Engine) }}

// smallRun is the most vertices and arcs of a run whose buffers are worth keeping.
const smallRun = 1024

// recycle makes a spare of an engine with one lane, with nothing left but their emptied buffers.
func (e *Engine) recycle() {
	l, p := e.lanes[0], &e.post
	l.recycle()
	board, filling, room := p.board, p.filling, p.room
	*e = Engine{shards: e.shards, halted: e.halted, lanes: e.lanes[:0], calendar: e.calendar, due: e.due, queue: e.queue[:0], spare: l,
		post: post{outboxes: p.outboxes[:0], pieces: p.pieces[:0], wipe: p.wipe, push: p.push}}
	if !board.HadLong() && !filling.HadLong() {
		p.board, p.filling, p.room = board, filling, room
	}
	spareEngines.Put(e)
}

func (l *lane) recycle() {
	marks, starts, ends, letters, candidates := l.marks, l.starts, l.ends, l.letters[:0], l.candidates[:0]
	in, out, timers, portBits, receivers := l.inboxes, l.out, l.timers[:0], l.portBits, l.receivers
	driver, spareLists, pages := l.driver, l.spareLists, l.journal.pages
	*l = lane{}
	clear(portBits)
	l.marks, l.starts, l.ends, l.letters, l.candidates = marks, starts, ends, letters, candidates
	l.inboxes, l.timers, l.portBits, l.receivers = in, timers, portBits, receivers
	l.driver, l.spareLists, l.journal.pages = driver, spareLists, pages
	l.out.sent, l.out.arriving, l.out.pushed = out.sent, out.arriving, out.pushed
	l.out.casts = casts{senders: out.casts.senders[:0], bundles: out.casts.bundles}
	l.out.announced = casts{senders: out.announced.senders[:0], bundles: out.announced.bundles}
}

// zeroed is make, in the memory of an old slice if that has room.
func zeroed[S ~[]E, E any](old S, n int) S {
	if cap(old) < n {
		return make(S, n)
	}
	clear(old[:n])
	return old[:n]
}
