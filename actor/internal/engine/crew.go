package engine

import (
	"sync"
	"sync/atomic"
	"time"
)

const (
	parallelAmount = 4096             // less work than this is not worth waking other cores
	helpAfter      = time.Millisecond // likewise, for a round with fewer shards than lanes
)

// Clock adds up the time spent on work that lanes can share. The rest of a run is serial.
type Clock struct{ Shared time.Duration }

func (c *Clock) addSince(began time.Time) { c.Shared += time.Since(began) }

// watch tells a round with idle lanes to start them. It runs on from round to round, since setting a timer
// takes as long as a small round.
type watch struct {
	timer *time.Timer
	armed bool
	rang  chan struct{}
}

func (w *watch) arm() {
	w.armed = true
	if w.timer == nil {
		w.rang = make(chan struct{}, 1)
		w.timer = time.AfterFunc(helpAfter, func() { w.rang <- struct{}{} })
	} else {
		w.timer.Reset(helpAfter)
	}
}

func (w *watch) stop() {
	if w.timer != nil {
		w.timer.Stop()
	}
}

func (e *Engine) inline() bool { return e.Inline && len(e.lanes) == 1 && !e.Goroutines }

// runLanes takes the steps of the queued shards.
func (e *Engine) runLanes() {
	if e.Clock != nil && len(e.queue) > 1 {
		defer e.Clock.addSince(time.Now())
	}
	running := min(len(e.lanes), len(e.queue))
	if running == 0 {
		return
	}
	for i, l := range e.lanes {
		l.prepare(len(e.queue)*min(i, running)/running, len(e.queue)*min(i+1, running)/running)
	}
	if e.inline() {
		e.lanes[0].run()
		return
	}
	for _, l := range e.lanes[:running] {
		go l.start()
	}
	idle := e.lanes[running:]
	if len(idle) > 0 && !e.watch.armed {
		e.watch.arm()
	}
	for running > 0 {
		select {
		case <-e.done:
			running--
		case <-e.watch.rang:
			e.watch.armed = false
			for _, l := range idle {
				go l.start()
			}
			running += len(idle)
		}
	}
}

// share does some pieces of work between rounds, on all lanes if their whole amount is large.
func (e *Engine) share(pieces, amount int, work func(l *lane, piece int)) {
	worthwhile := amount >= parallelAmount && pieces > 1
	if e.Clock != nil && worthwhile {
		defer e.Clock.addSince(time.Now())
	}
	if !worthwhile || len(e.lanes) == 1 {
		for piece := range pieces {
			work(e.lanes[0], piece)
		}
		return
	}
	var claimed atomic.Int64
	var group sync.WaitGroup
	for _, l := range e.lanes[:min(pieces, len(e.lanes))] {
		group.Go(func() {
			for piece := int(claimed.Add(1)) - 1; piece < pieces; piece = int(claimed.Add(1)) - 1 {
				work(l, piece)
			}
		})
	}
	group.Wait()
}
