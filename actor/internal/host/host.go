// Package host is the actor that owns a range of vertices and plays their rounds when the
// coordinator says so.
package host

import (
	"fmt"
	"sync/atomic"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
)

// Request is what the coordinator asks of a host.
type Request interface{ request() }

// Answer is what a host replies.
type Answer interface{ answer() }

func (*Start) request()   {}
func (*Play) request()    {}
func (*Collect) request() {}

func (*Ready) answer()     {}
func (*Played) answer()    {}
func (*Collected) answer() {}
func (*Failed) answer()    {}

// The coordinator's requests. The host answers each with the message named, or with Failed.
type (
	// Start sets up the vertices. The answer is Ready.
	Start struct{}

	// Play runs a round. The answer is Played.
	Play struct {
		Stage, Round int
		Overall      int // the round, counted from 1 over the whole run
		Record       bool
		Mail         [][]byte // the batches that other hosts sent in the round before
	}

	// Collect reads the outputs. The answer is Collected.
	Collect struct{}
)

// The host's answers.
type (
	// Ready answers Start.
	Ready struct{}

	// Played answers Play. Its events and mail are valid until the next request.
	Played struct {
		engine.Report

		Events  [][]engine.Event
		Changes [][]int    // of declared variables, if the run is watched
		Mail    [][][]byte // by host: the parts of a batch
	}

	// Collected holds the outputs of the host's vertices.
	Collected struct {
		FirstID int
		Columns []node.Column
		Tallies []launch.Tally
		Notices []string
		Arcs    [][2]int32 // the IDs at the ends of each listed port; nil without an edge output
	}

	// Failed reports an error that is no single step's.
	Failed struct{ Err error }
)

// Host is the actor.
type Host struct {
	config  engine.Config
	engine  *engine.Engine
	stopped func()
	last    *Played // used again if no actor carries it
}

// Spawn starts a host. Abort makes its rounds return early and incomplete. Wait stops it, and returns
// when its vertices' goroutines are gone.
func Spawn(system *actor.ActorSystem, config engine.Config) (pid *actor.PID, abort, wait func()) {
	stop, stopped := new(atomic.Bool), make(chan struct{})
	config.Stop = stop
	h := &Host{config: config, stopped: func() { close(stopped) }}
	pid = system.Root.Spawn(actor.PropsFromProducer(func() actor.Actor { return h }))
	return pid, func() { stop.Store(true) }, func() {
		system.Root.Stop(pid)
		<-stopped
	}
}

// Receive implements actor.Actor.
func (h *Host) Receive(ctx actor.Context) {
	switch message := ctx.Message().(type) {
	case Request:
		ctx.Respond(h.serve(message))
	case *actor.Stopped:
		h.close()
		h.stopped()
	}
}

func (h *Host) close() {
	if h.engine != nil {
		h.engine.Close()
	}
	h.engine, h.config = nil, engine.Config{}
}

func (h *Host) serve(request Request) (answer Answer) {
	// Proto.Actor would restart the actor and lose the request, and the run would hang.
	defer func() {
		if cause := recover(); cause != nil {
			answer = &Failed{fmt.Errorf("internal error in a host: %v", cause)}
		}
	}()
	switch request := request.(type) {
	case *Start:
		h.engine = engine.New(h.config)
		return &Ready{}
	case *Play:
		if err := h.engine.Import(request.Mail); err != nil {
			return &Failed{fmt.Errorf("mail from another host: %w", err)}
		}
		return h.played(h.engine.Play(request.Stage, request.Round, request.Overall, request.Record))
	default:
		collected, err := Gather(h.config.Program, &h.config.Topology)
		if err != nil {
			return &Failed{err}
		}
		return collected
	}
}

func (h *Host) played(report engine.Report) *Played {
	if !h.config.Inline || h.last == nil {
		h.last = new(Played)
	}
	*h.last = Played{report, h.engine.Events(), h.engine.Changes(), h.engine.Export()}
	return h.last
}
