package vertex

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/cause"
)

// edgeWatch finds how a step changes its vertex's list of edges.
type edgeWatch struct {
	lists        [][]int // by slot; nil if there is no such output
	before, seen []int
	touched      []edgeChange // in order of time
	changes      []edgeChange
	old, young   []int // scratch
}

type edgeChange struct {
	port   int // the handler's
	listed int // 1 if it was added, 0 if removed
	cause  cause.Cause
}

func (e *edgeWatch) open(slot int) {
	e.before = append(e.before[:0], e.lists[slot]...)
	e.seen = append(e.seen[:0], e.before...)
	e.touched = e.touched[:0]
}

// attribute puts the changes since its last call down to a cause.
func (e *edgeWatch) attribute(slot int, present cause.Cause) {
	list := e.lists[slot]
	if len(list) < len(e.seen) || !slices.Equal(list[:len(e.seen)], e.seen) {
		e.touched = e.appendDifference(e.touched, e.seen, list, present)
		e.seen = append(e.seen[:0], list...)
		return
	}
	for _, port := range list[len(e.seen):] {
		e.seen, e.touched = append(e.seen, port), append(e.touched, edgeChange{port, 1, present})
	}
}

// close returns what the step has changed in all, by port.
func (e *edgeWatch) close(slot int) []edgeChange {
	if len(e.touched) == 0 {
		return nil
	}
	e.changes = e.appendDifference(e.changes[:0], e.before, e.lists[slot], cause.Cause{})
	for _, touch := range e.touched {
		at, found := slices.BinarySearchFunc(e.changes, touch.port, func(c edgeChange, port int) int { return c.port - port })
		if found {
			e.changes[at].cause = touch.cause
		}
	}
	return e.changes
}

// appendDifference appends the changes between two lists, taken as sets, by port.
func (e *edgeWatch) appendDifference(changes []edgeChange, from, to []int, why cause.Cause) []edgeChange {
	e.old, e.young = append(e.old[:0], from...), append(e.young[:0], to...)
	slices.Sort(e.old)
	slices.Sort(e.young)
	old, young := slices.Compact(e.old), slices.Compact(e.young)
	for len(old)+len(young) > 0 {
		switch {
		case len(young) == 0 || len(old) > 0 && old[0] < young[0]:
			changes, old = append(changes, edgeChange{old[0], 0, why}), old[1:]
		case len(old) == 0 || young[0] < old[0]:
			changes, young = append(changes, edgeChange{young[0], 1, why}), young[1:]
		default:
			old, young = old[1:], young[1:]
		}
	}
	return changes
}
