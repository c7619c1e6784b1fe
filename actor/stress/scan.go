package stress

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// scanner shares the runs of a scan among the cores.
type scanner struct {
	*search

	ctx      context.Context
	declared []string // the properties that no run before the scan has reached
	next     atomic.Int64
	limit    atomic.Int64 // the first run that is known to fail, or Runs

	lock   sync.Mutex
	valid  int
	failed outcome
}

// scan returns the first run from a given one that fails, or s.Runs. Runs are claimed in order and each before
// a failure is finished, so that all before the answer have been made.
func (s *search) scan(ctx context.Context, from int) (first int, failed outcome) {
	c := &scanner{search: s, ctx: ctx, declared: slices.Clone(s.unreached), valid: from}
	c.next.Store(int64(from))
	c.limit.Store(int64(s.Runs))
	var workers sync.WaitGroup
	for range s.Cores {
		workers.Go(c.work)
	}
	workers.Wait()
	return int(c.limit.Load()), c.failed
}

func (c *scanner) wants(run int) bool { return run < int(c.limit.Load()) && c.ctx.Err() == nil }

// work claims quick runs in batches of about a millisecond. A goroutine and a lock for each would take much of their time.
func (c *scanner) work() {
	for size := 1; c.wants(int(c.next.Load())); {
		end, began := int(c.next.Add(int64(size))), time.Now()
		c.play(end-size, end)
		size *= 2
		if time.Since(began) > time.Millisecond {
			size = max(1, size/4)
		}
	}
}

// play makes some runs, up to the first that fails.
func (c *scanner) play(from, end int) {
	run, unreached := from, slices.Clone(c.declared)
	var last outcome
	proceed := func(inline bool) {
		for ; run < end && c.wants(run); run++ {
			a := c.attemptOf(run)
			a.inline = inline
			last = c.try(c.ctx, a)
			if last.err != nil {
				return
			}
			unreached = keepCommon(unreached, last.unreached)
		}
	}
	if end-from > 1 {
		var batch sync.WaitGroup
		batch.Go(func() { proceed(true) })
		batch.Wait()
	}
	if last.err == nil {
		proceed(false) // a single run, or what is left after a handler ended the batch's goroutine
	}

	c.lock.Lock()
	defer c.lock.Unlock()
	c.unreached, c.valid = keepCommon(c.unreached, unreached), c.valid+run-from
	if last.err != nil && run < int(c.limit.Load()) {
		c.limit.Store(int64(run))
		c.failed = last
	} else if run > from && c.Progress != nil {
		c.Progress(c.valid)
	}
}

func keepCommon(names, others []string) []string {
	return slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(others, name) })
}
