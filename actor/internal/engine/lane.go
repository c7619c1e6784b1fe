package engine

import (
	"cmp"
	"fmt"
	"math"
	"runtime/debug"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// lane is one core's share of a round: a cursor over the vertices to wake, with the buffers for
// their steps. One goroutine at a time holds it.
type lane struct {
	engine *Engine
	driver *vertex.Driver
	start  func() // run or relay, bound once so that starting a lane allocates nothing

	index int
	limit int // of the bits on an edge

	mailroom
	claims
	vertex int32 // whose step is next
	inboxes

	out        outbox
	slotting   bool    // this turn's messages may go into slots
	portsUsed  int     // by the steps that it has taken in this shard
	portBits   []int   // scratch: the load of each port in one step
	receivers  []int32 // scratch
	warmth     int     // keeps the compiler from dropping reads that only fill the cache
	report     Report
	journal    journal
	timers     []timer
	spareLists [][]int32

	// With faults, or on another medium.
	depot   depot
	sender  faults.Sender // of the step
	liar    *faults.Liar  // likewise; nil unless its vertex is a traitor
	loads   loadBook      // scratch
	unnoted []outage      // those of the turn that are not in the journal yet
	packer  message.Packer

	_ [64]byte // keeps lanes off each other's cache lines
}

func newLane(e *Engine, index int) *lane {
	l := e.spare
	if l == nil {
		l = &lane{driver: new(vertex.Driver)}
		l.marks = make([]uint64, 0, 1<<maxShardShift/64) // whole cache lines
		l.reserve()
	}
	e.spare, l.engine, l.index, l.limit = nil, e, index, cmp.Or(e.EdgeLimit, math.MaxInt)
	l.driver.Drive(e.Program.Program, e.Noting)
	l.marks, l.starts, l.ends = zeroed(l.marks, wordsFor(1<<e.shift)), zeroed(l.starts, 1<<e.shift), zeroed(l.ends, 1<<e.shift)
	if e.Watched {
		l.driver.Watch()
	}
	l.start = l.run
	if e.Goroutines {
		l.start = l.relay
	}
	return l
}

// run takes all of the lane's steps on one goroutine.
func (l *lane) run() {
	finished := false
	defer func() {
		if !finished {
			l.abandon(recover())
		}
	}()
	for l.next() {
		l.step()
	}
	finished = true
	l.endRound()
}

// abandon ends the lane's round after a handler panicked or called runtime.Goexit.
func (l *lane) abandon(cause any) {
	if cause == nil {
		cause = "the handler ended its goroutine"
	}
	l.report.Failure = &Failure{Vertex: l.engine.ID(l.vertex), Panic: fmt.Sprint(cause), Source: panicSource(), Stack: string(debug.Stack())}
	l.endRound()
}

func (l *lane) endRound() {
	if !l.engine.inline() {
		l.engine.done <- struct{}{}
	}
}

// next moves to the next vertex to wake and fills its inbox. It reports whether there is one.
func (l *lane) next() bool {
	e := l.engine
	if l.report.Failure != nil || e.Stop.Load() {
		return false
	}
	for {
		for l.woken < l.until {
			l.vertex = l.room.candidates[l.woken]
			l.woken++
			if l.fillInbox() {
				return true
			}
		}
		l.noteOutages(math.MaxInt32)
		if !l.nextTurn() {
			return false
		}
	}
}

// step runs the handler of the lane's vertex, and posts and counts what it sent.
func (l *lane) step() {
	e, v := l.engine, l.vertex
	l.report.Steps++
	if !e.plain {
		l.stepInFull()
		return
	}
	degree := e.First[v+1] - e.First[v]
	effects := l.driver.Step(e.ID(v), degree, e.round, e.directions(v), l.inbox)
	load := 0
	if degree > 0 && len(effects.Broadcasts) > 0 {
		load = l.postBroadcasts(effects.Broadcasts, degree)
	}
	busiest := 0
	if len(effects.Sends) > 0 {
		var bits int
		busiest, bits = l.postSends(effects.Sends, degree)
		load += bits
	}
	l.checkLoad(busiest, load)
	if effects.Halted || len(effects.Timers)+len(effects.Cancelled) > 0 || e.recording {
		l.conclude(effects, degree)
	}
}

// checkLoad counts the bits on the busiest port of a step, and fails one that is over the limit.
func (l *lane) checkLoad(port, bits int) {
	l.report.MaxEdgeBits = max(l.report.MaxEdgeBits, bits)
	if bits > l.limit {
		l.overload(port, bits)
	}
}

func (l *lane) overload(port, bits int) {
	e := l.engine
	l.report.Failure = &Failure{Vertex: e.ID(l.vertex), Neighbor: e.ID(e.far(l.vertex, port)), EdgeBits: bits}
}

// conclude halts the lane's vertex or sets its timers, and records its step.
func (l *lane) conclude(effects *vertex.Effects, degree int) {
	e, v := l.engine, l.vertex
	if effects.Halted {
		e.halted[int(v)-e.Low] = true
	} else {
		for _, round := range effects.Timers {
			l.timers = append(l.timers, timer{round, v, false})
		}
		for _, round := range effects.Cancelled {
			l.timers = append(l.timers, timer{round, v, true})
		}
	}
	if e.recording {
		l.journal.record(int32(e.ID(l.vertex)), effects, degree)
	}
}
