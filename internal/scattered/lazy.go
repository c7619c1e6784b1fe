package scattered

import (
	"sync"
	"sync/atomic"
	"time"
)

// Lazy is an array that takes its memory on first use. Its methods may be called concurrently.
type Lazy[T any] struct {
	values atomic.Pointer[[]T]

	Count int
	Start *T            // what the elements are at first, if not the zero value
	Spent *atomic.Int64 // adds up the nanoseconds of allocation; may be nil

	once     sync.Once
	blank    *[]T           // the elements, before they are all at their start; a slice would keep a Var from being comparable
	claimed  atomic.Int64   // how many of them some caller has begun to set
	unfilled sync.WaitGroup // counts those that are not set
}

// Taken reports whether the array has its memory.
func (v *Lazy[T]) Taken() bool { return v.values.Load() != nil }

// Reset puts an element back to its start.
func (v *Lazy[T]) Reset(i int) {
	var initial T
	if v.Start != nil {
		initial = *v.Start
	}
	if v.Taken() {
		*v.At(i) = initial
	}
}

// At returns an element.
func (v *Lazy[T]) At(i int) *T {
	values := v.values.Load()
	if values == nil {
		values = v.take()
	}
	return &(*values)[i]
}

// All returns all elements.
func (v *Lazy[T]) All() []T {
	if values := v.values.Load(); values != nil {
		return *values
	}
	return *v.take()
}

func (v *Lazy[T]) take() *[]T {
	v.once.Do(v.allocate)
	if v.Start != nil {
		v.fill()
	}
	v.values.Store(v.blank)
	return v.blank
}

func (v *Lazy[T]) allocate() {
	const worthTiming = 1024 // elements
	if v.Spent != nil && v.Count >= worthTiming {
		defer func(began time.Time) { v.Spent.Add(int64(time.Since(began))) }(time.Now())
	}
	v.blank = new(New[T](v.Count))
	if v.Start != nil {
		v.unfilled.Add(v.Count)
	}
}

// fill sets the elements to their start. All the cores that are waiting for them share the work.
func (v *Lazy[T]) fill() {
	const atOnce = 1 << 14
	for {
		from := int(v.claimed.Add(atOnce)) - atOnce
		if from >= v.Count {
			break
		}
		piece := (*v.blank)[from:min(from+atOnce, v.Count)]
		for i := range piece {
			piece[i] = *v.Start
		}
		v.unfilled.Add(-len(piece))
	}
	v.unfilled.Wait()
}
