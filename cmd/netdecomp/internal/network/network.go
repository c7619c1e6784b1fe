// Package network tells pages and figures who is in reach of whom. A trace does not store that for contacts
// or movement, so it is played again from the run's parameters.
package network

import (
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/layout"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Network is that of a run.
type Network struct {
	Model medium.Model
	Plan  *medium.Plan // nil if the graph's edges stay

	// Outline says which vertices belong together. It is the trace's graph, or else one without its names that has all
	// pairs that meet during the run, or under movement those in range in the round that was asked for.
	Outline *graph.Graph

	places []medium.Point // in that round; nil without movement
}

// args lets the parameters of a trace stand for those of its run.
type args node.Args

func (a args) Model(name string) string { return a[name] }

func (a args) Int(name string) int {
	value, _ := strconv.Atoi(a[name]) // the run has checked it
	return value
}

// Of returns the network of a trace, with moving vertices as they are in a round, or in the nearest that the trace has.
func Of(t *trace.Trace, round int) (*Network, error) {
	n := &Network{Model: medium.Model{Kind: medium.Kind(t.Medium), Changing: t.Changing}, Outline: t.Graph}
	if !t.Changing {
		return n, nil
	}
	plan, err := medium.Of(args(t.Args), t.Graph)
	switch {
	case err != nil:
		return nil, node.Inputf("the trace's network: %w", err)
	case plan == nil:
		return nil, node.Inputf("the trace is of a changing network, but has neither contacts nor movement")
	}
	n.Plan = plan
	var pairs [][2]int32
	for _, contact := range plan.Contacts {
		if contact.Round <= t.Rounds {
			pairs = append(pairs, contact.Pair)
		}
	}
	if n.Moving() {
		reach := plan.Open()
		reach.Advance(max(1, min(round, t.Rounds+1)))
		pairs, n.places = reach.Pairs, reach.Positions()
	}
	outline, err := n.graphOf(pairs)
	if err != nil {
		return nil, err
	}
	n.Outline = outline.WithAttributes(t.Graph.Attributes()...)
	return n, nil
}

// Moving reports whether the vertices move.
func (n *Network) Moving() bool { return n.Plan != nil && n.Plan.Movement != nil }

// Up returns the edges that are up in the round that the network was asked for. For the result, round 0, it is the outline.
func (n *Network) Up(round int) (*graph.Graph, error) {
	if n.Plan == nil || n.Moving() || round == 0 {
		return n.Outline, nil
	}
	reach := n.Plan.Open()
	reach.Advance(round)
	return n.graphOf(reach.Pairs)
}

func (n *Network) graphOf(pairs [][2]int32) (*graph.Graph, error) {
	edges := make([][2]int, len(pairs))
	for i, pair := range pairs {
		edges[i] = [2]int{int(pair[0]) + 1, int(pair[1]) + 1}
	}
	return graph.FromEdges(n.Plan.N, edges)
}

// OnScreen turns a place in the unit square so that y grows upwards, as it does for a graph's coordinates.
func OnScreen(p medium.Point) layout.Point { return layout.Point{X: p.X, Y: 1 - p.Y} }

// Layouts is [layout.Choices] for the network. Moving vertices have only their own places, in the unit square.
func (n *Network) Layouts(drawn []int, root int) []layout.Layout {
	if n.Moving() {
		return []layout.Layout{{Name: layout.Movement, Place: func() (points []layout.Point) {
			for _, v := range drawn {
				points = append(points, OnScreen(n.places[v]))
			}
			return points
		}}}
	}
	const mostInCircle = 100
	choices := layout.Choices(n.Outline, drawn, root)
	if n.Model.Kind == medium.ByID && n.Outline.Size() == 0 && len(drawn) <= mostInCircle && choices[0].Name == layout.Stress {
		slices.Reverse(choices[:2]) // in a circle, no vertex is in the way of an arc
	}
	return choices
}
