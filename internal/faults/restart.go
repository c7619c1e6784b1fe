package faults

import (
	"errors"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// LongestRestart is the most rounds for which a restart keeps a vertex down.
const LongestRestart = 3

const mostRestarts = 1_000_000

// A restart has no rows of its own: it is a crash and a recovery.
var restartKind = Kind{
	Flags: []Flag{{Name: "restarts", Type: Count, Doc: "times that a random vertex crashes at a random point, and comes back a little later"}},
	Timed: true,
	Draw: func(s Settings) Drawing {
		if s.number("restarts") == 0 {
			return nil
		}
		return drawRestarts
	},
	Refuse: func(p *Plan, _ *graph.Graph) error {
		switch count := p.number("restarts"); {
		case count > mostRestarts:
			return fmt.Errorf("--restarts must be at most %d, not %s", mostRestarts, p.Values["restarts"])
		case count > 0 && p.Synchronized():
			return errors.New("--synchronizer alpha cannot go with --restarts: a vertex would lose its place in the rounds")
		}
		return nil
	},
}

func drawRestarts(p *Plan, run Rehearsal) (restarts []Incident) {
	victims, draw := restartStream.sequence(p.Seed), downtimeStream.sequence(p.Seed)
	spared := map[int]bool{} // a recovery would end their other crashes too
	for _, r := range pick(p.rows(), func(e Event) bool { return e == Crash }) {
		spared[r.Vertex] = true
	}
	run.Moments = slices.DeleteFunc(slices.Clone(run.Moments), func(m Moment) bool { return spared[m.Vertex] })
	for len(restarts) < int(p.number("restarts")) && len(spared) < run.Graph.Order() {
		id := 1 + victims.IntN(run.Graph.Order())
		if spared[id] {
			continue
		}
		restart, downtime := run.crash(id, draw), 1+draw.IntN(LongestRestart)
		if len(run.Moments) > 0 && draw.IntN(2) == 0 {
			downtime = 1 // so that it misses little
		}
		restart.Ends = []Row{{Round: restart.Round + downtime, Event: Recover, Vertex: restart.Vertex}}
		restarts = append(restarts, restart)
	}
	return restarts
}
