package solve

import "slices"

// reducer shrinks a cover instance by three rules that keep its optimum: take the only set of an
// element, drop a set that lies within another, and drop an element that is covered whenever some
// other is.
type reducer struct {
	names       []int32
	sets, items half // items are the elements
	taken       []int32
}

// half is the rows of one side of the incidence between sets and elements.
type half struct {
	rows    [][]int32
	live    []int32 // by row: its entries that are not gone
	gone    []bool
	changed *pool // rows to look at again
}

func newHalf(rows [][]int32) half {
	h := half{rows, make([]int32, len(rows)), make([]bool, len(rows)), newPool(len(rows))}
	for i := len(rows) - 1; i >= 0; i-- {
		h.live[i] = int32(len(rows[i]))
		h.changed.add(int32(i))
	}
	return h
}

func newReducer(c *coverInstance) *reducer {
	return &reducer{names: c.names, sets: newHalf(c.sets), items: newHalf(c.options), taken: []int32{}}
}

func (h *half) drop(row int32, other *half) {
	if h.gone[row] {
		return
	}
	h.gone[row] = true
	for _, x := range h.rows[row] {
		other.live[x]--
		if !other.gone[x] {
			other.changed.add(x)
		}
	}
}

// rarest returns the entry of a row that is in the fewest rows, or -1.
func (h *half) rarest(row int32, other *half) int32 {
	best := int32(-1)
	for _, x := range h.rows[row] {
		if !other.gone[x] && (best < 0 || other.live[x] < other.live[best]) {
			best = x
		}
	}
	return best
}

// within reports whether row b is another live row with all live entries of row a.
func (h *half) within(a, b int32, other *half, steps *budget) bool {
	if a == b || h.gone[b] || h.live[b] < h.live[a] {
		return false
	}
	rest := h.rows[b]
	for i, x := range h.rows[a] {
		if !other.gone[x] {
			at, found := slices.BinarySearch(rest, x)
			rest = rest[at:]
			if !found {
				steps.spend(2 + 2*i)
				return false
			}
		}
	}
	steps.spend(len(h.rows[a]))
	return true
}

// next returns a live row that has changed.
func (h *half) next() (int32, bool) {
	for len(h.changed.items) > 0 {
		row := h.changed.items[len(h.changed.items)-1]
		h.changed.remove(row)
		if !h.gone[row] {
			return row, true
		}
	}
	return 0, false
}

func (r *reducer) dropSet(s int32) { r.sets.drop(s, &r.items) }

func (r *reducer) take(s int32) {
	r.taken = append(r.taken, r.names[s])
	for _, e := range r.sets.rows[s] {
		r.items.drop(e, &r.sets)
	}
	r.dropSet(s)
}

// reduce applies the rules until none applies or the steps run out. It finishes one side before it
// turns to the other, so that a hub is not looked at again for each of its neighbours.
func (r *reducer) reduce(steps *budget) {
	for len(r.sets.changed.items)+len(r.items.changed.items) > 0 && !steps.spent() {
		for e, found := r.items.next(); found && !steps.spent(); e, found = r.items.next() {
			r.reduceElement(e, steps)
		}
		for s, found := r.sets.next(); found && !steps.spent(); s, found = r.sets.next() {
			r.reduceSet(s, steps)
		}
	}
}

func (r *reducer) reduceElement(e int32, steps *budget) {
	s := r.items.rarest(e, &r.sets)
	steps.spend(len(r.items.rows[e]) + len(r.sets.rows[s]))
	if r.items.live[e] == 1 {
		r.take(s)
		return
	}
	for _, other := range r.sets.rows[s] {
		if r.items.within(e, other, &r.sets, steps) {
			r.items.drop(other, &r.sets)
		}
	}
}

func (r *reducer) reduceSet(s int32, steps *budget) {
	e := r.sets.rarest(s, &r.items)
	if e >= 0 {
		steps.spend(len(r.sets.rows[s]) + len(r.items.rows[e]))
	}
	if e < 0 || slices.ContainsFunc(r.items.rows[e], func(other int32) bool { return r.sets.within(s, other, &r.items, steps) }) {
		r.dropSet(s)
	}
}

// parts returns the connected parts of what is left.
func (r *reducer) parts() []*coverInstance {
	var parts []*coverInstance
	number, seen := make([]int32, len(r.sets.rows)), slices.Clone(r.items.gone) // a set's number in its part, from 1
	for first := range seen {
		if seen[first] {
			continue
		}
		part, elements := &coverInstance{}, []int32{int32(first)}
		seen[first] = true
		for i := 0; i < len(elements); i++ {
			options := make([]int32, 0, r.items.live[elements[i]])
			for _, s := range r.items.rows[elements[i]] {
				if r.sets.gone[s] {
					continue
				}
				if number[s] == 0 {
					part.names = append(part.names, r.names[s])
					number[s] = int32(len(part.names))
					for _, e := range r.sets.rows[s] {
						if !seen[e] {
							seen[e], elements = true, append(elements, e)
						}
					}
				}
				options = append(options, number[s]-1)
			}
			slices.Sort(options)
			part.options = append(part.options, options)
		}
		part.sets = transpose(part.options, len(part.names))
		parts = append(parts, part)
	}
	return parts
}
