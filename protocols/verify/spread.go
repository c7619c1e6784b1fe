package verify

import (
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Rumor checks "informed" after "rounds" rounds of calls in the parameter "mode", from the parameter "root".
// Who called whom is not in a result, so it checks what holds whatever the calls were. A vertex that
// is left out is a warning. It has the form of [node.Protocol.Verify].
func Rumor(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	var report node.Report
	informed, plausible := informedRounds(&report, g, params, outputs, params.Int("rounds"))
	if !plausible {
		return report
	}
	switch params.Text("mode") {
	case "push":
		forbid(&report, "rounds that more than double the informed", fasterThanDoubling(informed))
	case "pull":
		forbid(&report, "answers before any question", findFaults(g, func(v int, found *faults) {
			if informed[v] == 1 {
				found.add(func() string { return fmt.Sprintf("vertex %s is informed in round 1", g.Name(v)) })
			}
		}))
	}
	expectInformed(&report, g, informed, func(int) bool { return true })
	return report
}

func fasterThanDoubling(informed []int) (found faults) {
	const enough = 32 // doublings for any number of vertices
	var newly [enough]int
	for _, round := range informed {
		if round < enough {
			newly[round]++
		}
	}
	before := newly[0]
	for round := 1; round < enough; round++ {
		if newly[round] > before {
			found.add(func() string { return fmt.Sprintf("in round %d, %d vertices inform %d", round, before, newly[round]) })
		}
		before += newly[round]
	}
	return found
}

// EarliestArrivals checks that "informed" is the first round, up to the parameter "rounds", in which a chain
// of meetings in rising rounds leads from the parameter "root" to the vertex. It has the form of [node.Protocol.Verify].
func EarliestArrivals(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
	var report node.Report
	informed, plausible := informedRounds(&report, g, params, outputs, params.Int("rounds"))
	if !plausible {
		return report
	}
	earliest := slices.Repeat([]int{node.Unset}, g.Order())
	earliest[params.Vertex("root")-1] = 0
	met := eachMeeting(&report, g, params, params.Int("rounds"), func(round int, from, to int32) {
		if earliest[from] < round {
			earliest[to] = min(earliest[to], round)
		}
	})
	if !met {
		return report
	}
	forbid(&report, "wrong arrivals", findFaults(g, func(v int, found *faults) {
		if informed[v] != earliest[v] {
			found.add(func() string {
				return fmt.Sprintf("vertex %s is informed %s, and its meetings bring the news %s", g.Name(v), when(informed[v]), when(earliest[v]))
			})
		}
	}))
	return report
}

func when(round int) string {
	if round == node.Unset {
		return "in no round"
	}
	return fmt.Sprintf("in round %d", round)
}

// Broadcast checks that each vertex but the parameter "root" is "informed", if at all, in a round up to
// lastRound in which it meets one that was informed before. On a network that does not change it also
// measures "max_distance" from the root, and warns of a vertex in the root's component that is left out.
func Broadcast(g *graph.Graph, params node.Params, outputs *node.Outputs, lastRound int) node.Report {
	var report node.Report
	informed, plausible := informedRounds(&report, g, params, outputs, lastRound)
	if !plausible {
		return report
	}
	told := make([]bool, g.Order())
	if params.Changing() {
		met := eachMeeting(&report, g, params, int(report.Metrics["last_informed"]), func(round int, from, to int32) {
			told[to] = told[to] || informed[to] == round && informed[from] < round
		})
		if !met {
			return report
		}
	} else {
		for v := range told {
			told[v] = slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return informed[u] < informed[v] })
		}
		expectComponentInformed(&report, g, informed, params.Vertex("root")-1)
	}
	forbid(&report, "informed by nobody", findFaults(g, func(v int, found *faults) {
		if informed[v] != 0 && informed[v] != node.Unset && !told[v] {
			found.add(func() string {
				return fmt.Sprintf("vertex %s is informed in round %d, when none in its reach has the news", g.Name(v), informed[v])
			})
		}
	}))
	return report
}

func expectComponentInformed(report *node.Report, g *graph.Graph, informed []int, root int) {
	component, furthest := newSearch(g.Order()), 0
	component.enter(int32(root))
	for v, depth := range component.nearerThan(g.Order()) {
		furthest = depth
		component.enter(g.Neighbors(int(v))...)
	}
	report.Measure("max_distance", float64(furthest))
	expectInformed(report, g, informed, func(v int) bool { return component.seen.has(int32(v)) })
}

// informedRounds returns the column "informed", and whether it is 0 at the root and elsewhere unset or
// from 1 to lastRound. If so it measures "reached" and "last_informed".
func informedRounds(report *node.Report, g *graph.Graph, params node.Params, outputs *node.Outputs, lastRound int) ([]int, bool) {
	if !complete(report, g, outputs, "informed") {
		return nil, false
	}
	informed, root := outputs.Column("informed"), params.Vertex("root")-1
	var impossible faults
	reached, last := 0, 0
	for v, round := range informed {
		switch {
		case v == root && round != 0:
			impossible.add(func() string {
				return fmt.Sprintf("the root %s is informed %s, not in round 0", g.Name(v), when(round))
			})
		case round == node.Unset:
		case v != root && (round < 1 || round > lastRound):
			impossible.add(func() string {
				return fmt.Sprintf("vertex %s is informed in round %d, outside 1 to %d", g.Name(v), round, lastRound)
			})
		default:
			reached, last = reached+1, max(last, round)
		}
	}
	if !forbid(report, "impossible rounds", impossible) {
		return nil, false
	}
	report.Measure("reached", float64(reached))
	report.Measure("last_informed", float64(last))
	return informed, true
}

func expectInformed(report *node.Report, g *graph.Graph, informed []int, inReach func(v int) bool) {
	missed := findFaults(g, func(v int, found *faults) {
		if informed[v] == node.Unset && inReach(v) {
			found.add(func() string { return fmt.Sprintf("vertex %s never heard the news", g.Name(v)) })
		}
	})
	report.Expect("left out", float64(missed.count), 0, missed.witness)
}

// eachMeeting visits both directions of each pair in reach, round by round. It fails the report, and
// returns false, if the parameters describe no network.
func eachMeeting(report *node.Report, g *graph.Graph, params node.Params, lastRound int, visit func(round int, from, to int32)) bool {
	meetings, err := node.Meetings(g, params, lastRound)
	if err != nil {
		report.Require("unknown meetings", 1, 0, err.Error())
		return false
	}
	for round, pairs := range meetings {
		for _, pair := range pairs {
			visit(round, pair[0], pair[1])
			visit(round, pair[1], pair[0])
		}
	}
	return true
}
