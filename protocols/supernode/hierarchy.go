// Package supernode runs ordinary handlers on graphs that exist only by simulation: supergraphs of
// nested clusters, and powers of graphs.
//
// A supernode is a set of vertices with a leader and a tree rooted at the leader. It acts through
// the leader: a message goes down its tree, across to the neighbouring supernodes, and up their
// trees, each hop a real message in a real round. A handler on a supergraph sees the leader's ID
// and Vars.
//
// A [Hierarchy] makes the supernodes, level by level, and a [Graph] runs handlers on them.
package supernode

import (
	"slices"
	"weak"

	"github.com/netdecomp/netdecomp/node"
)

// Hierarchy is a nest of supernodes. At level 1 each vertex is one by itself. [Hierarchy.Merge]
// joins some supernodes of the top level into those of a new level, and the rest retire: they stay
// supernodes of their level.
type Hierarchy struct {
	n      int
	reach  int
	radius []int // by level, less 1: a bound on the depth of its trees
	places *node.Var[place]

	quarters weak.Pointer[quarters] // shared by its adaptors, and freed after the last of them
}

// place is what a vertex knows of the hierarchy.
type place struct {
	merges int32 // its level, less 1
	leader int32 // 0 at level 1
	trees  []tree
}

// tree is a vertex's position in the tree of one supernode. Where supernodes are not connected by
// themselves, a tree also runs through vertices that are not its members.
type tree struct {
	level, leader int32
	parent, depth int32 // the port towards the leader, and the hops to it
	children      []int32
}

// New returns a hierarchy with one level. Supernodes that are merged must be linked by steps of at
// most reach hops in the network: with 1 every supernode is connected, and with more the trees
// borrow other vertices, which gives weak diameters.
func New(p *node.Plan, reach int) *Hierarchy {
	return &Hierarchy{n: p.N(), reach: reach, radius: []int{0}, places: node.NewVar[place](p)}
}

// Levels returns the number of levels that have been planned so far.
func (h *Hierarchy) Levels() int { return len(h.radius) }

// Radius returns a bound, known before the run, on the depth of the trees of a level.
func (h *Hierarchy) Radius(level int) int { return h.radius[level-1] }

// Level returns the level of the outermost supernode that the vertex is in.
func (h *Hierarchy) Level(ctx *node.Context) int { return int(h.places.At(ctx).merges) + 1 }

// Leader returns the ID of the leader of the outermost supernode that the vertex is in.
func (h *Hierarchy) Leader(ctx *node.Context) int {
	if leader := h.places.At(ctx).leader; leader != 0 {
		return int(leader)
	}
	return ctx.ID()
}

// Recall names, as [node.Var.Recall] does, the cause of the vertex's [Hierarchy.Level] and [Hierarchy.Leader].
func (h *Hierarchy) Recall(ctx *node.Context) {
	if h.places.At(ctx).merges == 0 {
		ctx.Unprompted()
	} else {
		h.places.Recall(ctx)
	}
}

// Top returns the graph of the supernodes that have not retired, in which the next level is formed.
func (h *Hierarchy) Top() Graph { return h.At(h.Levels(), h.reach) }

// At returns the graph of the supernodes whose level is the given one. Two are adjacent if their
// distance in the network, through any vertices, is at most reach.
func (h *Hierarchy) At(level, reach int) Graph {
	return Graph{hierarchy: h, low: level, high: level, reach: reach, hops: 1}
}

// All is like At for the outermost supernodes of all levels together.
func (h *Hierarchy) All(reach int) Graph {
	return Graph{hierarchy: h, low: 1, high: h.Levels(), reach: reach, hops: 1}
}

// find returns the index of a tree among those that run through the vertex, or -1.
func (p *place) find(level, leader int) int {
	if level == 1 { // it has no trees, and saying so spares a read from memory
		return -1
	}
	at, found := p.search(level, leader)
	if !found {
		return -1
	}
	return at
}

func (p *place) search(level, leader int) (int, bool) {
	return slices.BinarySearchFunc(p.trees, level<<32|leader, func(t tree, key int) int {
		return (int(t.level)<<32 | int(t.leader)) - key
	})
}

func (p *place) insert(t tree) {
	at, _ := p.search(int(t.level), int(t.leader))
	p.trees = slices.Insert(p.trees, at, t)
}

// own returns the index of the tree of the vertex's own supernode, or -1 at level 1.
func (p *place) own() int {
	if p.merges == 0 {
		return -1
	}
	return p.find(int(p.merges)+1, int(p.leader))
}
