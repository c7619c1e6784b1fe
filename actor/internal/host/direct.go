package host

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Trial is a run of a search. It calls its host directly: starting an actor system takes far longer than a
// run on a small graph, which matters to a search through millions of them.
type Trial struct {
	Aim bool // crashes come just after steps that change their vertex's state

	// Stopped, if a function that watches the run sets it, ends the run as cancelling it with that cause would.
	Stopped error

	// Inline plays the run on the caller's goroutine, which a handler may then end. Cancelling waits for the round.
	Inline bool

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

// Stopped returns why a run has been cancelled or stopped, or nil.
func Stopped(ctx context.Context) error {
	if trial := TrialOf(ctx); trial != nil && trial.Stopped != nil {
		return trial.Stopped
	}
	if ctx.Err() == nil {
		return nil
	}
	return context.Cause(ctx)
}

// Direct makes a host of the whole graph that is no actor. It serves the first request, and then each that next
// makes of the last answer, until that is nil.
//
// The whole run has one goroutine, which is not the caller's since a handler may end it, unless the trial is Inline.
func Direct(ctx context.Context, order Order, first Request, next func(Answer) Request) error {
	config, err := order.Config(order.Graph.Order(), engine.Whole(order.Graph), order.Local)
	if err != nil {
		return err
	}
	d := spareDirects.Get().(*direct)
	defer d.recycle()
	config.Stop, config.Inline = &d.stop, true
	d.config, d.request, d.next = config, first, next
	if trial := TrialOf(ctx); trial != nil && trial.Inline {
		d.serveAll()
		return nil
	}
	go d.start()
	var cause any
	select {
	case cause = <-d.ended:
	case <-ctx.Done():
		d.stop.Store(true)
		cause = <-d.ended
	}
	switch {
	case cause != nil:
		panic(cause)
	case d.request == nil:
		return nil
	}
	report := d.engine.Report()
	if report.Failure == nil {
		return errors.New("a function that watches the run ended its goroutine")
	}
	next(d.played(report))
	return nil
}

// direct is a host with what [Direct] needs around it. One run passes it on to the next.
type direct struct {
	Host

	stop    atomic.Bool
	request Request
	next    func(Answer) Request
	start   func()   // play, bound once
	ended   chan any // gets the cause of a panic in next, or nil
}

var spareDirects = sync.Pool{New: func() any {
	d := &direct{ended: make(chan any, 1)}
	d.start = d.play
	return d
}}

func (d *direct) play() {
	defer func() { d.ended <- recover() }()
	d.serveAll()
}

func (d *direct) serveAll() {
	for d.request != nil {
		d.request = d.next(d.serve(d.request))
	}
}

func (d *direct) recycle() {
	d.close()
	d.stop.Store(false)
	d.request, d.next = nil, nil
	spareDirects.Put(d)
}
