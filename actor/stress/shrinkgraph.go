package stress

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Counterexample is a failure on a graph that has its IDs as names, and its inputs as attributes.
type Counterexample struct {
	Graph   *graph.Graph
	Failure *Failure
	Least   bool // no vertex or edge can go; false if shrinking ran out of effort
}

// ShrinkGraph takes vertices, edges and faults from a failure that a search with these options found on g, for as long
// as the run still fails. Weights, inputs and faults stay with their vertices, and the IDs keep their order.
// The graph stays connected if options.Parts is ConnectedEdges.
func ShrinkGraph(ctx context.Context, g *graph.Graph, protocol node.Protocol, options Options, f *Failure) (*Counterexample, error) {
	options.MaxRounds = cmp.Or(f.MaxRounds, options.MaxRounds)
	s := &search{Options: options, graph: g, protocol: protocol, spent: new(int)}
	whole, err := s.specimenOf(f.Args, f.script)
	if err != nil {
		return nil, err
	}
	k := &graphShrinker{search: s, ctx: ctx, left: 1, lenient: true}
	k.outcome = s.try(ctx, attempt{args: f.Args})
	if !k.accept(whole) {
		return nil, cmp.Or(context.Cause(ctx), errors.New("the run does not fail once its vertices are named by their IDs, so its graph cannot be shrunk"))
	}
	k.left = 10*effort + 1000*(1-k.left) // a thousand runs of the whole graph, however large
	for _, k.lenient = range []bool{false, true} {
		for changed := true; changed; {
			changed = slices.Contains([]bool{k.dropVertices(), k.dropEdges(), k.dropRows(), k.dropArgs()}, true)
		}
	}
	if err := context.Cause(ctx); err != nil {
		return nil, err
	}
	c, least := k.built, k.left > 0
	shrunk := s.failure(f.Run-1, c.runArgs(), k.outcome)
	if f.Scenario != "" || len(c.rows) > 0 {
		shrunk.Scenario, shrunk.Commented = c.scenario(), s.on(c.names).comment(ctx, c)
		shrunk.Rows, shrunk.Found, shrunk.Least = len(c.rows), max(f.Found, len(whole.rows)), least
	}
	return &Counterexample{Graph: c.names, Failure: shrunk, Least: least}, nil
}

// graphShrinker holds the smallest failing specimen so far.
type graphShrinker struct {
	*search

	ctx     context.Context
	best    specimen
	built   script  // of best
	outcome outcome // likewise
	lenient bool    // a failure of another kind will do, if the run ends
	left    int     // of its effort
}

func (k *graphShrinker) tired() bool { return k.left <= 0 || k.ctx.Err() != nil }

// accept keeps a specimen if it fails. A row does not say whether its value is a vertex, so both readings are tried.
func (k *graphShrinker) accept(x specimen) bool {
	if len(x.order) == 0 || k.tired() {
		return false
	}
	left := k.left
	if k.acceptAsIs(x) {
		return true
	}
	if !slices.ContainsFunc(x.rows, func(r row) bool { return r.Event.Rule().Sets }) {
		return false
	}
	x.follow, k.left = !x.follow, left
	return k.acceptAsIs(x)
}

func (k *graphShrinker) acceptAsIs(x specimen) bool {
	c, err := x.build()
	if err != nil || k.Parts == ConnectedEdges && !connected(c.names) {
		return false
	}
	o := k.on(c.names).try(k.ctx, attempt{args: c.runArgs()})
	k.left -= o.cost(c) + len(x.edges) + x.names.Order()/100
	if k.ctx.Err() != nil || !o.failsLike(k.outcome, k.lenient) {
		return false
	}
	k.best, k.built, k.outcome = x, c, o
	return true
}

// thin offers omit all of a list, then halves, quarters and so on down to single items, later ones first.
func thin(length func() int, tired func() bool, omit func(from, to int) bool) (changed bool) {
	for size := length(); size > 0; size /= 2 {
		for end := length(); end > 0 && !tired(); end = min(end-size, length()) {
			changed = omit(max(0, end-size), end) || changed
		}
	}
	return changed
}

func (k *graphShrinker) dropVertices() bool {
	return thin(func() int { return len(k.best.order) }, k.tired, func(from, to int) bool {
		x := k.best
		kept := make([]bool, x.names.Order())
		x.order = slices.Concat(x.order[:from], x.order[to:])
		for _, v := range x.order {
			kept[v] = true
		}
		x.edges = slices.DeleteFunc(slices.Clone(x.edges), func(e [2]int32) bool { return !kept[e[0]] || !kept[e[1]] })
		return k.accept(x)
	})
}

func (k *graphShrinker) dropEdges() bool {
	return thin(func() int { return len(k.best.edges) }, k.tired, func(from, to int) bool {
		x := k.best
		x.edges = slices.Concat(x.edges[:from], x.edges[to:])
		return k.accept(x)
	})
}

func (k *graphShrinker) dropRows() bool {
	return thin(func() int { return len(k.best.rows) }, k.tired, func(from, to int) bool {
		x := k.best
		x.script = x.omit(from, to)
		return k.accept(x)
	})
}

// dropArgs goes back to the default ports, seed and named vertices where the failure allows it.
func (k *graphShrinker) dropArgs() (changed bool) {
	for _, name := range []string{"ports", "seed"} {
		x := k.best
		x.args = k.without(x.args, name)
		changed = k.Args["ports"] != "given" && len(x.args) < len(k.best.args) && k.accept(x) || changed
	}
	for _, name := range slices.Sorted(maps.Keys(k.best.roles)) {
		x := k.best
		x.roles = maps.Clone(x.roles)
		delete(x.roles, name)
		changed = k.accept(x) || changed
	}
	return changed
}
