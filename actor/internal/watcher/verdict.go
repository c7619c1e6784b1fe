package watcher

import (
	"maps"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/internal/watch"
)

// verdict is what is known of a property.
type verdict struct {
	watch.Property

	gauge    *gauge            // of its measure, if it has one
	bad      map[[2]int32]bool // the edges that fail its test, lower end first
	culprits []watch.Seen      // that its test of all vertices found

	holds   bool // after the last round
	since   int  // the round from which it has held; 0 if it does not
	reached bool // it has held after some round
}

// Breach is a broken invariant.
type Breach struct {
	Name     string
	Vertices []int // indices, in ascending order
}

func (w *Watcher) judge(v *verdict) (err error) {
	switch {
	case v.gauge != nil:
		v.holds = !(v.gauge.value() < v.Low || v.gauge.value() > v.High)
	case v.OfEdge != nil:
		err = w.judgeEdges(v)
		v.holds = len(v.bad) == 0
	default:
		v.culprits = v.OfAll(w.everyone())
		v.holds = len(v.culprits) == 0
	}
	return err
}

// everyone returns the vertices that are no traitors, in a list that the caller may change.
func (w *Watcher) everyone() []watch.Seen {
	w.honest = w.honest[:0]
	for v := range w.listed {
		if !w.passesOver(int32(v)) {
			w.honest = append(w.honest, w.mirror.At(v))
		}
	}
	return w.honest
}

// judgeEdges tests each edge of a vertex that has changed.
func (w *Watcher) judgeEdges(v *verdict) error {
	var lock sync.Mutex
	var flipped [][2]int32
	err := w.share(func(part []int32) {
		own := w.flippedEdges(v, part)
		lock.Lock()
		defer lock.Unlock()
		flipped = append(flipped, own...)
	})
	if v.bad == nil {
		v.bad = map[[2]int32]bool{}
	}
	for _, edge := range flipped {
		if v.bad[edge] {
			delete(v.bad, edge)
		} else {
			v.bad[edge] = true
		}
	}
	return err
}

// flippedEdges returns the edges of some vertices whose test no longer gives what it gave, each from one end.
func (w *Watcher) flippedEdges(v *verdict, vertices []int32) (flipped [][2]int32) {
	const ahead = 4 // vertices
	anyBad, everyone, g := len(v.bad) > 0, len(w.changed) == len(w.listed), w.mirror.Graph
	for i, one := range vertices {
		w.mirror.Expect(g.Neighbors(int(vertices[min(i+ahead, len(vertices)-1)])))
		for _, other := range g.Neighbors(int(one)) {
			if other < one && (everyone || w.listed[other]) || w.passesOver(one) || w.passesOver(other) {
				continue
			}
			edge := [2]int32{min(one, other), max(one, other)}
			holds := v.OfEdge(w.mirror.At(int(edge[0])), w.mirror.At(int(edge[1])))
			if holds == (anyBad && v.bad[edge]) {
				flipped = append(flipped, edge)
			}
		}
	}
	return flipped
}

// pass notes that a round has ended.
func (v *verdict) pass(round int) {
	v.reached = v.reached || v.holds
	if !v.holds {
		v.since = 0
	} else if v.since == 0 {
		v.since = round
	}
}

func (v *verdict) breach() *Breach {
	b := &Breach{Name: v.Name}
	switch {
	case v.gauge != nil:
		b.Vertices = v.gauge.makers()
	case len(v.bad) > 0:
		edge := slices.MinFunc(slices.Collect(maps.Keys(v.bad)), func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
		b.Vertices = []int{int(edge[0]), int(edge[1])}
	default:
		for _, culprit := range v.culprits {
			b.Vertices = append(b.Vertices, culprit.Index())
		}
		slices.Sort(b.Vertices)
		b.Vertices = slices.Compact(b.Vertices)
	}
	return b
}
