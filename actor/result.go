package actor

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Result is a finished run. All but Machine depends on the graph, the parameters and the seed alone.
type Result struct {
	Protocol string
	Params   node.Params
	Graph    *graph.Graph // with its vertices in the order of their IDs, as are the outputs
	Cost     Cost
	node.Outputs
	node.Report
	Machine Machine

	// Notices tell the protocol's author of likely mistakes. They are not saved.
	Notices []string

	// Unreached names the properties that should hold sometimes, and did not in this run. They are not saved.
	Unreached []string

	declared []node.Column // the outputs with the declared variables, for a trace
	settling []string      // the properties that must come to hold and stay, whose rounds are among the tallies
	inputs   []string      // the attributes of Graph that the run read
}

// Machine says how and how fast a run was made. Source and LoadSeconds are for whoever loaded the
// graph to fill in.
type Machine struct {
	Source        string    `json:"source"`
	Scheduler     Scheduler `json:"scheduler"`
	Cores         int       `json:"cores"`
	Workers       []string  `json:"workers,omitempty"` // their addresses; Cores is then their sum
	LoadSeconds   float64   `json:"load_seconds"`
	SetupSeconds  float64   `json:"setup_seconds"`
	RunSeconds    float64   `json:"run_seconds"`
	VerifySeconds float64   `json:"verify_seconds"`
}

// Verify replaces the result's metrics and checks with the protocol's verdict on its outputs.
// Without a verifier, the metrics are the tallies. The error is that of a verifier that panicked.
func (r *Result) Verify(protocol node.Protocol) (err error) {
	r.Report = node.Report{}
	defer r.judgeSettling()
	if protocol.Verify == nil {
		for name, value := range r.Tallies {
			r.Measure(name, float64(value))
		}
		return nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the verifier of %s failed: %v", protocol.Name, cause)
		}
	}()
	r.Report = protocol.Verify(r.Graph, r.Params, &r.Outputs)
	if protocol.Bounds != nil && r.Valid() {
		r.checkCost(protocol.Bounds(r.Graph, r.Params, &r.Outputs))
	}
	return nil
}

// checkCost holds the run to bounds of the synchronous model, which say nothing of one with faults.
func (r *Result) checkCost(rounds, messages int) {
	taken := Synchronous{Rounds: r.Cost.Rounds, Messages: r.Cost.Messages}
	if r.Cost.Synchronous != nil {
		taken = *r.Cost.Synchronous
	} else if r.Faults() != "" {
		return
	}
	if rounds > 0 {
		r.Expect("rounds", float64(taken.Rounds), float64(rounds), "")
	}
	if messages > 0 {
		r.Expect("messages", float64(taken.Messages), float64(messages), "")
	}
}

// assemble takes the outputs of the hosts.
func (r *Result) assemble(hosts []*host.Collected, outputs []vertex.Output) (err error) {
	for _, h := range hosts {
		r.Notices = append(r.Notices, h.Notices...)
	}
	slices.Sort(r.Notices)
	r.Notices = slices.Compact(r.Notices)
	r.Outputs, r.declared, err = host.Assemble(hosts, outputs, r.Graph)
	return err
}
