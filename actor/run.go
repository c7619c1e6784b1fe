// Package actor runs protocols. A coordinator actor gives the barrier of each round, host actors
// own the vertices, and each vertex is an actor with a goroutine and a channel of its own.
//
// Outputs and costs depend on the graph, the parameters and the seed alone: never on [Options]
// other than Args.
package actor

import (
	"context"
	"fmt"
	"time"

	"github.com/rs/zerolog"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Run runs a protocol on a graph and verifies its outputs. A result that fails its checks is no
// error: see [node.Report.Valid].
//
// Bad parameters or an unsuitable graph give an error that matches [node.ErrInput], and a run
// that fails or is cancelled gives a [*RunError]. No goroutine outlives the call.
func Run(ctx context.Context, g *graph.Graph, protocol node.Protocol, options Options) (*Result, error) {
	began := time.Now()
	if protocol.Plan == nil {
		return nil, node.Inputf("the protocol %q has no Plan", protocol.Name)
	}
	if err := options.complete(g); err != nil {
		return nil, err
	}
	instance, err := launch.Prepare(protocol, g, options.Args)
	if err != nil {
		return nil, err
	}
	if protocol.Premise != nil {
		if err := protocol.Premise(instance.Graph, instance.Params); err != nil {
			return nil, node.Inputf("%w", err)
		}
	}
	held := 0 // a trial's one host runs the same program that tells the shape
	if host.TrialOf(ctx) != nil && options.Workers == nil {
		held = g.Order()
	}
	shape, err := launch.Compile(protocol, instance.Params, g.Order(), 1, held)
	if err != nil {
		return nil, err
	}
	j := &job{Instance: instance, protocol: protocol, options: options, log: options.logger()}
	j.meetings, err = medium.Of(j.Params, j.Graph)
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	j.faults, err = j.planFaults(ctx, shape)
	if err != nil {
		return nil, err
	}
	if held > 0 {
		j.program = shape // after the rehearsal, which needs one of its own
	}
	c := newCoordinator(ctx, j, shape, began)
	c.startWatching()
	result := c.result
	c.recorder, err = startTrace(options, shape, result)
	if err != nil {
		return nil, err
	}
	err = j.simulate(ctx, c)
	if err == nil {
		began = time.Now()
		err = result.Verify(protocol)
		result.Machine.VerifySeconds = time.Since(began).Seconds()
	}
	if err := endTrace(c.recorder, result, j.blame(ctx, err)); err != nil {
		return nil, err
	}
	return result, nil
}

// job is what a run is to do.
type job struct {
	*launch.Instance

	protocol node.Protocol
	options  Options
	log      zerolog.Logger
	faults   *faults.Plan        // nil on a reliable network
	meetings *medium.Plan        // nil unless the network is changing
	moved    func(faults.Moment) // in a rehearsal for a search; may be nil
	program  *launch.Program     // nil if the hosts compile their own
}

// RunError is the error of a run that began and did not finish.
type RunError struct {
	Stage  string
	Round  int    // counted from 1 over the whole run
	Vertex string // its name; empty if no one vertex is the cause
	Err    error
}

func (e *RunError) Error() string {
	if e.Vertex == "" {
		return fmt.Sprintf("round %d, stage %q: %v", e.Round, e.Stage, e.Err)
	}
	return fmt.Sprintf("vertex %s, round %d, stage %q: %v", e.Vertex, e.Round, e.Stage, e.Err)
}

func (e *RunError) Unwrap() error { return e.Err }
