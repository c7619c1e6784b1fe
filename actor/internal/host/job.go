package host

import (
	"context"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/rs/zerolog"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Job is a run, as its hosts need to know it.
type Job struct {
	Protocol   node.Protocol
	Params     node.Params
	Faults     *faults.Plan // nil on a reliable network
	Meetings   *medium.Plan // nil unless the network is changing
	Goroutines bool
	Cores      int
	Noting     bool
	Watched    bool
	Moved      func(faults.Moment) // as for an engine
	Program    *launch.Program     // compiled for the only host, and not yet run; may be nil
}

// Config returns the set-up of a host that has a part of a network of n vertices.
func (j Job) Config(n int, topology engine.Topology, local vertex.Local) (engine.Config, error) {
	program := j.Program
	if program == nil {
		var err error
		program, err = launch.Compile(j.Protocol, j.Params, n, topology.ID(int32(topology.Low)), topology.High-topology.Low)
		if err != nil {
			return engine.Config{}, err
		}
	}
	program.Supply(local)
	config := engine.Config{Topology: topology, Program: program, Cores: j.Cores, Order: n, Faults: j.Faults, Meetings: j.Meetings, Goroutines: j.Goroutines, Noting: j.Noting,
		Watched: j.Watched, Moved: j.Moved}
	program.KeepsVars = program.KeepsVars || j.Moved != nil
	if j.Params.Text("model") == "congest" && (j.Faults == nil || !j.Faults.Synchronized()) { // a synchroniser checks the protocol's own messages
		config.EdgeLimit = j.Params.Int("bandwidth")
	}
	return config, nil
}

// Crew is the hosts of a run.
type Crew struct {
	Hosts     []*actor.PID
	Cores     int
	Addresses []string

	// Lost gets an error if a host can no longer answer. It may be nil.
	Lost <-chan error

	// Dismiss stops the hosts, and waits for those in this process.
	Dismiss func()
}

// Order asks for a crew.
type Order struct {
	Job

	Graph  *graph.Graph
	Local  vertex.Local
	System *actor.ActorSystem
	Log    zerolog.Logger
}

type clockKey struct{}

// WithClock makes the local host of a run measure how much of its work lanes can share.
func WithClock(ctx context.Context, clock *engine.Clock) context.Context {
	return context.WithValue(ctx, clockKey{}, clock)
}

// Local returns a crew of one host in this process.
func Local(ctx context.Context, order Order) (*Crew, error) {
	config, err := order.Config(order.Graph.Order(), engine.Whole(order.Graph), order.Local)
	if err != nil {
		return nil, err
	}
	config.Clock, _ = ctx.Value(clockKey{}).(*engine.Clock)
	pid, abort, wait := Spawn(order.System, config)
	release := context.AfterFunc(ctx, abort)
	return &Crew{Hosts: []*actor.PID{pid}, Cores: order.Cores, Dismiss: func() {
		release()
		wait()
	}}, nil
}
