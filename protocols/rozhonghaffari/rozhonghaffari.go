// Package rozhonghaffari is the deterministic weak decomposition of Rozhoň and Ghaffari,
// "Polylogarithmic-Time Deterministic Network Decomposition and Distributed Derandomization" (2020).
package rozhonghaffari

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/internal/formula"
	"github.com/netdecomp/netdecomp/protocols/internal/steiner"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol computes a weak (O(log³ n), O(log n)) decomposition with no randomness.
var Protocol = node.Protocol{
	Name:    "rozhon-ghaffari",
	Summary: "Rozhon and Ghaffari's deterministic weak decomposition: O(log n) labels",
	Doc: `For each label, every remaining vertex starts as a cluster. Then, for each bit of the clusters' IDs,
those with a 0 take in the vertices beside them of those with a 1, as long as that makes them grow
enough, and otherwise drop them for this label. At least half of the vertices get each label.

Outputs: cluster, label.`,
	Example: "netdecomp run rozhon-ghaffari gen:grid,rows=100,cols=100",
	Plan:    plan,
	Verify: func(g *graph.Graph, _ node.Params, outputs *node.Outputs) node.Report {
		s := sizesFor(g.Order())
		return verify.Decomposition(g, outputs, verify.Promise{Separation: 2, Weak: true, Labels: s.labels,
			Diameter: func(int) int { return 2 * s.depth(s.bits) }})
	},
}

// sizes holds the bounds that follow from n.
type sizes struct {
	n, labels int
	bits      int // of an ID: the paper's b
	steps     int // how often a cluster can grow by a factor 1 + 1/2b
}

func sizesFor(n int) sizes {
	b := max(1, bits.Len(uint(n-1)))
	return sizes{n, bits.Len(uint(n)), b, formula.Ceil(formula.Log(n) / math.Log1p(0.5/float64(b)))}
}

// depth bounds that of the trees after so many phases.
func (s sizes) depth(phases int) int { return min(s.n-1, phases*s.steps) }

func plan(p *node.Plan) {
	s, vertices := sizesFor(p.N()), node.NewVar[vertex](p)
	cluster, label := p.Output("cluster", node.Vertex), p.Output("label", node.Number)
	schedule := func(rounds int) int {
		if p.Paper() {
			return rounds
		}
		return node.UntilQuiet
	}
	// Vertices that have a label take no part any more. Dropped ones still relay for their trees.
	stage := func(name string, rounds int, handler func(*node.Context, *vertex, []node.Message)) {
		p.Stage(name, schedule(rounds), func(ctx *node.Context, inbox []node.Message) {
			if *label.At(ctx) != 0 && ctx.Round() == 0 {
				*vertices.At(ctx) = vertex{}
				ctx.Halt()
			} else {
				handler(ctx, vertices.At(ctx), inbox)
			}
		})
	}
	for color := 1; color <= s.labels; color++ {
		p.Within(fmt.Sprint("label ", color), func() {
			for bit := range s.bits {
				stage(fmt.Sprint("bit ", bit), (s.steps+1)*(2*s.depth(bit+1)+3), phase{bit, s.bits}.step)
			}
			stage("elect", 2*s.depth(s.bits), func(ctx *node.Context, v *vertex, inbox []node.Message) {
				if ctx.Round() == 0 && v.root != 0 {
					*label.At(ctx) = color
					v.tree(v.root).Volunteer(ctx)
				}
				for _, m := range inbox {
					v.tree(m.Int(0)).Hear(ctx, m)
				}
				if v.root != 0 {
					*cluster.At(ctx) = v.tree(v.root).Leader
				}
			})
		})
	}
}

// vertex is the state of one, for one label.
type vertex struct {
	root  int // of its cluster's tree, which is the cluster's ID; 0 if it was dropped
	trees []tree

	proposed  bool    // it is red, and waits for a verdict
	listening int     // the round in which the answers to its invitation come, or 0
	proposers []int32 // their ports
}

// tree is a vertex's place in the Steiner tree of a cluster that it is or was in.
type tree struct {
	steiner.Branch

	children        []int32
	open            bool // a count is under way,
	awaited         int  // which so many children have yet to answer
	size, proposals int
	cutOff          bool // it counted no member, so its parent forgot it
}

func (v *vertex) tree(root int) *tree {
	for i := range v.trees {
		if v.trees[i].Key == root {
			return &v.trees[i]
		}
	}
	panic("a message came for a tree that the vertex is not in")
}
