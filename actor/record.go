package actor

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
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
	header.Medium, header.Faults = program.Medium, result.Faults()
	if header.Faults != "" {
		header.MaxRounds = options.MaxRounds
	}
	for _, stage := range program.Stages {
		header.Stages = append(header.Stages, stage.Name)
	}
	for _, output := range program.Outputs {
		header.Columns = append(header.Columns, tracefile.Column{Name: output.Name, Type: node.ColumnType(output.Type), Variable: output.Hidden})
	}
	return tracefile.NewWriter(options.Trace, header, result.Graph)
}

// endTrace closes the trace of a run that ended with the given error, and returns the run's error.
func endTrace(w *tracefile.Writer, result *Result, failure error) error {
	if w == nil {
		return failure
	}
	if failure != nil {
		end := tracefile.End{Error: failure.Error()}
		violation, violated := errors.AsType[*Violation](failure)
		if at, is := errors.AsType[*RunError](failure); is && violated {
			end.Violation = &tracefile.Violation{Round: at.Round, Invariant: violation.Invariant, Vertices: violation.Vertices, Count: violation.Count}
		}
		if err := w.Close(end, nil); err != nil && !errors.Is(failure, err) {
			return fmt.Errorf("%w; and %w", failure, traceError(err))
		}
		return failure
	}
	cost, _ := json.Marshal(result.Cost) // names and integers cannot fail
	end := tracefile.End{Cost: cost, Metrics: result.Metrics, Checks: result.Checks, Tallies: result.Tallies, Crashed: result.Crashed, Traitors: result.Traitors}
	return traceError(w.Close(end, &node.Outputs{Columns: result.declared, Edges: result.Edges}))
}

func traceError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the trace: %w", err)
}
