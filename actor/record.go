package actor

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/launch"
)

// TraceFilter selects events of a run. The zero value selects all.
type TraceFilter struct {
	// FirstRound and LastRound count from 1 over the whole run. 0 is no limit.
	FirstRound, LastRound int

	// Stages holds names of stages, or parts of them between slashes.
	Stages []string

	// Vertices holds names. It selects their notes, and the messages that they send or receive.
	Vertices []string
}

// startTrace returns nil if the options ask for no trace.
func startTrace(options Options, program *launch.Program, result *Result) (*tracefile.Writer, error) {
	if options.Trace == nil {
		return nil, nil
	}
	header := tracefile.Header{Protocol: result.Protocol, Args: result.Params.Args(), Filter: tracefile.Filter(options.TraceFilter)}
	header.Faults = result.Faults()
	if header.Faults != "" {
		header.MaxRounds = options.MaxRounds
	}
	for _, stage := range program.Stages {
		header.Stages = append(header.Stages, stage.Name)
	}
	for _, column := range program.Columns() {
		header.Columns = append(header.Columns, tracefile.Column{Name: column.Name, Type: column.Type})
	}
	return tracefile.NewWriter(options.Trace, header, result.Graph)
}

// endTrace closes the trace of a run that ended with the given error, and returns the run's error.
func endTrace(w *tracefile.Writer, result *Result, failure error) error {
	if w == nil {
		return failure
	}
	if failure != nil {
		if err := w.Close(tracefile.End{Error: failure.Error()}, nil); err != nil && !errors.Is(failure, err) {
			return fmt.Errorf("%w; and %w", failure, traceError(err))
		}
		return failure
	}
	cost, _ := json.Marshal(result.Cost) // names and integers cannot fail
	end := tracefile.End{Cost: cost, Metrics: result.Metrics, Checks: result.Checks, Tallies: result.Tallies, Crashed: result.Crashed}
	return traceError(w.Close(end, &result.Outputs))
}

func traceError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the trace: %w", err)
}
