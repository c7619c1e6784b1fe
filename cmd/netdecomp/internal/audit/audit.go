// Package audit sets each value of a result file against what can be worked out again. A value is
// confirmed only if a witness gives the same, so one that no witness knows of is not confirmed.
//
// The witnesses are the graph, the protocol's verifier, the faults that the parameters ask for, and
// the same run made again.
package audit

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// File is a result file that has been parsed.
type File struct {
	*actor.Saved

	stated statements
}

// Parse reads a result file. Its errors match [node.ErrInput].
func Parse(data []byte) (*File, error) {
	saved, err := actor.ReadResult(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	stated, err := statementsIn(data)
	if err != nil {
		return nil, node.Inputf("not a result file: %w", err)
	}
	return &File{saved, stated}, nil
}

// Misstatement is a statement that a witness contradicts.
type Misstatement struct {
	Statement

	Truth string // what the witness says, as a clause
}

// Audit holds what is known of a file's statements.
type Audit struct {
	// Result has the file's outputs, the checks of a new verification, and those of its metrics
	// that do not rest on the file's word.
	Result *actor.Result

	protocol node.Protocol
	open     statements // neither confirmed nor refuted
	refuted  map[string]Misstatement
}

// Begin audits the file as far as can be without repeating its run. Result is what [actor.Saved.Result] gave.
func (f *File) Begin(result *actor.Result, protocol node.Protocol) (*Audit, error) {
	a := &Audit{Result: result, protocol: protocol, open: maps.Clone(f.stated), refuted: map[string]Misstatement{}}
	understood, err := statementsOf(*result)
	if err != nil {
		return nil, err
	}
	for key, statement := range understood {
		if _, stated := a.open[key]; stated {
			a.open[key] = statement // in the spelling and the order of rows that a witness will use
		}
		if matchedOnOpening(statement.Place) {
			delete(a.open, key)
		}
	}
	if err := a.hearVerifier(); err != nil {
		return nil, err
	}
	return a, a.hearFaults()
}

// matchedOnOpening reports whether a file would not have opened with another value at a place.
func matchedOnOpening(place Place) bool {
	return slices.Contains([]string{"format", "protocol", "graph"}, place[0]) || place.String() == "vertices.name"
}

// Refuted returns the statements that are false, in the order of their places.
func (a *Audit) Refuted() []Misstatement {
	return slices.SortedFunc(maps.Values(a.refuted), func(x, y Misstatement) int { return slices.Compare(x.Place, y.Place) })
}

// Unconfirmed returns the statements that are neither confirmed nor refuted, in the order of their places.
func (a *Audit) Unconfirmed() []Statement {
	return slices.SortedFunc(maps.Values(a.open), func(x, y Statement) int { return slices.Compare(x.Place, y.Place) })
}

// contradict refutes the open statements that a witness gives otherwise. Says introduces its value.
func (a *Audit) contradict(witness statements, says string) {
	for key, stated := range a.open {
		truth, known := witness[key]
		if known && !agree(stated.Value, truth.Value) && !mayDiffer(stated.Place) {
			a.refute(stated, says+" "+truth.Value)
		}
	}
}

func (a *Audit) refute(stated Statement, truth string) {
	a.refuted[stated.Place.key()] = Misstatement{stated, truth}
	delete(a.open, stated.Place.key())
}

// confirm closes the statements that a witness gives alike.
func (a *Audit) confirm(witness statements) {
	maps.DeleteFunc(a.open, func(key string, stated Statement) bool {
		truth, known := witness[key]
		return known && agree(stated.Value, truth.Value)
	})
}

// revised are the figures that releases work out differently, as a sharpened bound would be. Another
// value for one is not confirmed, and is not false either.
var revised = []string{"metrics.paper_ratio"}

func mayDiffer(place Place) bool {
	isWording := place[0] == "checks" && place[len(place)-1] == "detail"
	return isWording || slices.Contains(revised, place.String())
}

// hearVerifier refutes the metrics and checks that do not follow from the rest of the file, and
// confirms those that follow from the graph and the outputs alone.
func (a *Audit) hearVerifier() error {
	var ofOutputs node.Report // without what Result.Verify adds from the cost
	protocol := a.protocol
	if protocol.Verify != nil {
		protocol.Verify = func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
			report := a.protocol.Verify(g, params, outputs)
			ofOutputs = node.Report{Metrics: maps.Clone(report.Metrics), Checks: report.Checks}
			return report
		}
	}
	if err := a.Result.Verify(protocol); err != nil {
		return err
	}
	bare := *a.Result
	bare.Outputs = node.Outputs{Columns: bare.Columns, Edges: bare.Edges}
	if !reflect.DeepEqual(bare.Outputs, a.Result.Outputs) && bare.Verify(protocol) != nil {
		ofOutputs = node.Report{} // the verifier cannot do without the rest
	}
	bare.Report = ofOutputs
	implied, err := reportOf(*a.Result)
	proven, bareErr := reportOf(bare)
	a.contradict(implied, "the verifier finds")
	a.confirm(proven)
	a.Result.Metrics = ofOutputs.Metrics
	return cmp.Or(err, bareErr)
}

func reportOf(result actor.Result) (statements, error) {
	all, err := statementsOf(result)
	maps.DeleteFunc(all, func(_ string, s Statement) bool { return s.Place[0] != "metrics" && s.Place[0] != "checks" })
	return all, err
}

// ErrOtherOutputs says that a repeated run is not the one that the file describes, and so is no witness.
var ErrOtherOutputs = errors.New("the same run gives other outputs here")

// spareRounds let a repetition end, and so refute the file, if that understates the rounds.
const spareRounds = 100_000

// statedRounds is kept within a range in which sums cannot overflow.
func (a *Audit) statedRounds() int { return min(max(0, a.Result.Cost.Rounds), 1<<56) }

// Repeat makes the run again, and settles all that it states. It sets the options' Args and MaxRounds.
func (a *Audit) Repeat(ctx context.Context, options actor.Options) error {
	options.Args = a.Result.Params.Args()
	options.MaxRounds = 2*a.statedRounds() + spareRounds
	again, err := actor.Run(ctx, a.Result.Graph, a.protocol, options)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(again.Columns, a.Result.Columns, sameColumn) || !slices.Equal(again.Edges, a.Result.Edges) {
		return ErrOtherOutputs
	}
	witness, err := statementsOf(*again)
	if err != nil {
		return err
	}
	maps.DeleteFunc(witness, func(_ string, s Statement) bool { return s.Place[0] == "machine" })
	a.contradict(witness, "the repeated run gives")
	a.confirm(witness)
	// What the file left out is shown as it was, unless that would hide a check that the file fails.
	if a.Result.Valid() {
		a.Result = again
	}
	a.Result.Metrics = again.Metrics
	return nil
}

func sameColumn(a, b node.Column) bool {
	return slices.EqualFunc(a.Values, b.Values, func(x, y int) bool { return x == y || !a.Type.IsSet(x) && !b.Type.IsSet(y) })
}
