// Package tally picks the tallies and costs of a result that are worth showing beside its metrics.
package tally

import (
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node"
)

// Unreported returns, in order, the names of the tallies that no metric or check stands for.
// The tally of a property that never came to hold is no round, and its check "not NAME" says so.
func Unreported(r *actor.Result) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(r.Tallies)), func(name string) bool {
		_, measured := r.Metrics[name]
		return measured || slices.ContainsFunc(r.Checks, func(c node.Check) bool { return c.Name == name || c.Name == "not "+name })
	})
}
