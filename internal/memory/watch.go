package memory

import (
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// The watch looks again before the room could be filled at this speed.
const (
	fillBytesPerSecond = 8e9
	shortestPause      = 2 * time.Millisecond
	longestPause       = 100 * time.Millisecond
)

// One watch serves the process, as it has one collector.
var (
	watchLock sync.Mutex // held to start and stop it
	current   atomic.Pointer[watch]
)

type watch struct {
	soft    int64 // the collector's limit before the watch: GOMEMLIMIT
	told    float64
	quit    chan struct{}
	running sync.WaitGroup

	lock      sync.Mutex
	listeners map[*func(*Shortage)]bool
}

// Watch calls short, from another goroutine, again and again while the process is about to run
// out of memory under ulimit -v, ulimit -d, a cgroup or the machine's size. Short must not block.
// Until stop is called, the collector is told to keep below those limits. GOMEMLIMIT holds if it is
// lower, but is no cause of a shortage. Only Linux's limits are known.
func Watch(short func(*Shortage)) (stop func()) {
	watchLock.Lock()
	defer watchLock.Unlock()
	w := current.Load()
	if w == nil {
		w = &watch{soft: debug.SetMemoryLimit(-1), quit: make(chan struct{}), listeners: map[*func(*Shortage)]bool{}}
		current.Store(w)
		w.running.Go(w.run)
	}
	w.lock.Lock()
	defer w.lock.Unlock()
	w.listeners[&short] = true
	return sync.OnceFunc(func() { w.leave(&short) })
}

func (w *watch) leave(listener *func(*Shortage)) {
	watchLock.Lock()
	defer watchLock.Unlock()
	w.lock.Lock()
	delete(w.listeners, listener)
	last := len(w.listeners) == 0
	w.lock.Unlock()
	if last {
		close(w.quit)
		w.running.Wait()
		debug.SetMemoryLimit(w.soft)
		current.Store(nil)
	}
}

// softLimit returns the collector's limit as the user set it.
func softLimit() float64 {
	limit := debug.SetMemoryLimit(-1)
	if w := current.Load(); w != nil {
		limit = w.soft
	}
	return float64(limit)
}

func (w *watch) run() {
	system := newSystem(os.DirFS("/"))
	var thrash thrashing
	var collected chan struct{} // not nil while a collection that the watch asked for is under way
	for justCollected := false; ; {
		m := narrowest(system.limits(), readHeap())
		if m.left == unlimited {
			return
		}
		w.tellCollector(m.collectorLimit())
		stuck := thrash.observe(m, time.Now(), runtime.GOMAXPROCS(0))
		switch {
		case stuck || m.hopeless() || m.spent() && justCollected:
			w.announce(m.shortage())
		case m.spent() && collected == nil:
			collected = w.collect()
		}
		seconds := min((m.left-m.reserve)/fillBytesPerSecond, longestPause.Seconds())
		justCollected = false
		select {
		case <-w.quit:
			return
		case <-collected:
			collected, justCollected = nil, true
		case <-time.After(max(shortestPause, time.Duration(seconds*float64(time.Second)))):
		}
	}
}

// collect begins a collection, and returns a channel that is closed at its end.
func (w *watch) collect() chan struct{} {
	done := make(chan struct{})
	w.running.Go(func() {
		runtime.GC()
		close(done)
	})
	return done
}

// tellCollector passes over small changes, since each stops all goroutines.
func (w *watch) tellCollector(limit float64) {
	limit = min(limit, float64(w.soft), noGroupLimit)
	if math.Abs(limit-w.told) > limit/128 {
		w.told = limit
		debug.SetMemoryLimit(int64(limit))
	}
}

func (w *watch) announce(s *Shortage) {
	w.lock.Lock()
	defer w.lock.Unlock()
	for short := range w.listeners {
		(*short)(s)
	}
}
