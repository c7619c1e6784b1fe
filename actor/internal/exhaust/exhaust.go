// Package exhaust tries every choice of faults within some bounds, on a protocol's own handlers.
//
// It goes through a run round by round and vertex by vertex, with all the states that the choices so far
// lead to, and keeps equal states once. Three things keep those few and cheap:
//
//   - A message's fate is chosen when its receiver could read it, so choices that leave the receiver in the same
//     state merge at once.
//   - A state is a short list of numbers, a [cell] for each vertex, and what a cell can become in a round is
//     worked out once, however many states have it.
//   - A vertex's variables are never copied. To take a step from them, it is given its earlier steps again.
package exhaust

import (
	"context"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
)

// Bounds says which choices there are.
type Bounds struct {
	Crashes, Restarts, Drops, Traitors int

	Delays           faults.Delays
	Reorder, Corrupt bool

	MaxRounds int // a run that needs more is cut off
}

// Limits says when a search gives up, and how it goes about it.
type Limits struct {
	States int // in all
	Bytes  int // at one time, by the search's own estimate

	Unmerged bool                    // keeps all runs apart
	Progress func(round, states int) // may be nil
}

// Outcome is what a search found.
type Outcome struct {
	// Rows are the faults of a failing run with the fewest, if Failed is set.
	Failed bool
	Rows   []faults.Row
	Faults int

	States       int
	Runs, CutOff float64 // that ended valid, and that passed MaxRounds

	Stopped string // the limit that it reached, "states" or "memory"; empty if it got through
	Round   int    // all runs were followed through the rounds before this one

	Doubt     string   // what some state holds that cannot be compared
	Unreached []string // the properties that should hold sometimes, and never did
	Lies      bool     // a traitor had a declared value to tell
}

// search is one call of Search.
type search struct {
	Bounds
	Outcome

	ctx      context.Context
	limits   Limits
	protocol node.Protocol
	instance *launch.Instance
	topology engine.Topology
	links    [][]link // by vertex
	n        int

	lab     *lab
	cells   cells
	judge   *judge
	ahead   map[moment]*table // the states that wait for each round
	spare   []*table
	now     moment
	steps   map[stepKey][]move
	best    *failure // nil until one is found
	scratch state
	blank   arrival // empty, with room in its lists
}

// moment is a round of a stage.
type moment struct {
	vertex.Cursor

	round   int  // in the stage, from 0
	overall int  // in the run, from 1
	shared  bool // the stage before has played the same overall round, and made its crashes
}

func (m moment) compare(other moment) int {
	return slices.Compare(m.order(), other.order())
}

// order puts a moment before all that can follow it.
func (m moment) order() []int {
	number := map[bool]int{true: 1}
	return []int{m.overall, number[m.shared], -m.round, m.Index, m.Passes, number[m.Busy]}
}

// Search tries every run of a protocol within the bounds. Its error is the cause of a cancelled context, or that
// of a protocol that cannot be planned.
func Search(ctx context.Context, protocol node.Protocol, instance *launch.Instance, bounds Bounds, limits Limits) (*Outcome, error) {
	g := instance.Graph
	s := &search{Bounds: bounds, ctx: ctx, limits: limits, protocol: protocol, instance: instance, topology: engine.Whole(g), n: g.Order(),
		ahead: map[moment]*table{}}
	var err error
	s.lab, err = newLab(protocol, instance, limits.Unmerged)
	if err != nil {
		return nil, err
	}
	s.links = linksOf(g, s.lab.program.Medium)
	s.cells, s.judge, s.scratch = newCells(), newJudge(s), make(state, s.n+purseFields)
	s.begin()
	for len(s.ahead) > 0 && !s.stopped() {
		s.now = slices.MinFunc(slices.Collect(maps.Keys(s.ahead)), moment.compare)
		states := s.ahead[s.now]
		delete(s.ahead, s.now)
		s.Round = s.now.overall
		s.play(states)
	}
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	s.Doubt, s.Unreached = s.lab.doubt, s.judge.unreached()
	if s.best != nil {
		s.Failed, s.Rows, s.Faults = true, s.best.rows(), s.best.cost.faults()
	}
	return &s.Outcome, nil
}

// stopped reports whether the search has to end.
func (s *search) stopped() bool { return s.Stopped != "" || s.ctx.Err() != nil }

// count notes a state that is being expanded into a table, and checks the limits now and then.
func (s *search) count(from, into *table) {
	const often = 1 << 14
	s.States++
	if s.States > s.limits.States {
		s.States, s.Stopped = s.limits.States, "states"
	}
	if s.States%often != 0 {
		return
	}
	s.checkMemory(from.bytes() + into.bytes())
	if s.limits.Progress != nil {
		s.limits.Progress(s.now.overall, s.States)
	}
}

func (s *search) checkMemory(working int) {
	bytes := working + s.lab.bytes + s.cells.bytes()
	for _, t := range s.ahead {
		bytes += t.bytes()
	}
	if bytes > s.limits.Bytes {
		s.Stopped = "memory"
	}
}
