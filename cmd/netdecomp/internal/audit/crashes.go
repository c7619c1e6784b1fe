package audit

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
)

var (
	crashedPlace  = Place{"crashed"}
	traitorsPlace = Place{"traitors"}
)

// hearFaults refutes a crash or a traitor that the parameters do not bring about. A verifier excuses the
// outputs of both, so this cannot wait for a repetition that may never be made.
func (a *Audit) hearFaults() error {
	r := a.Result
	doomed, traitors, err := a.victims()
	if err != nil {
		return err
	}
	if spared := lacking(doomed, r.Crashed); spared >= 0 {
		a.refute(a.open[crashedPlace.key()], fmt.Sprintf("no fault of the run crashes vertex %q", r.Graph.Name(spared)))
	} else if r.Faults() == "" {
		delete(a.open, crashedPlace.key())
	}
	stated := a.open[traitorsPlace.key()]
	switch loyal, hidden := lacking(traitors, r.Traitors), lacking(r.Traitors, traitors); {
	case loyal >= 0:
		a.refute(stated, fmt.Sprintf("no fault of the run makes vertex %q a traitor", r.Graph.Name(loyal)))
	case hidden >= 0:
		a.refute(stated, fmt.Sprintf("the faults of the run make vertex %q a traitor", r.Graph.Name(hidden)))
	default:
		delete(a.open, traitorsPlace.key())
	}
	return nil
}

// lacking returns the first of the wanted vertices that a sorted list lacks, or -1.
func lacking(sorted, wanted []int32) int {
	for _, v := range wanted {
		if _, found := slices.BinarySearch(sorted, v); !found {
			return int(v)
		}
	}
	return -1
}

// victims returns the vertices that the result's faults crash in a run of the stated rounds, and its traitors.
// The seed picks both, and the protocol only moves the rounds of crashes.
func (a *Audit) victims() (doomed, traitors []int32, err error) {
	r := a.Result
	shape, err := launch.Outline(a.protocol, r.Params, r.Graph.Order())
	if err != nil {
		return nil, nil, err
	}
	plan, err := faults.Of(r.Params, r.Graph, shape.Shape())
	if err != nil {
		return nil, nil, node.Inputf("%w", err)
	}
	if plan == nil {
		return nil, nil, nil
	}
	run := faults.Rehearsal{Graph: r.Graph, Rounds: a.statedRounds()}
	plan.Draw(run, false)
	plan.Draw(run, true)
	return plan.Crashed(run.Rounds + 1), plan.Traitors(), nil
}
