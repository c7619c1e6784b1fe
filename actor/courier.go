package actor

import (
	"context"
	"fmt"

	protoactor "github.com/asynkron/protoactor-go/actor"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/system"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// simulate fills in the cost and outputs of the coordinator's result.
func (j *job) simulate(ctx context.Context, c *coordinator) error {
	order := host.Order{Graph: j.Graph, Local: vertex.Local(j.Local), Log: j.log, Job: host.Job{Protocol: j.protocol, Params: j.Params, Faults: j.faults, Meetings: j.meetings,
		Goroutines: j.options.Scheduler == Goroutine, Cores: j.options.Cores, Noting: c.recorder != nil, Watched: c.watching.Watcher != nil, Moved: j.moved, Program: j.program}}
	if trial := host.TrialOf(ctx); trial != nil && j.options.Workers == nil {
		trial.Faults, trial.Graph = j.faults, j.Graph
		return direct(ctx, order, c)
	}
	order.System = system.New(j.log)
	defer order.System.Shutdown()
	hire := host.Local
	var cancelled <-chan struct{} // a host in this process ends its round by itself
	if j.options.Workers != nil {
		hire, cancelled = j.options.Workers.Hire, ctx.Done()
	}
	crew, err := hire(ctx, order)
	if err != nil {
		return err
	}
	defer crew.Dismiss()
	c.result.Machine.Cores, c.result.Machine.Workers = crew.Cores, crew.Addresses

	root, carrier := order.System.Root, &courier{coordinator: c, pids: crew.Hosts, done: make(chan struct{}), stopped: make(chan struct{})}
	pid := root.Spawn(protoactor.PropsFromProducer(func() protoactor.Actor { return carrier }))
	select {
	case <-carrier.done:
	case cause := <-crew.Lost:
		root.Send(pid, &abandon{cause})
	case <-cancelled:
		root.Send(pid, &abandon{context.Cause(ctx)})
	}
	<-carrier.done
	root.Stop(pid)
	<-carrier.stopped
	return c.err
}

// direct has the coordinator call one host, with no actors between them.
func direct(ctx context.Context, order host.Order, c *coordinator) error {
	c.result.Machine.Cores = order.Cores
	if err := host.Direct(ctx, order, c.begin(1), c.take); err != nil {
		return err
	}
	return c.err
}

// courier is the coordinator as an actor.
type courier struct {
	*coordinator

	pids          []*protoactor.PID // of the hosts
	done, stopped chan struct{}
}

// abandon ends the run without waiting for its hosts.
type abandon struct{ cause error }

// Receive implements protoactor.Actor.
func (c *courier) Receive(ctx protoactor.Context) {
	if _, stopped := ctx.Message().(*protoactor.Stopped); stopped {
		close(c.stopped)
	}
	if c.finished {
		return
	}
	// After a panic Proto.Actor would restart the actor and lose the message, and the run would hang.
	defer func() {
		if cause := recover(); cause != nil {
			c.finish(fmt.Errorf("panic while coordinating the run: %v", cause))
		}
		if c.finished {
			close(c.done)
		}
	}()
	var request host.Request
	switch message := ctx.Message().(type) {
	case *protoactor.Started:
		request = c.begin(len(c.pids))
	case host.Answer:
		request = c.take(message)
	case *abandon:
		c.abandon(message.cause)
	}
	for i := 0; request != nil && i < len(c.pids); i++ {
		ctx.Request(c.pids[i], request)
	}
}
