package actor

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/internal/watch"
	"github.com/netdecomp/netdecomp/node"
)

// coordinator gives the barrier. It tells the hosts which round to play and adds up what they report.
// It acts on no vertex's state, and only passes what is watched to the watcher. It is passive: [courier] carries its messages.
type coordinator struct {
	*job

	run       context.Context
	shape     *launch.Program
	watching  watching
	result    *Result
	sequence  sequence
	bandwidth int
	recorder  *tracefile.Writer // nil without a trace
	patience  *patience         // nil without faults, or with MaxRounds
	window    *window           // nil unless the run is a rehearsal

	hosts    int
	waiting  int // hosts that have not answered
	finished bool
	err      error
	since    time.Time // when the phase being timed began

	now       stageRound // that is being played
	play      *host.Play // its request
	report    engine.Report
	events    [][]engine.Event
	stageCost StageCost
	simulated vertex.Simulated // in this stage
	foreseen  int              // as in the reports: a crash after the last round still counts if it lost a message
	collected []*host.Collected
}

func newCoordinator(run context.Context, j *job, shape *launch.Program, began time.Time) *coordinator {
	result := &Result{Protocol: j.protocol.Name, Params: j.Params, Graph: j.Graph, inputs: launch.Reads(j.protocol, j.Params), settling: shape.Watch.Names(watch.Eventually),
		Cost: Cost{Stages: make([]StageCost, 0, len(shape.Stages))}, Machine: Machine{Scheduler: j.options.Scheduler}}
	c := &coordinator{job: j, run: run, shape: shape, result: result, since: began, sequence: newSequence(shape), bandwidth: j.Params.Int("bandwidth")}
	if j.faults != nil && j.options.MaxRounds == 0 {
		c.patience = newPatience(j.Graph, j.faults.Delays().Most)
	}
	if j.faults != nil && j.faults.Synchronized() {
		result.Cost.Synchronous = new(Synchronous)
	}
	return c
}

// begin returns the first request for so many hosts.
func (c *coordinator) begin(hosts int) host.Request {
	c.hosts, c.waiting = hosts, hosts
	return &host.Start{}
}

// take reads a host's answer. After the last one it returns the next request for all, unless the run has finished.
func (c *coordinator) take(answer host.Answer) host.Request {
	switch answer := answer.(type) {
	case *host.Played:
		c.report.Merge(answer.Report)
		c.events = append(c.events, answer.Events...)
		for _, changes := range answer.Changes {
			if len(changes) > 0 {
				c.watching.Take(changes)
			}
		}
	case *host.Collected:
		c.collected = append(c.collected, answer)
	case *host.Failed:
		return c.finish(answer.Err)
	}
	c.waiting--
	if c.waiting > 0 {
		return nil
	}
	c.waiting = c.hosts
	switch answer.(type) {
	case *host.Ready:
		c.result.Machine.SetupSeconds = c.lap()
		return c.beginStage()
	case *host.Played:
		return c.endRound()
	default:
		err := c.result.assemble(c.collected, c.shape.Outputs)
		if c.faults != nil {
			c.result.Crashed, c.result.Traitors = c.faults.Crashed(max(c.result.Cost.Rounds+1, c.foreseen)), c.faults.Traitors()
		}
		c.endWatching()
		return c.finish(err)
	}
}

// abandon ends the run without waiting for its hosts.
func (c *coordinator) abandon(cause error) {
	if c.stageCost.Name != "" {
		cause = &RunError{Stage: c.stageCost.Name, Round: c.round(), Err: cause}
	}
	c.finish(cause)
}

func (c *coordinator) finish(err error) host.Request {
	c.finished, c.err = true, err
	return nil
}

func (c *coordinator) lap() float64 {
	since := c.since
	c.since = time.Now()
	return c.since.Sub(since).Seconds()
}

func (c *coordinator) beginStage() host.Request {
	if c.sequence.over() {
		c.result.Machine.RunSeconds = c.lap()
		return &host.Collect{}
	}
	c.stageCost, c.simulated = StageCost{Name: c.sequence.stage().Name}, vertex.Simulated{}
	return c.beginRound(0)
}

func (c *coordinator) beginRound(round stageRound) host.Request {
	c.now, c.report, c.events = round, engine.Report{}, c.events[:0]
	record := c.recorder != nil && c.recorder.Wants(len(c.result.Cost.Stages), c.round())
	if c.play == nil || c.program == nil { // an actor may still hold the last one
		c.play = new(host.Play)
	}
	*c.play = host.Play{Stage: c.sequence.position(), Round: int(round), Overall: c.round(), Record: record}
	return c.play
}

// endRound moves on to the next round in which anything happens.
func (c *coordinator) endRound() host.Request {
	err := c.failure()
	if err == nil {
		err = c.record()
	}
	if err == nil {
		err = c.look()
	}
	if err != nil {
		return c.finish(err)
	}
	c.stageCost.addRound(c.report, c.bandwidth)
	c.simulated.Add(c.report.Simulated)
	c.foreseen = max(c.foreseen, c.report.Foreseen)
	c.showProgress()
	next, goesOn := c.nextRound()
	if !goesOn {
		next = max(c.now, c.schedule()) // idle rounds count up to the schedule's end
	}
	if err := c.checkLimits(next); err != nil {
		return c.finish(err)
	}
	if goesOn {
		return c.beginRound(next)
	}
	return c.endStage()
}

// checkLimits fails a run that must not go on to a round.
func (c *coordinator) checkLimits(next stageRound) error {
	if limit := c.options.MaxRounds; limit > 0 && c.inRun(next)-1 > runRound(limit) {
		return &RunError{Stage: c.stageCost.Name, Round: limit + 1, Err: endlessError{fmt.Errorf("the run needs more than --max-rounds %d", limit)}}
	}
	if c.window != nil {
		c.window.count(c)
	}
	if c.patience != nil {
		if err := c.patience.spend(c.report, c.footing()); err != nil {
			return &RunError{Stage: c.stageCost.Name, Round: c.round(), Err: err}
		}
	}
	return nil
}

func (c *coordinator) endStage() host.Request {
	cost, sent := &c.result.Cost, c.stageCost.Messages
	c.stageCost.close(int(c.now), int(c.schedule()))
	if cost.Synchronous != nil {
		cost.Synchronous.addStage(c.simulated, c.sequence.stage().Rounds)
		sent = c.simulated.Messages
	}
	again, quiet := c.sequence.advance(sent > 0)
	if quiet {
		c.stageCost.EndedBy = "quiet"
	}
	cost.addStage(c.stageCost)
	if again != nil && c.recorder != nil {
		c.recorder.Repeat(len(cost.Stages), again)
	}
	if event := c.log.Debug(); event.Enabled() {
		event.Str("stage", c.stageCost.Name).Int("rounds", c.stageCost.Rounds).Int("messages", c.stageCost.Messages).
			Float64("run_seconds", time.Since(c.since).Seconds()).Msg("stage ended")
	}
	return c.beginStage()
}

func (c *coordinator) showProgress() {
	if c.options.Progress == nil {
		return
	}
	cost := &c.result.Cost
	progress := Progress{Stage: c.stageCost.Name, Position: c.sequence.Index + 1, Stages: len(c.sequence.stages),
		Rounds: cost.Rounds + int(c.now), Messages: cost.Messages + c.stageCost.Messages}
	if c.schedule() != noSchedule {
		progress.Scheduled, progress.Overtime = true, int(max(0, c.now-c.schedule()))
	}
	c.options.Progress(progress)
}

func (c *coordinator) record() error {
	if c.recorder == nil {
		return nil
	}
	slices.SortStableFunc(c.events, func(a, b []engine.Event) int { return int(a[0].Vertex - b[0].Vertex) })
	return traceError(c.recorder.Step(len(c.result.Cost.Stages), c.round(), c.report.Messages > 0, c.events))
}

// failure returns the error that the last round ended with, if any.
func (c *coordinator) failure() error {
	f, g := c.report.Failure, c.result.Graph
	if f == nil && host.Stopped(c.run) == nil {
		return nil
	}
	err := &RunError{Stage: c.stageCost.Name, Round: c.round()}
	switch {
	case f == nil:
		err.Err = host.Stopped(c.run)
	case f.BadRow != "":
		err.Err = node.Inputf("%w", &faults.ScenarioError{Err: errors.New(f.BadRow)})
	case f.Neighbor != 0:
		err.Vertex = g.Name(f.Vertex - 1)
		err.Err = &launch.CongestionError{From: err.Vertex, To: g.Name(f.Neighbor - 1), Bits: f.EdgeBits, Bandwidth: c.bandwidth}
	default:
		err.Vertex, err.Err = g.Name(f.Vertex-1), fmt.Errorf("handler failed: %s (at %s)", f.Panic, f.Source)
		c.log.Debug().Str("stack", f.Stack).Msg("handler failed")
	}
	return err
}
