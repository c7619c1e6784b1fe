package exhaust

import (
	"hash/maphash"
	"slices"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/faults"
)

// state is the number of each vertex's cell, and then the purse: what is left of each bound, and what has been sent.
type state []int32

// The fields of the purse.
const (
	crashesLeft = iota
	restartsLeft
	dropsLeft
	traitorsLeft
	sending // some of sentInRound and sentInStage
	purseFields
)

const (
	sentInRound = 1 << iota
	sentInStage
)

func (st state) purse() []int32 { return st[len(st)-purseFields:] }

// cost orders runs by their faults, and then by their rows.
type cost int64

const (
	rowCost   cost = 1
	faultCost      = 1<<32 + rowCost
)

func (c cost) faults() int { return int(c >> 32) }

// past is what is known of the runs that reach a state.
type past struct {
	cost  cost    // of the cheapest
	trail *trail  // its faults
	runs  float64 // how many there are
}

// trail is a list of rows, latest first.
type trail struct {
	before *trail
	rows   []faults.Row
}

// choice is some faults and their cost.
type choice struct {
	cost cost
	rows []faults.Row
}

func (c choice) and(price cost, rows ...faults.Row) choice {
	return choice{c.cost + price, append(slices.Clip(c.rows), rows...)}
}

// push is like and, for a search in depth: it writes over the rows of any earlier push on the same choice.
func (c choice) push(price cost, rows ...faults.Row) choice {
	return choice{c.cost + price, append(c.rows, rows...)}
}

// kept returns a copy that no push changes.
func (c choice) kept() choice { return choice{c.cost, append([]faults.Row(nil), c.rows...)} }

// after returns the past of the runs that go on with a choice.
func (p past) after(c choice) past {
	if c.rows != nil {
		p.trail = &trail{p.trail, c.rows}
	}
	p.cost += c.cost
	return p
}

// table holds different states, in the order in which they first came.
type table struct {
	width  int
	states []int32
	pasts  []past
	slots  []int32 // a hash table of positions, from 1; nil if states are not merged
}

var hashSeed = maphash.MakeSeed() // it decides no order

func (s *search) newTable() *table {
	if last := len(s.spare) - 1; last >= 0 {
		t := s.spare[last]
		s.spare = s.spare[:last]
		return t
	}
	t := &table{width: s.n + purseFields}
	if !s.limits.Unmerged {
		t.slots = make([]int32, 16)
	}
	return t
}

func (s *search) recycle(t *table) {
	if 16*len(t.pasts) < len(t.slots) && len(t.slots) > 1024 { // emptying it would take longer than filling it did
		return
	}
	clear(t.slots)
	clear(t.pasts)
	t.states, t.pasts = t.states[:0], t.pasts[:0]
	if len(s.spare) < 2 {
		s.spare = append(s.spare, t)
	}
}

func (t *table) at(i int) state { return t.states[i*t.width:][:t.width] }

func (t *table) bytes() int {
	const trailBytes = int(unsafe.Sizeof(trail{}))
	return 4*cap(t.states) + 4*len(t.slots) + int(unsafe.Sizeof(past{}))*cap(t.pasts) + trailBytes*len(t.pasts)
}

// add enters the state that some runs reach by a choice, which stands for so many.
func (t *table) add(st state, from past, c choice, ways float64) {
	from.runs *= ways
	if t.slots != nil {
		slot := t.find(st)
		if *slot != 0 {
			known := &t.pasts[*slot-1]
			from.runs += known.runs
			known.runs = from.runs
			if from.cost+c.cost < known.cost {
				*known = from.after(c)
			}
			return
		}
		*slot = int32(len(t.pasts) + 1)
	}
	t.states, t.pasts = append(t.states, st...), append(t.pasts, from.after(c))
	if t.slots != nil && 2*len(t.pasts) > len(t.slots) {
		t.grow()
	}
}

// find returns the slot that a state has, or would have.
func (t *table) find(st state) *int32 {
	mask := uint64(len(t.slots) - 1)
	for at := maphash.Bytes(hashSeed, unsafe.Slice((*byte)(unsafe.Pointer(&st[0])), 4*len(st))); ; at++ {
		if slot := &t.slots[at&mask]; *slot == 0 || slices.Equal(t.at(int(*slot-1)), st) {
			return slot
		}
	}
}

func (t *table) grow() {
	t.slots = make([]int32, 4*len(t.slots))
	for i := range t.pasts {
		*t.find(t.at(i)) = int32(i + 1)
	}
}
