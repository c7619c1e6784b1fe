// Package formula computes the bounds and schedules that several protocols share.
package formula

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
)

// Log returns ln n, or 1 if that is less, so that bounds hold on the smallest graphs too.
func Log(n int) float64 { return max(1, math.Log(float64(n))) }

// Root returns n^(1/k), which the paper calls q. It is exact when n is a k-th power.
func Root(n, k int) float64 {
	q := math.Pow(float64(n), 1/float64(k))
	if whole := math.Round(q); math.Abs(q-whole) < 1e-9 {
		return whole
	}
	return q
}

// Ceil rounds up, ignoring the error of the floating-point formula that gave x.
func Ceil(x float64) int { return int(math.Ceil(min(x, 1<<56) - 1e-9)) }

// Phases returns how many it takes until no vertex is left with high probability, if each phase
// decides each vertex with probability 1/3 or more.
func Phases(n int) int { return Ceil(2 * Log(n) / math.Log(1.5)) }

// Phased returns the length of a stage that repeats such a phase: a schedule in the paper profile.
func Phased(p *node.Plan, period int) int {
	if p.Paper() {
		return Phases(p.N()) * period
	}
	return node.UntilQuiet
}

// MeasureGap sets a metric beside a lower bound on its optimum.
func MeasureGap(report *node.Report, metric string, lowerBound int) {
	report.Measure("lower_bound", float64(lowerBound))
	report.Measure("gap", max(1, report.Metrics[metric])/float64(max(1, lowerBound)))
}
