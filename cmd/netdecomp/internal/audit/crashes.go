package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
)

// hearFaults refutes a crash that the parameters do not bring about. A verifier excuses the outputs
// of a crashed vertex, so this cannot wait for a repetition that may never be made.
func (a *Audit) hearFaults(ctx context.Context) error {
	r := a.Result
	if len(r.Crashed) == 0 {
		if r.Faults() == "" {
			delete(a.open, crashedPlace.key())
		}
		return nil
	}
	doomed, err := doomedIn(ctx, r, a.statedRounds())
	if err != nil {
		return err
	}
	for _, v := range r.Crashed {
		if _, found := slices.BinarySearch(doomed, v); !found {
			a.refute(a.open[crashedPlace.key()], fmt.Sprintf("no fault of the run crashes vertex %q", r.Graph.Name(int(v))))
			break
		}
	}
	return nil
}

var crashedPlace = Place{"crashed"}

// doomedIn returns the vertices that a result's faults crash in a run of so many rounds in which nothing
// is sent. The seed picks the victims of random crashes, and the protocol only moves their rounds.
func doomedIn(ctx context.Context, r *actor.Result, rounds int) ([]int32, error) {
	if r.Faults() == "" {
		return nil, nil
	}
	args := node.Args{"seed": r.Params.Text("seed")}
	for name, text := range r.Params.Args() {
		costsEachRound := name == "churn" || name == "synchronizer" // and crashes nobody
		if r.Params.Model(name) != "" && !costsEachRound {
			args[name] = text
		}
	}
	idle := node.Protocol{Name: "idle", Plan: func(p *node.Plan) {
		p.Stage("idle", rounds, func(*node.Context, []node.Message) {})
	}}
	result, err := actor.Run(ctx, r.Graph, idle, actor.Options{Args: args, Scheduler: actor.Pool, MaxRounds: rounds + 1})
	if err != nil {
		return nil, err
	}
	return result.Crashed, nil
}
