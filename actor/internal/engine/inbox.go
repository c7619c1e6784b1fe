package engine

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/message"
)

// inboxes is the buffers in which a lane builds them.
type inboxes struct {
	inbox []message.Message // of the lane's vertex, in one of the others

	onBoard, inSlots gathered
	opened           []message.Message // letters
	merged           [2][]message.Message
}

// reserve gives whole cache lines to the buffers that most runs use.
func (in *inboxes) reserve() {
	in.opened = make([]message.Message, gatherArcs)
	in.onBoard = gathered{fetched: make([]uint64, gatherArcs), messages: make([]message.Message, gatherArcs)}
}

// gathered holds what the next few candidates read from a board. Reading for several vertices in
// one loop, with no handler in between, lets the processor wait for many cache misses at once.
type gathered struct {
	fetched             []uint64
	from, to            int // the arcs that they are of
	messages, unbundled []message.Message
}

const gatherArcs = 128 // they, and as many that are on their way, should stay in the first-level cache

func (g *gathered) forget() { g.from, g.to = 0, 0 }

// fillInbox builds the inbox of the lane's vertex, and reports whether the vertex has to be woken.
// From one port come its broadcasts, then what is in its slot, then its letters.
func (l *lane) fillInbox() bool {
	e, p, room := l.engine, &l.engine.post, l.room
	var inbox []message.Message
	if p.dense {
		inbox = l.gather(&l.onBoard, p.board, e.Heads, p.long, p.several)
	}
	if p.slots.reading {
		inbox = merge(&l.merged[0], inbox, l.gather(&l.inSlots, p.slots.board, p.slots.twins, p.slots.long, false))
	}
	marked := room.marked(l.vertex - room.base)
	if marked {
		letters := room.lettersOf(l.vertex - room.base)
		if !e.parcels { // or they are sorted
			sortLetters(letters)
		}
		if e.addressed {
			l.opened = openAddressed(l.opened[:0], letters)
		} else {
			l.opened = openLetters(l.opened[:0], e.Neighbors(l.vertex), letters)
		}
		inbox = merge(&l.merged[1], inbox, l.opened)
	}
	l.inbox = inbox
	if e.shared {
		return l.listen()
	}
	return marked || len(inbox) > 0 || e.round == 0
}

// gather returns what a board has for the lane's vertex. Sources gives the entry that each arc reads.
func (l *lane) gather(g *gathered, board *message.Board, sources []int32, long, several bool) []message.Message {
	e := l.engine
	first, last := e.First[l.vertex], e.First[l.vertex+1]
	if first < g.from || last > g.to {
		g.from, g.to = first, l.runEnd()
		g.fetched = board.Fetch(g.fetched[:0], sources[g.from:g.to])
		if long {
			l.warmth += board.Warm(g.fetched, sources[g.from:g.to])
		}
		if several && e.post.shelved {
			l.warmth += board.WarmBundles(g.fetched)
		}
	}
	if g.to-g.from > gatherArcs/2 && last+gatherArcs <= len(sources) { // few vertices are being skipped
		board.Expect(sources[max(first+gatherArcs, last) : last+gatherArcs])
	}
	if last-first > len(g.messages) {
		g.messages = make([]message.Message, 2*(last-first)+32)
	}
	fetched := g.fetched[first-g.from : last-g.from]
	if !e.post.sieve.Idle() { // no slots are used then
		e.sift(e.post.sieve, l.vertex, fetched)
	}
	if several {
		g.unbundled = board.OpenSeveral(g.unbundled[:0], fetched, sources[first:last])
		return g.unbundled
	}
	return board.Open(g.messages, fetched, sources[first:last], long)
}

// runEnd returns the arc up to which to fetch ahead: for as long as no vertex is skipped.
func (l *lane) runEnd() int {
	rows, end := l.engine.First, l.vertex+1
	limit := rows[l.vertex] + gatherArcs
	for _, v := range l.room.candidates[l.woken:] {
		if v != end || rows[v+1] > limit {
			break
		}
		end++
	}
	return rows[end]
}

// fewLetters are sorted by insertion.
const fewLetters = 24

func (l letter) key() uint64 { return uint64(l.from)<<32 | uint64(l.arrival) }

func sortLetters(letters []letter) {
	if len(letters) > fewLetters {
		slices.SortFunc(letters, func(a, b letter) int { return cmp.Compare(a.key(), b.key()) })
		return
	}
	for i := 1; i < len(letters); i++ {
		moving, j := letters[i], i
		for ; j > 0 && letters[j-1].from > moving.from; j-- {
			letters[j] = letters[j-1]
		}
		letters[j] = moving
	}
}

func openLetters(inbox []message.Message, neighbors []int32, letters []letter) []message.Message {
	port, scan := 0, len(neighbors) <= 16*len(letters)
	for k := range letters {
		if from := letters[k].from; scan {
			for neighbors[port] != from {
				port++
			}
		} else {
			skip, _ := slices.BinarySearch(neighbors[port:], from)
			port += skip
		}
		inbox = append(inbox, message.Message{Payload: letters[k].payload, Port: port})
	}
	return inbox
}

// merge puts two lists in port order together, in the buffer if both have messages. At one port, those
// of the earlier list come first.
func merge(buffer *[]message.Message, earlier, later []message.Message) []message.Message {
	if len(earlier) == 0 {
		return later
	}
	return interleave(buffer, earlier, later)
}

func interleave(buffer *[]message.Message, earlier, later []message.Message) []message.Message {
	if len(later) == 0 {
		return earlier
	}
	merged := (*buffer)[:0]
	for _, m := range later {
		for len(earlier) > 0 && earlier[0].Port <= m.Port {
			merged, earlier = append(merged, earlier[0]), earlier[1:]
		}
		merged = append(merged, m)
	}
	*buffer = append(merged, earlier...)
	return *buffer
}
