package verify

import (
	"fmt"
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// converged is the error above which an estimate of the mean gets a warning.
const converged = 1e-6

// Averages checks the real columns of Push-Sum after some rounds. In each component "sum" must add up to
// the total of the input, and "weight" to the number of vertices, rounding aside. Each "estimate" must be
// its sum over its weight, and should be the mean: "error" is the furthest that one is from it, as a
// fraction of the component's largest absolute value.
func Averages(g *graph.Graph, outputs *node.Outputs, input node.Input, rounds int) node.Report {
	var report node.Report
	values, err := input.Values(g)
	if err != nil {
		report.Require("unreadable inputs", 1, 0, err.Error())
		return report
	}
	if !complete(&report, g, outputs, "estimate", "sum", "weight") {
		return report
	}
	estimate, sum, weight := outputs.Reals("estimate"), outputs.Reals("sum"), outputs.Reals("weight")
	component := components(g)
	masses := make([]mass, g.Order())
	for v, packed := range values {
		masses[component[v].owner-1].add(node.UnpackReal(packed), sum[v], weight[v])
	}

	var leaks, strays faults
	rounding := 1e-9 + 1e-15*float64(rounds)*float64(g.MaxDegree())
	worst, witness := 0.0, ""
	for v, m := range masses {
		if !closeTo(m.sum, m.values, rounding*m.scale*m.size) || !closeTo(m.weight, m.size, rounding*m.size) {
			leaks.add(func() string {
				return fmt.Sprintf("the component of %s holds the sum %v and the weight %v, not %v and %v", g.Name(v), m.sum, m.weight, m.values, m.size)
			})
		}
	}
	for v, got := range estimate {
		m := masses[component[v].owner-1]
		mean := m.values / m.size
		if weight[v] < 0 || !closeTo(got*weight[v], sum[v], rounding*m.scale*max(weight[v], 1e-50)) {
			strays.add(func() string {
				return fmt.Sprintf("vertex %s has the estimate %v, the sum %v and the weight %v", g.Name(v), got, sum[v], weight[v])
			})
		} else if m.scale > 0 && math.Abs(got-mean)/m.scale > worst {
			worst = min(math.Abs(got-mean)/m.scale, math.MaxFloat64)
			witness = fmt.Sprintf("vertex %s has %v, and the mean is %v", g.Name(v), got, mean)
		}
	}
	forbid(&report, "components whose mass changed", leaks)
	forbid(&report, "estimates that are not sum over weight", strays)
	report.Measure("error", worst)
	report.Expect("error", worst, converged, witness)
	return report
}

// mass is what the vertices of a component were given, and what they hold.
type mass struct {
	values, size float64
	sum, weight  float64
	scale        float64 // the largest absolute value
}

func (m *mass) add(value, sum, weight float64) {
	m.values += value
	m.size++
	m.sum += sum
	m.weight += weight
	m.scale = max(m.scale, math.Abs(value))
}

// closeTo is false if a number is infinite or NaN. It forgives underflow.
func closeTo(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance+1e-300 }
