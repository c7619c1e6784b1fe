package tracefile

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

// Choice is the vertices that a filter selects.
type Choice struct {
	state     []uint8
	ports     map[int][]int32
	addresses []int32 // the ports of every vertex, where messages are addressed
}

const (
	chosen = 1 << iota
	beside
)

// SelectVertices returns the filter's vertices, or nil if it selects all.
func (f Filter) SelectVertices(links Links) (*Choice, error) {
	if len(f.Vertices) == 0 {
		return nil, nil
	}
	g := links.graph
	c := &Choice{state: make([]uint8, g.Order()), ports: map[int][]int32{}}
	for _, name := range f.Vertices {
		v, err := g.Find(name)
		if err != nil {
			return nil, node.Inputf("%w", err)
		}
		if c.Has(v) {
			continue
		}
		c.state[v] |= chosen
		if links.everyone != nil {
			c.addresses = append(c.addresses, int32(v))
			continue
		}
		for _, u := range g.Neighbors(v) {
			port, _ := g.Port(int(u), v)
			c.state[u] |= beside
			c.ports[int(u)] = append(c.ports[int(u)], int32(port))
		}
	}
	slices.Sort(c.addresses)
	for _, ports := range c.ports {
		slices.Sort(ports)
	}
	return c, nil
}

// Has reports whether a vertex is chosen.
func (c *Choice) Has(v int) bool { return c.state[v]&chosen != 0 }

// Ports returns the ports of v that lead to chosen vertices, in ascending order.
func (c *Choice) Ports(v int) []int32 {
	if c.state[v]&beside == 0 {
		return c.addresses
	}
	return c.ports[v]
}
