// Package engine plays rounds for one host's vertices: it wakes those with mail or a due timer,
// runs their handlers, and delivers and counts what they send.
//
// The vertices are cut into shards. In a round each lane (one a core) claims shards until none is
// left, and then helps with those of the others, so a slow vertex holds up few others. A lane writes to nothing
// but its own outbox and the vertices that it holds: a message costs no lock, atomic operation or allocation.
package engine

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// Config sets up an engine.
type Config struct {
	Topology Topology
	Program  *launch.Program
	Cores    int
	Order    int          // of the whole network
	Faults   *faults.Plan // nil on a reliable network
	Meetings *medium.Plan // nil unless the network is changing

	Goroutines bool // give each vertex a goroutine
	EdgeLimit  int  // most bits on an edge in a round; 0 is no limit
	Noting     bool // keep handlers' notes for recorded rounds
	Watched    bool // collect the changes of declared variables

	// Moved, if not nil, is told of each step that changes its vertex's state. That needs faults, one core
	// and a program that keeps its Vars.
	Moved func(faults.Moment)

	// Stop, once set, makes a round return early and incomplete.
	Stop *atomic.Bool

	Clock *Clock // may be nil

	// Inline lets a single lane take its steps on the goroutine that calls Play. A handler can then end
	// that goroutine, and Report must be called from another.
	Inline bool
}

// Engine holds the vertices of one host. One goroutine at a time may call its methods.
type Engine struct {
	Config
	Topology

	shift  uint // a shard has 1<<shift vertices
	shards []shard
	halted []bool // by vertex, less Low
	lanes  []*lane
	spare  *lane // left from an earlier run, until it is one of the lanes

	post       post
	unreliable *unreliable // nil without Faults
	air        *air        // nil if messages cross the edges as they are
	plain      bool        // there is neither
	addressed  bool        // a port is the far vertex itself
	shared     bool        // transmissions interfere
	parcels    bool        // messages may be late, and travel by the lanes' depots
	calendar   calendar
	actors     *actors // nil without Goroutines

	retired   int // stages that will not run again, and whose Vars may be freed
	stage     int
	round     int
	recording bool
	everyone  bool // any vertex that has not halted may have to be woken

	due   shardSet      // the shards with work in this round
	queue []int32       // the same, ascending
	done  chan struct{} // gets a value from each lane that ends its round
	watch watch
}

// New returns an engine. The caller must Close it.
func New(config Config) *Engine {
	var e *Engine
	if config.Inline && config.Cores == 1 {
		e = spareEngines.Get().(*Engine)
	} else {
		e = new(Engine)
	}
	e.Config, e.Topology, e.stage = config, config.Topology, -1
	count := e.High - e.Low
	e.shift = uint(min(maxShardShift, max(minShardShift, bits.Len(uint(count/(config.Cores*shardsPerLane))))))
	e.shards = zeroed(e.shards, (count+1<<e.shift-1)>>e.shift)
	e.halted = zeroed(e.halted, count)
	e.due = zeroed(e.due, wordsFor(len(e.shards)))
	e.calendar.fit(len(e.shards))
	for index := range max(1, min(config.Cores, count)) {
		e.lanes = append(e.lanes, newLane(e, index))
	}
	if !e.inline() {
		e.done = make(chan struct{}, len(e.lanes))
	}
	e.post.init(e)
	e.air, e.addressed, e.shared = newAir(e), e.Program.Medium.Addressed(), e.Program.Medium.Kind.Shared()
	e.plain = e.air == nil && config.Faults == nil
	if config.Faults != nil {
		e.unreliable = newUnreliable(e)
		e.parcels = !e.unreliable.Prompt
	}
	if config.Goroutines {
		e.actors = startActors(count, len(e.lanes))
	}
	return e
}

// Close stops the vertices' goroutines and waits for them. The engine must not be used again.
func (e *Engine) Close() {
	e.watch.stop()
	if e.Clock != nil {
		e.Clock.Shared -= e.Program.AllocationTime() // other lanes wait for the one that allocates
	}
	if e.actors != nil {
		e.actors.stop()
		e.actors = nil
	}
	if e.inline() && e.post.arcs <= smallRun {
		e.recycle()
	}
}

// Play runs one round of a stage: round 0 first, then any later rounds in ascending order, with
// none left out that has mail or a timer. Overall counts it from 1 over the whole run.
// If record is set, Events returns what happened.
// After a report with a failure the engine can only be closed.
func (e *Engine) Play(stage, round, overall int, record bool) Report {
	if stage != e.stage {
		e.enter(stage)
	}
	e.round, e.recording = round, record
	clear(e.due)
	if e.unreliable != nil {
		e.unreliable.begin(e, overall) // first, so that the post knows who has recovered
	}
	if e.air != nil {
		e.air.begin(e, overall)
	}
	e.post.deliver()
	e.calendar.ring(round, e.due)
	e.everyone = round == 0 || e.post.dense || e.post.slots.reading
	if e.everyone || e.post.slots.stale {
		e.due.addAll(len(e.shards))
	}
	e.queue = e.due.appendTo(e.queue[:0])
	for _, l := range e.lanes {
		l.journal.reset()
	}

	e.runLanes()
	return e.Report()
}

// Report ends the round that Play began.
func (e *Engine) Report() Report {
	var report Report
	for _, l := range e.lanes {
		report.Merge(l.report)
		l.report = Report{}
	}
	report.NextTimer = e.calendar.next(e.due)
	if e.unreliable != nil {
		report.Merge(Report{NextTimer: e.unreliable.nextArrival(e)})
	}
	return report
}

// Changes returns the records of [vertex.Driver.Changes] for the last round, which are valid until the next.
func (e *Engine) Changes() (batches [][]int) {
	for i := 0; e.Watched && i < len(e.lanes); i++ {
		batches = append(batches, e.lanes[i].driver.Changes())
	}
	return batches
}

// enter begins a stage. Its position is its index, plus the number of stages for each earlier pass of its group.
func (e *Engine) enter(position int) {
	e.stage = position
	e.post.slots.endStage()
	stages := e.Program.Stages
	index := position % len(stages)
	for _, l := range e.lanes {
		l.driver.Enter(position, stages[index])
	}
	if !slices.ContainsFunc(e.Program.Groups, func(g vertex.Group) bool { return g.First <= index && index < g.End }) {
		clear(stages[e.retired : index+1])
		e.retired = index + 1
	}
}
