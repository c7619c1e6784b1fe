// Package steps has the steps that papers take for granted, as stages to append to a plan.
//
//   - [Look] shows each vertex what lies within r hops, in r rounds.
//   - [NewTree] and [ElectTree] build a breadth-first [Tree].
//   - [Tree.Sum], [Tree.Min] and [Tree.Max] combine a value of each vertex, and tell all the result.
//   - [Tree.Upcast], [Tree.Downcast] and [Tree.Share] move many values, one to an edge in a round.
//
// All but Look send short messages, as CONGEST asks. They count on a network without faults, or on the
// synchroniser. They name their causes for `trace why`, and a function that is given a view or an item
// starts with the cause of that.
package steps
