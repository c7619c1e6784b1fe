package host

import (
	"context"
	"sync/atomic"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Trial is a run of a search. It calls its host directly: starting an actor system takes far longer than a
// run on a small graph, which matters to a search through millions of them.
type Trial struct {
	Aim bool // crashes come just after steps that change their vertex's state

	// The run sets these, once all its faults are drawn.
	Faults *faults.Plan
	Graph  *graph.Graph // in the order of the IDs
}

type trialKey struct{}

// WithTrial makes a run a trial.
func WithTrial(ctx context.Context, trial *Trial) context.Context {
	return context.WithValue(ctx, trialKey{}, trial)
}

// TrialOf returns what was given to [WithTrial], or nil.
func TrialOf(ctx context.Context) *Trial {
	trial, _ := ctx.Value(trialKey{}).(*Trial)
	return trial
}

// Direct returns a host of the whole graph that is no actor.
func Direct(ctx context.Context, order Order) (serve func(Request) Answer, dismiss func(), err error) {
	config, err := order.Config(order.Graph.Order(), engine.Whole(order.Graph), order.Local)
	if err != nil {
		return nil, nil, err
	}
	config.Stop = new(atomic.Bool)
	release := context.AfterFunc(ctx, func() { config.Stop.Store(true) })
	h := &Host{config: config}
	return h.serve, func() {
		release()
		h.close()
	}, nil
}
