package message

import (
	"slices"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/scattered"
)

// Board holds a payload, or none, for each vertex. It is how a runtime stores a broadcast once.
// A board of messages for single ports has an entry for each arc instead.
// Calls for different vertices may run concurrently.
//
// Most payloads are one word. Keeping words apart from the addresses of long ones halves the memory
// that receivers read at random.
type Board struct {
	words   []uint64
	shelves []*Shelf
	bodies  scattered.Lazy[*int] // takes its memory when the first long payload comes
}

// NewBoard returns an empty board for the vertices 0..n-1.
func NewBoard(n int) *Board {
	return &Board{words: scattered.NewWords(n), bodies: scattered.Lazy[*int]{Count: n}}
}

// Put sets the payload of a vertex that has none, and reports whether it is a long one.
func (b *Board) Put(v int32, p Payload) (long bool) {
	b.words[v] = p.word
	if p.body == nil {
		return false
	}
	b.bodies.All()[v] = p.body
	return true
}

// PutByPort puts each message at first plus its port.
func (b *Board) PutByPort(first int, messages []Message) {
	words := b.words[first:]
	for i := range messages {
		m := &messages[i]
		words[m.Port] = m.word
		if m.body != nil {
			b.bodies.All()[first+m.Port] = m.body
		}
	}
}

// HadLong reports whether the board has ever held a long payload.
func (b *Board) HadLong() bool { return b.bodies.Taken() }

func isLong(word uint64) bool { return word>>countShift&3 == 0 && word&valueMask != 0 }

// At returns the payload of a vertex, or the zero Payload.
func (b *Board) At(v int32) Payload {
	if word := b.words[v]; !isLong(word) {
		return Payload{word: word}
	}
	return Payload{word: b.words[v], body: b.bodies.All()[v]}
}

// Clear removes the payloads of some vertices. Long says whether any may be a long one.
func (b *Board) Clear(vertices []int32, long bool) {
	for _, v := range vertices {
		if long && isLong(b.words[v]) {
			b.bodies.All()[v] = nil
		}
		b.words[v] = 0
	}
}

// ClearRange removes the payloads of the vertices from..to-1.
func (b *Board) ClearRange(from, to int) {
	clear(b.words[from:to])
	if b.HadLong() {
		clear(b.bodies.All()[from:to])
	}
}

// Fetch appends what the board has for each neighbour, for [Board.Open]. Nothing in its loop depends on
// what it reads, so the processor waits for many cache misses at once.
func (b *Board) Fetch(fetched []uint64, neighbors []int32) []uint64 {
	words, start := b.words, len(fetched)
	fetched = slices.Grow(fetched, len(neighbors))[:start+len(neighbors)]
	into := fetched[start:][:len(neighbors)]
	for i, u := range neighbors {
		into[i] = words[u]
	}
	return fetched
}

// Expect tells the board which neighbours will be fetched soon.
func (b *Board) Expect(neighbors []int32) {
	const cached = 1 << 17 // so many words stay near the core anyway
	if len(b.words) > cached {
		scattered.Prefetch(b.words, neighbors)
	}
}

// Warm reads the start of each long payload that was fetched, to have it in the cache. The caller must
// keep the result, which means nothing, or the compiler may drop the reads.
func (b *Board) Warm(fetched []uint64, neighbors []int32) (sum int) {
	bodies := b.bodies.All()
	for i, word := range fetched {
		if isLong(word) {
			sum += int(*(*byte)(unsafe.Pointer(bodies[neighbors[i]])))
		}
	}
	return sum
}

// Open turns what was fetched for one vertex into its inbox, which must have room for all. Long says
// whether the board may hold a long payload.
func (b *Board) Open(inbox []Message, fetched []uint64, neighbors []int32, long bool) []Message {
	count := 0
	for port, word := range fetched {
		inbox[count] = Message{Payload{word: word}, port}
		count += int((word | -word) >> 63)
	}
	inbox = inbox[:count]
	if long {
		b.attachBodies(inbox, neighbors)
	}
	return inbox
}

func (b *Board) attachBodies(inbox []Message, neighbors []int32) {
	bodies := b.bodies.All()
	for i := range inbox {
		if m := &inbox[i]; isLong(m.word) {
			m.body = bodies[neighbors[m.Port]]
		}
	}
}
