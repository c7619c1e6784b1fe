// Package trace reads and questions the traces that [actor.Options.Trace] records. A trace holds
// its graph, parameters and outputs, so only [Trace.Replay] needs the protocol that made it.
package trace

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/internal/tracefile"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Trace is an open trace. It is not safe for concurrent use.
type Trace struct {
	Protocol string
	Args     node.Args
	Graph    *graph.Graph
	Filter   actor.TraceFilter // what was recorded

	// Faults is that of [actor.Result.Faults]: the flags that set the run's faults, or empty.
	Faults string

	// Medium is the protocol's. Changing says that contacts or movement took the place of the graph's edges.
	Medium   node.Medium
	Changing bool

	// Stages holds all the stages that were planned.
	Stages []Stage

	// Columns declares the outputs and the declared variables, without their values: see [Trace.Outputs].
	// Variables names those that are no outputs.
	Columns   []node.Column
	Variables []string

	// Series are the protocol's. A trace whose file has no end has none.
	Series []Series

	// Violation is the broken invariant that ended the run, in the last of its Rounds, or nil.
	Violation *actor.Violation

	// Rounds is the run's number of rounds or, if it did not finish, its last whole round.
	Rounds int

	// Unfinished says why the trace ends early. If it is empty, Cost and Report are the run's.
	Unfinished string
	Cost       actor.Cost
	Report     node.Report

	file   *tracefile.Reader
	closer io.Closer
	kinds  map[string]*Kind
}

// Stage is one part of the run.
type Stage struct {
	Name  string
	First int // its first round; 0 if the trace ends before it
}

// Series holds the rounds after which a series had a new value, and those values.
type Series struct {
	Name   string
	Rounds []int
	Values []float64
}

// Open opens a trace file, whole or cut short. Its errors match [node.ErrInput].
func Open(path string) (*Trace, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	info, err := file.Stat()
	var t *Trace
	if err == nil {
		t, err = Read(file, info.Size())
	}
	if err != nil {
		_ = file.Close() // only read
		return nil, node.Inputf("%s: %w", path, err)
	}
	t.closer = file
	return t, nil
}

// Read is Open for a trace of the given size that is not in a file.
func Read(from io.ReaderAt, size int64) (*Trace, error) {
	file, err := tracefile.NewReader(from, size)
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	t := &Trace{Protocol: file.Protocol, Args: file.Args, Graph: file.Graph, Filter: actor.TraceFilter(file.Filter),
		Faults: file.Faults, Medium: node.Medium(file.Medium.Kind), Changing: file.Medium.Changing, file: file, kinds: map[string]*Kind{}}
	for _, column := range file.Columns {
		t.Columns = append(t.Columns, node.Column{Name: column.Name, Type: column.Type})
		if column.Variable {
			t.Variables = append(t.Variables, column.Name)
		}
	}
	var starts []int
	for _, block := range file.Blocks {
		starts, t.Rounds = append(starts, block.Starts...), block.Whole
	}
	for i, name := range file.Stages {
		t.Stages = append(t.Stages, Stage{Name: name})
		if i < len(starts) {
			t.Stages[i].First = starts[i]
		}
	}
	if file.End != nil {
		t.readWatching(file.End)
	}
	switch end := file.End; {
	case end == nil:
		t.Unfinished = "the file has no end"
	case end.Error != "":
		t.Unfinished = end.Error
	default:
		if err := json.Unmarshal(end.Cost, &t.Cost); err != nil {
			return nil, node.Inputf("the trace is damaged: %w", err)
		}
		t.Rounds, t.Report = t.Cost.Rounds, node.Report{Metrics: end.Metrics, Checks: end.Checks}
	}
	return t, nil
}

func (t *Trace) readWatching(end *tracefile.End) {
	for _, stored := range end.Series {
		series := Series{Name: stored.Name}
		for i := range min(len(stored.Rounds), len(stored.Values)) {
			series.Rounds, series.Values = append(series.Rounds, stored.Rounds[i]), append(series.Values, node.UnpackReal(stored.Values[i]))
		}
		t.Series = append(t.Series, series)
	}
	if v := end.Violation; v != nil {
		t.Violation = &actor.Violation{Invariant: v.Invariant, Vertices: v.Vertices, Count: v.Count}
		t.Rounds = max(t.Rounds, min(v.Round, t.Rounds+1))
	}
}

// Close closes the file that Open opened.
func (t *Trace) Close() error {
	if t.closer == nil {
		return nil
	}
	return t.closer.Close()
}

// Outputs returns what the vertices produced, or nil if the run did not finish.
func (t *Trace) Outputs() (*node.Outputs, error) {
	outputs, err := t.file.Outputs()
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	return outputs, nil
}

// Caveats says, a sentence each, what the trace lacks because it was cut short or filtered.
func (t *Trace) Caveats() []string {
	var caveats, limits []string
	if t.Unfinished != "" {
		caveats = append(caveats, fmt.Sprintf("The trace is cut short after round %d (%s).", t.Rounds, t.Unfinished))
	}
	if f := t.Filter; f.LastRound != 0 {
		limits = append(limits, fmt.Sprintf("rounds %d to %d", max(1, f.FirstRound), f.LastRound))
	} else if f.FirstRound > 1 {
		limits = append(limits, fmt.Sprintf("rounds from %d", f.FirstRound))
	}
	if len(t.Filter.Stages) > 0 {
		limits = append(limits, "stages "+listed(t.Filter.Stages))
	}
	if len(t.Filter.Vertices) > 0 {
		limits = append(limits, "vertices "+listed(t.Filter.Vertices))
	}
	if limits != nil {
		caveats = append(caveats, "The trace was filtered, and holds only "+strings.Join(limits, "; ")+".")
	}
	return caveats
}
