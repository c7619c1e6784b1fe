package host

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Gather reads the outputs of a host's vertices.
func Gather(program *launch.Program, topology *engine.Topology) (*Collected, error) {
	collected := &Collected{FirstID: topology.ID(int32(topology.Low)), Columns: program.Declared(), Tallies: program.Tallies(), Notices: program.Notices()}
	if ports := program.Ports(); ports != nil {
		collected.Arcs = [][2]int32{}
		for id, port := range ports {
			neighbors := topology.Neighbors(int32(topology.Low + id - collected.FirstID))
			if port < 0 || port >= len(neighbors) {
				return nil, fmt.Errorf("the vertex with ID %d output port %d, which does not exist", id, port)
			}
			collected.Arcs = append(collected.Arcs, [2]int32{int32(id), int32(topology.ID(neighbors[port]))})
		}
	}
	return collected, nil
}

// Assemble joins the outputs of the hosts, and returns the declared variables with them apart. The columns of
// workers are adjacent ranges of one array, so appending them takes no memory.
func Assemble(hosts []*Collected, declared []vertex.Output, g *graph.Graph) (outputs node.Outputs, all []node.Column, err error) {
	slices.SortFunc(hosts, func(a, b *Collected) int { return a.FirstID - b.FirstID })
	whole := hosts[0]
	for _, h := range hosts[1:] {
		for i, column := range h.Columns {
			whole.Columns[i].Values = append(whole.Columns[i].Values, column.Values...)
		}
		for i, tally := range h.Tallies {
			whole.Tallies[i].Add(tally.Value)
		}
		whole.Arcs = append(whole.Arcs, h.Arcs...)
	}
	outputs = node.Outputs{Columns: make([]node.Column, 0, len(declared)), Edges: EdgesOf(whole.Arcs, g.Directed()), Tallies: map[string]int{}}
	for _, tally := range whole.Tallies {
		outputs.Tallies[tally.Name] = tally.Value
	}
	for i, column := range whole.Columns {
		if !declared[i].Hidden {
			outputs.Columns = append(outputs.Columns, column)
		}
		err = cmp.Or(err, checkColumn(column, g))
	}
	return outputs, whole.Columns, err
}

func checkColumn(column node.Column, g *graph.Graph) error {
	for v, value := range column.Values {
		if (column.Type == node.Vertex && uint(value) > uint(g.Order())) || (column.Type == node.Flag && uint(value) > 1) {
			return fmt.Errorf("vertex %s output %d as its %q, which that column cannot hold", g.Name(v), value, column.Name)
		}
	}
	return nil
}

// EdgesOf turns pairs of IDs into the edges of node.Outputs, in place.
func EdgesOf(arcs [][2]int32, directed bool) [][2]int32 {
	for i, arc := range arcs {
		if !directed && arc[0] > arc[1] {
			arc[0], arc[1] = arc[1], arc[0]
		}
		arcs[i] = [2]int32{arc[0] - 1, arc[1] - 1}
	}
	slices.SortFunc(arcs, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	return slices.Compact(arcs)
}
