package clusterwise

import (
	"fmt"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// The tallies that are no count of clusters.
const (
	largestView = "largest_view"
	overlap     = "overlap"
)

// Watch returns a function that wraps surveys, so that the result tells the most vertices that one
// of their leaders gathered.
func Watch(p *node.Plan) func(supernode.Survey) supernode.Survey {
	largest := p.Tally(largestView, node.Max)
	return func(survey supernode.Survey) supernode.Survey {
		decide := survey.Decide
		survey.Decide = func(ctx *node.Context, view *supernode.View) {
			*largest.At(ctx) = max(*largest.At(ctx), len(view.Vertices))
			decide(ctx, view)
		}
		return survey
	}
}

// MeasureView adds the metric of [Watch], if any leader gathered.
func MeasureView(report *node.Report, outputs *node.Outputs) {
	if size := outputs.Tallies[largestView]; size > 0 {
		report.Measure(largestView, float64(size))
	}
}

// Overlap declares the run's approximation ratio: the first pass, if exact, is within the largest
// share of the optimum. The paper bounds this number with high probability; a run counts it.
func Overlap(p *node.Plan) *node.Var[int] { return p.Tally(overlap, node.Max) }

// CountViews makes the overlap the most views that one vertex is in. A leader's exact answer is no
// larger than the optimum's part in its view, so all answers together count each element of the
// optimum that many times at most. Views with one label are disjoint: it is at most the labels.
func CountViews(p *node.Plan, survey supernode.Survey) supernode.Survey {
	views, tell := Overlap(p), survey.VertexFacts
	survey.VertexFacts = func(ctx *node.Context, facts []int) []int {
		*views.At(ctx)++
		if tell == nil {
			return facts
		}
		return tell(ctx, facts)
	}
	return survey
}

// Certify sets the named metric of a valid result beside a lower bound on the optimum, and reports
// how many clusters were solved exactly. If all were, the ratio of [Overlap] is earned and stated too.
// A bound or a tally that the result itself refutes makes it invalid.
func Certify(report *node.Report, outputs *node.Outputs, metric string, lowerBound int) {
	if size := report.Metrics[metric]; float64(lowerBound) > max(1, size) {
		report.Require("lower bound", float64(lowerBound), size, fmt.Sprintf("no bound can be true that exceeds the result's own %s", metric))
		return
	}
	formula.MeasureGap(report, metric, lowerBound)
	MeasureView(report, outputs)
	for _, name := range []string{"clusters", "refinements"} {
		solved, exact := outputs.Tallies[name], outputs.Tallies[name+"_exact"]
		if exact > solved {
			report.Require(name+" solved exactly", float64(exact), float64(solved), "more than were solved")
		}
		if solved > 0 {
			report.Measure(name, float64(solved))
			report.Measure(name+"_exact", float64(exact))
		}
	}
	if ratio := outputs.Tallies[overlap]; ratio > 0 && outputs.Tallies["clusters"] == outputs.Tallies["clusters_exact"] {
		report.Measure("paper_ratio", float64(ratio))
	}
}
