// Package watcher follows a run from outside the model. Hosts tell it which declared variables have changed, and
// it keeps a mirror of them, from which it works out the series and the properties. That is the same on workers.
package watcher

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/internal/watch"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Watcher follows one run.
type Watcher struct {
	mirror   watch.Mirror
	list     *watch.List
	width    int    // the number of outputs
	traitors []bool // nil if there are none
	gauges   map[*watch.Measure]*gauge
	ordered  []*gauge
	verdicts []*verdict

	changed []int32 // since the last look
	listed  []bool  // by vertex: it is among those
	honest  []watch.Seen
}

// New returns a watcher of a program's outputs on a graph. It passes over the vertices that are traitors.
func New(program *vertex.Program, g *graph.Graph, traitors []int32) *Watcher {
	n := g.Order()
	w := &Watcher{mirror: watch.Mirror{Graph: g}, list: &program.Watch, width: len(program.Outputs), gauges: map[*watch.Measure]*gauge{}, listed: make([]bool, n), changed: make([]int32, 0, n)}
	for _, output := range program.Outputs {
		w.mirror.AddColumn(output.Start())
	}
	if traitors != nil {
		w.traitors = make([]bool, n)
	}
	for _, v := range traitors {
		w.traitors[v] = true
	}
	for _, series := range w.list.Series {
		w.gaugeOf(series.Measure)
	}
	for _, property := range w.list.Properties {
		w.verdicts = append(w.verdicts, &verdict{Property: property, gauge: w.gaugeOf(property.Measure)})
	}
	for v := range n {
		w.touch(v)
	}
	return w
}

func (w *Watcher) gaugeOf(m *watch.Measure) *gauge {
	if m != nil && w.gauges[m] == nil {
		w.gauges[m] = newGauge(m, len(w.listed))
		w.ordered = append(w.ordered, w.gauges[m])
	}
	return w.gauges[m]
}

func (w *Watcher) touch(v int) {
	if !w.listed[v] {
		w.listed[v] = true
		w.changed = append(w.changed, int32(v))
	}
}

func (w *Watcher) passesOver(v int32) bool { return w.traitors != nil && w.traitors[v] }

// Take reads the records of [vertex.Driver.Changes].
func (w *Watcher) Take(changes []int) {
	for record := range slices.Chunk(changes, 1+w.width) {
		w.Set(record[0]-1, record[1:])
	}
}

// Set gives a vertex a word for each output.
func (w *Watcher) Set(v int, words []int) {
	w.mirror.Set(v, words)
	w.touch(v)
}

// SetDown says whether a vertex is crashed.
func (w *Watcher) SetDown(v int, down bool) {
	if w.mirror.Down == nil {
		w.mirror.Down = make([]bool, len(w.listed))
	}
	w.mirror.Down[v] = down
	w.touch(v)
}

// Look judges the state after a round, and returns the first invariant that it breaks, or nil.
// Its error is that of a function of the protocol that panicked.
func (w *Watcher) Look(round int) (broken *Breach, err error) {
	if len(w.changed) > 0 {
		err = w.update()
	}
	for _, v := range w.verdicts {
		v.pass(round)
		if v.Tense == watch.Always && !v.holds && broken == nil {
			broken = v.breach()
		}
	}
	return broken, err
}

func (w *Watcher) update() (err error) {
	defer catch(&err)
	for _, g := range w.ordered {
		if err := w.share(func(part []int32) { w.measure(g, part) }); err != nil {
			return err
		}
		g.refold(w.changed)
	}
	for _, v := range w.verdicts {
		if err := w.judge(v); err != nil {
			return err
		}
	}
	for _, v := range w.changed {
		w.listed[v] = false
	}
	w.changed = w.changed[:0]
	return nil
}

func (w *Watcher) measure(g *gauge, vertices []int32) {
	for _, v := range vertices {
		if w.passesOver(v) {
			g.levels[0][v] = math.NaN()
		} else {
			g.levels[0][v] = g.Share(w.mirror.At(int(v)))
		}
	}
}

// share does some work for the vertices that have changed, on all cores if they are many.
func (w *Watcher) share(work func(part []int32)) error {
	const worthwhile = 4096
	if len(w.changed) < worthwhile {
		work(w.changed)
		return nil
	}
	parts := slices.Collect(slices.Chunk(w.changed, 1+len(w.changed)/runtime.GOMAXPROCS(0)))
	errs := make([]error, len(parts))
	var group sync.WaitGroup
	for i, part := range parts {
		group.Go(func() {
			defer catch(&errs[i])
			work(part)
		})
	}
	group.Wait()
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("a property or a series failed: %v", cause)
	}
}

// Sample returns the value of the list's series i.
func (w *Watcher) Sample(i int) float64 { return w.gauges[w.list.Series[i].Measure].value() }

// Since returns the round from which each property that must come to hold has held, or 0 if it does not.
func (w *Watcher) Since() map[string]int {
	since := map[string]int{}
	for _, v := range w.verdicts {
		if v.Tense == watch.Eventually {
			since[v.Name] = v.since
		}
	}
	return since
}

// Unreached returns the names of the properties that should hold sometimes, and have not so far.
func (w *Watcher) Unreached() (names []string) {
	for _, v := range w.verdicts {
		if v.Tense == watch.Sometimes && !v.reached {
			names = append(names, v.Name)
		}
	}
	return names
}
