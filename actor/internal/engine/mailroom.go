package engine

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/internal/message"
)

// mailroom has the sorted mail of the shard that a lane has opened. Its cost follows the mail and the
// timers, not the size of the shard, unless the round's messages are on the board or in slots.
// Lanes that join the shard read it too.
type mailroom struct {
	opening sync.Mutex // held while the lane claims a shard and sorts its mail

	shard     int32
	base, end int32 // the shard's vertices are base..end-1

	marks   []uint64 // by vertex, less base: it has an envelope or a timer
	alarmed []uint64 // on a medium other than edges: the marks before the mail's
	starts  []int    // likewise: where its letters start, if it is marked
	ends    []int    // and where they end; 0 for the unmarked
	letters []letter // by receiver
	outages []outage // with faults: what has changed, by vertex if the round is recorded

	candidates []int32 // the vertices that may have to be woken, ascending
	turnSize   int     // how many of them a lane claims at once
	turns      tickets
}

type letter struct {
	payload message.Payload
	from    int32
	arrival uint32 // keeps the order of letters from one sender
}

func (m *mailroom) mark(i int32) { m.marks[i>>6] |= 1 << (i & 63) }

func (m *mailroom) marked(i int32) bool { return m.marks[i>>6]>>(i&63)&1 != 0 }

func (m *mailroom) lettersOf(i int32) []letter { return m.letters[m.starts[i]:m.ends[i]] }

func (m *mailroom) unmarkAll() {
	for w, word := range m.marks {
		for ; word != 0; word &= word - 1 {
			m.ends[w<<6+bits.TrailingZeros64(word)] = 0
		}
	}
	clear(m.marks)
}

// open makes a shard ready for its steps.
func (l *lane) open(s int32) {
	e := l.engine
	l.shard, l.base = s, int32(e.Low)+s<<e.shift
	l.end = min(l.base+1<<e.shift, int32(e.High))
	l.candidates = l.candidates[:0]
	l.unmarkAll()
	if e.round == 0 {
		l.resume()
	}
	if slots := &e.post.slots; slots.stale {
		slots.filling.ClearRange(e.First[l.base], e.First[l.end])
	}
	if e.unreliable != nil {
		l.markOutages()
	}
	l.markTimers()
	if e.air != nil {
		l.markMeetings()
	}
	if e.parcels {
		l.sortParcels()
	} else {
		l.sortEnvelopes()
	}
	if e.everyone {
		l.listEveryone()
	} else if len(l.letters) > 0 && !e.addressed {
		l.warmRows(l.candidates)
	}
	l.turnSize = 1 + len(l.candidates)/turnsPerShard
	l.turns.reset(0, max(1, (len(l.candidates)+l.turnSize-1)/l.turnSize)) // even an empty turn notes outages
}

// resume begins a stage for the shard's vertices: none has halted, unless it has crashed.
func (l *lane) resume() {
	e := l.engine
	low, high := int(l.base)-e.Low, int(l.end)-e.Low
	if e.unreliable == nil {
		clear(e.halted[low:high])
		return
	}
	for own := low; own < high; own++ {
		e.halted[own] = e.unreliable.states[own] == dead
	}
}

// listEveryone makes candidates of all that have not halted.
func (l *lane) listEveryone() {
	e, base, candidates := l.engine, l.base, l.candidates[:0]
	for i, halted := range e.halted[int(base)-e.Low : int(l.end)-e.Low] {
		if !halted {
			candidates = append(candidates, base+int32(i))
		}
	}
	l.candidates = candidates
}

// warmRows reads both ends of some vertices' rows in one loop, so that the processor waits for their
// cache misses at once, and not one by one when they are needed.
func (l *lane) warmRows(vertices []int32) {
	e, sum := l.engine, 0
	for _, v := range vertices {
		if !e.Owns(v) {
			continue
		}
		first, last := e.First[v], e.First[v+1]-1
		if first <= last {
			sum += int(e.Heads[first] + e.Heads[last])
		}
	}
	l.warmth += sum
}

// sortEnvelopes is a counting sort of the shard's envelopes by receiver, with pushed broadcasts
// before other messages. It leaves the marked vertices as the candidates.
func (l *lane) sortEnvelopes() {
	e := l.engine
	halted := e.halted[int(l.base)-e.Low:]
	for _, out := range e.post.outboxes {
		l.count(&out.pushed.byShard[l.shard], halted)
		l.count(&out.arriving.byShard[l.shard], halted)
	}
	l.makeRoom()
	for _, out := range e.post.outboxes {
		l.place(&out.pushed.byShard[l.shard], halted)
	}
	for _, out := range e.post.outboxes {
		l.place(&out.arriving.byShard[l.shard], halted)
	}
}

// makeRoom turns the counts of letters into their places, and lists the marked vertices.
func (l *lane) makeRoom() {
	total := 0
	for w, word := range l.marks {
		for ; word != 0; word &= word - 1 {
			i := w<<6 + bits.TrailingZeros64(word)
			l.candidates = append(l.candidates, l.base+int32(i))
			count := l.ends[i]
			l.starts[i], l.ends[i] = total, total
			total += count
		}
	}
	clear(l.letters[min(total, len(l.letters)):]) // or they would keep long payloads from the collector
	l.letters = slices.Grow(l.letters[:0], total)[:total]
}

func (m *mailroom) count(b *bucket, halted []bool) {
	for p := b.first; p != nil; p = p.next {
		for _, envelope := range b.contents(p) {
			if i := envelope.To - m.base; !halted[i] {
				m.ends[i]++
				m.mark(i)
			}
		}
	}
}

// place empties a bucket into the letters.
func (l *lane) place(b *bucket, halted []bool) {
	if b.first == nil {
		return
	}
	for p := b.first; p != nil; {
		for _, envelope := range b.contents(p) {
			if i := envelope.To - l.base; !halted[i] {
				at := l.ends[i]
				l.letters[at] = letter{envelope.Payload, envelope.From, uint32(at)}
				l.ends[i]++
			}
		}
		p = b.release(p)
	}
	*b = bucket{}
}
