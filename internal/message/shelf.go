package message

import (
	"math"
	"slices"
)

// A vertex that broadcasts several payloads in a round puts a bundle on the board. Its word has no kind, and
// tells where on which shelf the payloads are.
const (
	bundleFlag = 1 << countShift // keeps it from being taken for a long payload
	shelfShift = 36
)

func isBundle(word uint64) bool { return word>>countShift == 1 }

// Shelf keeps the bundles that one goroutine puts on a board. It keeps equal ones once if they come close
// together, so that their many readers find them in the cache.
type Shelf struct {
	number uint64
	words  []uint64  // each bundle is its length, and then a word for each payload
	long   []Payload // the word of one of these is bundleFlag and its position
	recent []uint32  // by hash: where a bundle's payloads begin, or 0
	_      [64]byte  // keeps shelves off each other's cache lines
}

const recentBundles = 1 << 12

// NewShelf adds a shelf to the board.
func (b *Board) NewShelf() *Shelf {
	s := &Shelf{number: uint64(len(b.shelves))}
	b.shelves = append(b.shelves, s)
	return s
}

// PutSeveral sets the payloads of a vertex that has none.
func (b *Board) PutSeveral(v int32, payloads []Payload, s *Shelf) {
	b.words[v] = bundleFlag | s.number<<shelfShift | uint64(s.keep(payloads))
}

// keep returns where a copy of the payloads begins.
func (s *Shelf) keep(payloads []Payload) int {
	if len(s.words)+len(payloads) >= cap(s.words) {
		s.words = slices.Grow(s.words, len(s.words)+len(payloads)+1) // append would leave more garbage
	}
	s.words = append(s.words, uint64(len(payloads)))
	start, hash := len(s.words), uint64(0)
	for _, p := range payloads {
		word := p.word
		if p.body != nil {
			word = bundleFlag | uint64(len(s.long))
			s.long = append(s.long, p)
		}
		s.words = append(s.words, word)
		hash = (hash + word) * 0x9e3779b97f4a7c15
	}
	if start < recentBundles || start > math.MaxUint32 { // a small run is not worth the table
		return start
	}
	if s.recent == nil {
		s.recent = make([]uint32, recentBundles)
	}
	known := &s.recent[hash>>40%recentBundles]
	if *known != 0 && slices.Equal(s.at(int(*known)), s.words[start:]) {
		s.words = s.words[:start-1]
	} else {
		*known = uint32(start)
	}
	return int(*known)
}

func (s *Shelf) at(start int) []uint64 { return s.words[start:][:s.words[start-1]] }

func (s *Shelf) payload(word uint64) Payload {
	if isBundle(word) {
		return s.long[word&valueMask]
	}
	return Payload{word: word}
}

// Empty removes the shelf's bundles, which must be off the board. It keeps its memory only while it has use for it.
func (s *Shelf) Empty() {
	if len(s.words) < cap(s.words)/8 && cap(s.words) > 4*recentBundles {
		s.words, s.long = nil, nil
	}
	clear(s.recent)
	clear(s.long)
	s.words, s.long = s.words[:0], s.long[:0]
}

// bundle returns the words of a bundle's payloads, and their shelf.
func (b *Board) bundle(word uint64) ([]uint64, *Shelf) {
	s := b.shelves[word&valueMask>>shelfShift]
	return s.at(int(word & (1<<shelfShift - 1))), s
}

// AppendAll appends the payloads of a vertex.
func (b *Board) AppendAll(dst []Payload, v int32) []Payload {
	if !isBundle(b.words[v]) {
		return append(dst, b.At(v))
	}
	words, s := b.bundle(b.words[v])
	for _, word := range words {
		dst = append(dst, s.payload(word))
	}
	return dst
}

// Shelved returns how many words the board's shelves hold.
func (b *Board) Shelved() (count int) {
	for _, s := range b.shelves {
		count += len(s.words)
	}
	return count
}

// WarmBundles is [Board.Warm] for the bundles that were fetched.
func (b *Board) WarmBundles(fetched []uint64) (sum int) {
	for _, word := range fetched {
		if isBundle(word) {
			words, _ := b.bundle(word)
			sum += len(words)
		}
	}
	return sum
}

// OpenSeveral is [Board.Open] for a board that may hold bundles. It appends to the inbox.
func (b *Board) OpenSeveral(inbox []Message, fetched []uint64, neighbors []int32) []Message {
	for port, word := range fetched {
		switch {
		case isBundle(word):
			words, s := b.bundle(word)
			for _, word := range words {
				inbox = append(inbox, Message{s.payload(word), port})
			}
		case isLong(word):
			inbox = append(inbox, Message{b.At(neighbors[port]), port})
		default: // with no branch on whether there is one
			inbox = append(inbox, Message{Payload{word: word}, port})
			inbox = inbox[:len(inbox)-1+int((word|-word)>>63)]
		}
	}
	return inbox
}
