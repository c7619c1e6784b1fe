package supernode

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/node"
)

// workspace is memory that a vertex borrows for one step. It tells nothing of other vertices: what
// is taken from it is empty.
//
// Most bags are empty most of the time. They hand their memory on through here, so that it is neither
// kept for every vertex nor left to the garbage collector.
type workspace struct {
	inbox  []node.Message        // for a hosted handler
	timers []int                 // likewise
	fields []int                 // for a survey's bundle on its way into a message or out of one
	seen   bag                   // for what a vertex sees in one step only
	spare  [sizeClasses][][]slot // class c has room for 2^c slots
}

const (
	ownRoom     = 2 // slots in a porter itself
	sizeClasses = 16
	mostSpare   = 1 << 19 // slots of room in each class
)

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// grow moves slots to a list with twice the room.
func (w *workspace) grow(slots []slot) []slot {
	larger := append(w.take(2*max(cap(slots), ownRoom)), slots...)
	w.recycle(slots)
	return larger
}

// take returns an empty list with room for so many slots, a power of two.
func (w *workspace) take(room int) []slot {
	class := bits.TrailingZeros(uint(room))
	if class >= sizeClasses || len(w.spare[class]) == 0 {
		return make([]slot, 0, room)
	}
	last := len(w.spare[class]) - 1
	slots := w.spare[class][last]
	w.spare[class][last] = nil
	w.spare[class] = w.spare[class][:last]
	return slots
}

// recycle takes back a list that grow made. It leaves a porter's own room alone.
func (w *workspace) recycle(slots []slot) {
	class := bits.TrailingZeros(uint(cap(slots)))
	if cap(slots) <= ownRoom || class >= sizeClasses || len(w.spare[class])<<class >= mostSpare {
		return
	}
	spare := w.spare[class]
	if len(spare) == cap(spare) {
		spare = slices.Grow(spare, len(spare)) // append would grow by a quarter, and leave more garbage
	}
	w.spare[class] = append(spare, slots[:0])
}
