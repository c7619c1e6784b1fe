package node

import "slices"

// Check sets one measured quantity of a result beside its bound.
type Check struct {
	Name     string  `json:"name"`
	Measured float64 `json:"measured"`
	Bound    float64 `json:"bound"`
	OK       bool    `json:"ok"`

	// Required marks a condition of validity. The others are bounds that hold with high
	// probability, and a miss is a warning.
	Required bool `json:"required"`

	// UpperBound marks a Measured that is a proven upper bound, the exact value being too dear.
	UpperBound bool `json:"upper_bound,omitempty"`

	// Detail gives a witness of a failure, or says where the bound comes from.
	Detail string `json:"detail,omitempty"`
}

// Report is the verdict on a result. The zero Report is ready to use.
type Report struct {
	Metrics map[string]float64
	Checks  []Check
}

// Measure records a metric.
func (r *Report) Measure(name string, value float64) {
	if r.Metrics == nil {
		r.Metrics = map[string]float64{}
	}
	r.Metrics[name] = value
}

// Require adds a condition of validity: measured is at most bound. To count violations, give the
// bound 0 and one of them as the detail.
func (r *Report) Require(name string, measured, bound float64, detail string) {
	r.add(Check{Name: name, Measured: measured, Bound: bound, OK: measured <= bound, Required: true, Detail: detail})
}

// Expect adds a bound whose miss is only a warning.
func (r *Report) Expect(name string, measured, bound float64, detail string) {
	r.add(Check{Name: name, Measured: measured, Bound: bound, OK: measured <= bound, Detail: detail})
}

func (r *Report) add(check Check) {
	const usual = 6
	if r.Checks == nil {
		r.Checks = make([]Check, 0, usual)
	}
	r.Checks = append(r.Checks, check)
}

// Valid reports whether every required check holds.
func (r *Report) Valid() bool {
	return !slices.ContainsFunc(r.Checks, func(c Check) bool { return c.Required && !c.OK })
}
