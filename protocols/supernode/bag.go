package supernode

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

// item is a handler's message in transit.
type item struct {
	payload node.Payload
	from    int32 // the leader of the supernode that sent it
	level   int16 // and its level
	passed  bool  // the vertex has sent it already
}

// slot is an item in a bag. Bags take most of a large run's memory, so it is small and has no pointer.
type slot struct {
	payload short
	from    int32 // or, if long, the item's index in the bag's long ones
	level   int16
	long    bool
	passed  bool // as in item, and kept up to date by a relay
}

// bag is where messages are combined: it keeps one of each payload, and only the least if it has
// a limit. The cost of adding stays logarithmic at a hub, since items are sorted in batches.
type bag struct {
	slots  []slot
	sorted int     // the slots before this one are settled
	long   *[]item // those whose payloads fit in no slot
}

// nearEnd is how many slots an addition may move to keep the bag in order.
const nearEnd = 64

func (b *bag) add(it item, limit int, space *workspace) {
	at, found := b.search(it.payload)
	if found || (limit > 0 && at >= limit) {
		return
	}
	count := len(b.slots)
	if count == cap(b.slots) {
		b.slots = space.grow(b.slots)
	}
	b.slots = b.slots[:count+1]
	if b.sorted == count && count-at <= nearEnd {
		if at < count {
			copy(b.slots[at+1:], b.slots[at:])
		}
		b.store(&b.slots[at], it)
		b.trim(limit)
		return
	}
	b.store(&b.slots[count], it)
	if len(b.slots) > 2*b.sorted {
		b.settle(limit)
	}
}

func (b *bag) store(s *slot, it item) {
	short, fits := shorten(it.payload)
	s.payload, s.from, s.level, s.long, s.passed = short, it.from, it.level, !fits, it.passed
	if fits {
		return
	}
	if b.long == nil {
		b.long = new([]item)
	}
	s.from = int32(len(*b.long))
	*b.long = append(*b.long, it)
}

// item returns what one of the bag's slots holds.
func (b *bag) item(s *slot) item {
	if s.long {
		return (*b.long)[s.from]
	}
	return item{payload: s.payload.Payload(), from: s.from, level: s.level}
}

func (b *bag) payload(s *slot) node.Payload {
	if s.long {
		return (*b.long)[s.from].payload
	}
	return s.payload.Payload()
}

// search returns the place of a payload among the settled slots, and whether it is there. It halves
// by arithmetic, since a branch would be mispredicted every other time.
func (b *bag) search(payload node.Payload) (at int, found bool) {
	if b.sorted == 0 {
		return 0, false
	}
	short, fits := shorten(payload)
	quick := fits && b.long == nil
	compare := func(s *slot) int64 {
		if difference, alike := short.Minus(s.payload); alike && quick {
			return difference
		}
		return int64(payload.Compare(b.payload(s)))
	}
	for span := b.sorted; span > 1; {
		half := span / 2
		below := int(compare(&b.slots[at+half]) >> 63) // all ones if it is, and else 0
		at += half &^ below
		span -= half
	}
	order := compare(&b.slots[at])
	above := int(uint64(-order) >> 63)
	return at + above, order == 0
}

// settle returns the slots in order.
func (b *bag) settle(limit int) []slot {
	if b.sorted < len(b.slots) {
		b.sort()
		b.trim(limit)
	}
	return b.slots
}

// sort keeps, of equal payloads, the one from the least leader.
func (b *bag) sort() {
	slices.SortFunc(b.slots, func(x, y slot) int {
		if order := b.payload(&x).Compare(b.payload(&y)); order != 0 {
			return order
		}
		return cmp.Compare(b.item(&x).from, b.item(&y).from)
	})
	b.slots = slices.CompactFunc(b.slots, func(x, y slot) bool { return b.payload(&x).Compare(b.payload(&y)) == 0 })
}

func (b *bag) trim(limit int) {
	if limit > 0 && len(b.slots) > limit {
		b.slots = b.slots[:limit]
	}
	b.sorted = len(b.slots)
}

// empty gives the bag's memory back.
func (b *bag) empty(space *workspace) {
	space.recycle(b.slots)
	*b = bag{}
}

// truncate empties the bag and keeps its slots' memory.
func (b *bag) truncate() { *b = bag{slots: b.slots[:0]} }
