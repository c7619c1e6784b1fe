package faults

import "github.com/netdecomp/netdecomp/internal/splitmix"

var churnKind = Kind{
	OnEdges: true,
	Flags:   []Flag{{Name: "churn", Type: Probability, Doc: "probability that an edge goes down, or comes back, in each round"}},
	Flips: func(s Settings) Flipping {
		if s.number("churn") == 0 {
			return nil
		}
		churn := thresholdOf(s.number("churn"))
		return func(round int) func(u, v int) bool {
			word := churnStream.word(s.Seed, round)
			return func(u, v int) bool { return churn.passes(splitmix.Mix(word ^ pair(min(u, v), max(u, v)))) }
		}
	},
	Stretch: func(p *Plan, limit, calm float64) float64 {
		if p.number("churn") == 0 {
			return limit
		}
		return limit + 100*(1+calm)/p.number("churn") // the wait for an edge to come back
	},
}
