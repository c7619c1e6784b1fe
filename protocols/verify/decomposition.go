package verify

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Promise is what a protocol claims of its network decomposition.
type Promise struct {
	Separation int                 // equal labels are at least this far apart in G (2 is an ordinary decomposition)
	Weak       bool                // diameters are measured in G, not inside the cluster
	Levels     int                 // most levels; 0 if there is no "level" column (all clusters are then level 1)
	Diameter   func(level int) int // required bound
	HDegree    float64             // bound; 0: only measure it
	Certain    bool                // the HDegree bound is required, not just likely
	Labels     int                 // likely bound on the largest label (a warning); 0: none
	FirstFit   bool                // required: labels <= measured H-degree + 1
}

// Decomposition checks the columns "cluster" (the leader's ID), "level" and, if there is one,
// "label". It measures "clusters", "largest_cluster", "levels" (the highest), "diameter", "labels"
// (the distinct ones) and "h_degree": the most other clusters, of the same or a higher level, that
// are nearer to one cluster than the separation.
//
// Where the exact diameter is too dear, an upper bound stands in and the check says so. The
// verdict is exact all the same.
func Decomposition(g *graph.Graph, outputs *node.Outputs, promise Promise) node.Report {
	var report node.Report
	cluster, label := outputs.Column("cluster"), outputs.Column("label")
	var attributes []string
	if label != nil {
		attributes = append(attributes, "label")
	}
	if promise.Levels > 0 {
		attributes = append(attributes, "level")
	}
	if !complete(&report, g, outputs, "cluster") || !complete(&report, g, outputs, attributes...) ||
		!forbid(&report, "vertices without a leader", leaderless(g, cluster, false)) {
		return report
	}
	for _, name := range attributes {
		if !forbid(&report, "invalid "+name+"s", inconsistent(g, cluster, name, outputs.Column(name))) {
			return report
		}
	}
	c := newClustering(g, func(v int) int { return cluster[v] })
	top := 1
	if promise.Levels > 0 {
		c.level = outputs.Column("level")
		_, top = palette(c.level)
		report.Require("levels", float64(top), float64(promise.Levels), "")
		if top > promise.Levels {
			return report
		}
	}
	largest := 0
	for _, leader := range c.leaders {
		largest = max(largest, len(c.members(leader)))
	}
	report.Measure("clusters", float64(len(c.leaders)))
	report.Measure("largest_cluster", float64(largest))
	report.Measure("levels", float64(top))

	checkDiameters(&report, c, promise, top)
	hops := min(max(promise.Separation, 1)-1, g.Order())
	crowded := c.mostCrowded(c.leaders, hops)
	report.Measure("h_degree", float64(crowded.value))
	if promise.HDegree > 0 {
		bound(&report, promise.Certain, "H-degree", crowded.value, promise.HDegree, crowded.over(promise.HDegree, g, "the cluster of"))
	}
	if label != nil {
		forbid(&report, "label conflicts", c.conflicts(label, hops))
		checkPalette(&report, label, promise, crowded.value)
	}
	return report
}

// inconsistent finds the vertices whose value is below 1 or is not their leader's.
func inconsistent(g *graph.Graph, cluster []int, name string, values []int) faults {
	return findFaults(g, func(v int, found *faults) {
		if leader := cluster[v] - 1; values[v] < 1 {
			found.add(func() string { return fmt.Sprintf("vertex %s has %s %d", g.Name(v), name, values[v]) })
		} else if values[v] != values[leader] {
			found.add(func() string {
				return fmt.Sprintf("vertex %s has %s %d, and its leader %s has %d", g.Name(v), name, values[v], g.Name(leader), values[leader])
			})
		}
	})
}

func checkPalette(report *node.Report, label []int, promise Promise, hDegree int) {
	distinct, largest := palette(label)
	report.Measure("labels", float64(distinct))
	if promise.FirstFit {
		report.Require("labels", float64(distinct), float64(hDegree+1), "first-fit needs at most the H-degree plus one")
	}
	if promise.Labels > 0 {
		report.Expect("largest label", float64(largest), float64(promise.Labels), "")
	}
}
