package tracefile

import (
	"encoding/json"
	"io"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// patience is the longest that a finished round waits in memory, where a crash would lose it.
const patience = 500 * time.Millisecond

// Writer streams a trace. The caller must Close it.
type Writer struct {
	collisions *collisions // nil unless the medium is shared
	filter     Filter
	stages     []bool
	sink       *sink
	series     []Series

	lock    sync.Mutex
	timer   *time.Timer
	dirty   bool       // the file lacks something that the encoder has
	encoder            // of the frame that comes next
	helpers []*encoder // for large rounds
}

// NewWriter writes the header and the graph.
func NewWriter(to io.Writer, header Header, g *graph.Graph) (*Writer, error) {
	w, links := &Writer{filter: header.Filter}, newLinks(g, header.Medium)
	if kind := header.Medium.Kind; kind.Shared() {
		w.collisions = &collisions{links: links, kind: kind, noise: make([]noise, g.Order())}
	}
	var err error
	w.stages, err = header.Filter.SelectStages(header.Stages)
	if err != nil {
		return nil, err
	}
	w.chosen, err = header.Filter.SelectVertices(links)
	if err != nil {
		return nil, err
	}
	header.Format = Format
	meta, err := json.Marshal(header)
	if err != nil {
		return nil, err
	}
	w.sink, err = newSink(to)
	if err != nil {
		return nil, err
	}
	w.sink.putWhole(appendFrame([]byte(magic), headerTag, meta, nil))
	w.sink.put(graphTag, nil, encodeGraph(g, w.sink.spill(graphTag)))
	return w, nil
}

// Wants reports whether the filter lets anything of a round through.
func (w *Writer) Wants(stage, round int) bool {
	return w.stages[stage] && w.filter.Covers(round, round)
}

// Repeat puts the stages of a further pass through a group into the list of stages, at a position.
func (w *Writer) Repeat(at int, names []string) {
	w.lock.Lock()
	defer w.lock.Unlock()
	selected := make([]bool, len(names))
	for i, name := range names {
		selected[i] = len(w.filter.Stages) == 0 || slices.ContainsFunc(w.filter.Stages, func(pattern string) bool { return Named(name, pattern, "/") })
	}
	w.stages = slices.Insert(w.stages, at, selected...)
	w.block.Passes = append(w.block.Passes, Pass{at, names})
}

// Step adds one round of a stage, counted from 1 over the whole run. It is called for every round
// that is played, wanted or not. Sent says whether any message was sent in it: if none was, the
// next stage may begin in the same round.
func (w *Writer) Step(stage, round int, sent bool, batches [][]engine.Event) error {
	w.lock.Lock()
	defer w.lock.Unlock()
	if stage != w.stage || w.round == 0 {
		w.block.Starts = append(w.block.Starts, round)
	}
	w.block.Whole = round - 1
	w.beginStep(stage, round)
	if w.collisions != nil {
		batches = w.collisions.note(batches)
	}
	if runs := cutIntoRuns(batches); len(runs) > 1 {
		w.flush()
		w.encodeSideBySide(runs)
	} else {
		w.encode(batches, w.sink)
		w.hand(w.sink)
	}
	if sent {
		w.block.Whole = round
	}
	w.dirty = true
	if w.timer == nil {
		w.timer = time.AfterFunc(patience, func() {
			w.lock.Lock()
			defer w.lock.Unlock()
			w.timer = nil
			if w.dirty {
				w.flush()
			}
		})
	}
	return w.sink.failure()
}

// Sample records the value that series i has after a round.
func (w *Writer) Sample(i int, name string, round int, value float64) {
	if i == len(w.series) {
		w.series = append(w.series, Series{Name: name})
	}
	s, packed := &w.series[i], node.PackReal(value)
	if len(s.Values) == 0 || s.Values[len(s.Values)-1] != packed {
		s.Rounds, s.Values = append(s.Rounds, round), append(s.Values, packed)
	}
}

// runEvents is about how many events one goroutine encodes at a time: enough to be worth a frame.
const runEvents = 1 << 15

// cutIntoRuns groups the batches of a round. It returns nil for a round that is too small to share.
func cutIntoRuns(batches [][]engine.Event) (runs [][][]engine.Event) {
	start, events := 0, 0
	for i, batch := range batches {
		if events >= runEvents {
			runs = append(runs, batches[start:i])
			start, events = i, 0
		}
		events += len(batch)
	}
	if runs == nil {
		return nil
	}
	return append(runs, batches[start:])
}

// encodeSideBySide gives each run frames of its own, which depend on nothing before them.
func (w *Writer) encodeSideBySide(runs [][][]engine.Event) {
	for wave := range slices.Chunk(runs, runtime.GOMAXPROCS(0)) {
		for len(w.helpers) < len(wave) {
			w.helpers = append(w.helpers, &encoder{chosen: w.chosen})
		}
		var group sync.WaitGroup
		for i, run := range wave {
			helper := w.helpers[i]
			group.Go(func() {
				helper.block.Whole = w.block.Whole
				helper.beginStep(w.stage, w.round)
				helper.encode(run, w.sink)
				if len(helper.data) > 0 {
					helper.endFrame(w.sink)
				}
			})
		}
		group.Wait()
		for _, helper := range w.helpers[:len(wave)] {
			helper.hand(w.sink)
		}
	}
}

func (w *Writer) flush() {
	w.endFrame(w.sink)
	w.hand(w.sink)
	w.dirty = false
}

// Close ends the trace. Outputs is nil if the run failed.
func (w *Writer) Close(end End, outputs *node.Outputs) error {
	w.lock.Lock()
	defer w.lock.Unlock()
	if w.timer != nil {
		w.timer.Stop()
	}
	w.flush()
	if outputs != nil {
		w.sink.put(outputsTag, nil, encodeOutputs(outputs, w.sink.spill(outputsTag)))
	}
	end.Series = w.series
	return w.sink.close(end)
}
