package stress

import (
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
)

// neighbour returns the worst run so far with a small change to its IDs, its edges, or its seed and ports.
func (c *climber) neighbour(freeIDs bool) candidate {
	if c.best.specimen == nil {
		x, err := c.specimenOf(c.best.args, nil)
		if err != nil {
			return c.best
		}
		c.best.specimen = &x
	}
	x := *c.best.specimen
	switch move := c.random.IntN(8); {
	case c.Parts != Whole && (move > 3 || move > 0 && !freeIDs):
		x.edges = c.toggled(x)
	case freeIDs && move > 0:
		x.order = c.reordered(x.order)
	default:
		drawn := c.argsOf(c.random.IntN(c.Runs))
		x.args = maps.Clone(x.args)
		for _, name := range []string{"seed", "ports"} {
			delete(x.args, name)
			if drawn[name] != "" {
				x.args[name] = drawn[name]
			}
		}
	}
	return candidate{specimen: &x}
}

// reordered swaps two IDs, moves one, or reverses a stretch of them.
func (c *climber) reordered(order []int32) []int32 {
	order = slices.Clone(order)
	i, j := c.random.IntN(len(order)), c.random.IntN(len(order))
	switch c.random.IntN(3) {
	case 0:
		order[i], order[j] = order[j], order[i]
	case 1:
		moved := order[i]
		order = slices.Insert(slices.Delete(order, i, i+1), j, moved)
	default:
		slices.Reverse(order[min(i, j) : max(i, j)+1])
	}
	return order
}

// toggled adds or removes one or two edges of the whole graph.
func (c *climber) toggled(x specimen) [][2]int32 {
	edges := slices.Clone(x.edges)
	for range 1 + c.random.IntN(2) {
		u := c.random.IntN(x.names.Order())
		around := x.names.Neighbors(u)
		if len(around) == 0 {
			continue
		}
		v := around[c.random.IntN(len(around))]
		edge := [2]int32{min(int32(u), v), max(int32(u), v)}
		if at := slices.Index(edges, edge); at >= 0 {
			edges = slices.Delete(edges, at, at+1)
		} else {
			edges = append(edges, edge)
		}
	}
	return edges
}

// alongWalks returns orders of the vertices that chance would hardly draw, and that make long chains of IDs: rising and
// falling along a walk by depth and one by breadth, and the same with every other vertex put before the rest.
func alongWalks(g *graph.Graph) (orders [][]int) {
	for _, deep := range []bool{true, false} {
		rising := walk(g, deep, g.Order())
		var halves [2][]int
		for i, v := range rising {
			halves[i%2] = append(halves[i%2], v)
		}
		for _, order := range [][]int{rising, slices.Concat(halves[0], halves[1]), slices.Concat(halves[1], halves[0])} {
			falling := slices.Clone(order)
			slices.Reverse(falling)
			orders = append(orders, order, falling)
		}
	}
	return orders
}

// walk returns the vertices that can be reached from the first so many, by depth or by breadth.
func walk(g *graph.Graph, deep bool, roots int) (order []int) {
	seen := make([]bool, g.Order())
	for root := range int32(roots) {
		for pending := []int32{root}; len(pending) > 0; {
			var v int32
			if deep {
				v, pending = pending[len(pending)-1], pending[:len(pending)-1]
			} else {
				v, pending = pending[0], pending[1:]
			}
			if !seen[v] {
				seen[v], order, pending = true, append(order, int(v)), append(pending, g.Neighbors(int(v))...)
			}
		}
	}
	return order
}

func connected(g *graph.Graph) bool { return len(walk(g, false, 1)) == g.Order() }
