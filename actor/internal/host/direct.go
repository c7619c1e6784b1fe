package host

import (
	"context"
	"errors"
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

// Direct makes a host of the whole graph that is no actor. It serves the first request, and then each that next
// makes of the last answer, until that is nil.
//
// The whole run has one goroutine, which is not the caller's since a handler may end it.
func Direct(ctx context.Context, order Order, first Request, next func(Answer) Request) error {
	config, err := order.Config(order.Graph.Order(), engine.Whole(order.Graph), order.Local)
	if err != nil {
		return err
	}
	stop := new(atomic.Bool)
	config.Stop, config.Inline = stop, true
	h := &Host{config: config}
	defer h.close()
	request, ended := first, make(chan any, 1) // gets the cause of a panic in next, or nil
	go func() {
		defer func() { ended <- recover() }()
		for request != nil {
			request = next(h.serve(request))
		}
	}()
	var cause any
	select {
	case cause = <-ended:
	case <-ctx.Done():
		stop.Store(true)
		cause = <-ended
	}
	switch {
	case cause != nil:
		panic(cause)
	case request == nil:
		return nil
	}
	report := h.engine.Report()
	if report.Failure == nil {
		return errors.New("a function that watches the run ended its goroutine")
	}
	next(h.played(report))
	return nil
}
