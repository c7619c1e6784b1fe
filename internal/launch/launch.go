// Package launch makes a protocol ready to run. It is the runtime's one way into package node, whose own
// names for this are deprecated for everyone else.
//
//nolint:staticcheck // as said
package launch

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Instance is a graph and parameters made ready for a protocol.
type Instance = node.Instance

// Prepare binds the parameters, gives out IDs and ports, and reads the inputs. Its errors match [node.ErrInput].
func Prepare(p node.Protocol, g *graph.Graph, args node.Args) (*Instance, error) {
	return p.Prepare(g, args)
}

// Reads returns the names of the attributes that a run with these parameters depends on.
func Reads(p node.Protocol, params node.Params) []string { return p.Reads(params) }

// Changing reports whether arguments give a protocol's run contacts or movement.
func Changing(p node.Protocol, args node.Args) bool {
	return p.Medium != node.Edges && args[medium.ContactsFlag]+args[medium.MobilityFlag] != ""
}

// Orders returns the parameters of the model by which a test may order IDs and ports: those that the
// arguments leave open, and that mean something in their run.
func Orders(p node.Protocol, args node.Args) []string {
	return slices.DeleteFunc([]string{"ids", "ports"}, func(name string) bool {
		own := slices.ContainsFunc(p.Params, func(param node.Param) bool { return param.Name == name })
		return args[name] != "" || own || name == "ports" && Changing(p, args)
	})
}

// Locate gives each node.VertexParam its ID, by a function like [graph.Graph.Find].
func Locate(params *node.Params, find func(name string) (index int, err error)) error {
	return params.Locate(find)
}

// Program is a protocol made ready for one run of a range of vertices.
type Program struct {
	*vertex.Program
	declared *node.Program
}

// Tally is a figure folded from a share of each vertex.
type Tally = node.Tally

// Columns returns the outputs of the program's vertices.
func (p *Program) Columns() []node.Column { return p.declared.Columns() }

// Declared is Columns with the declared variables too, in the order of their declaration.
func (p *Program) Declared() []node.Column {
	columns := make([]node.Column, len(p.Outputs))
	for i, output := range p.Outputs {
		columns[i] = node.Column{Name: output.Name, Type: node.ColumnType(output.Type), Values: output.Values()}
	}
	return columns
}

// Tallies returns the tallies, folded over the program's vertices.
func (p *Program) Tallies() []Tally { return p.declared.Tallies() }

// Compile plans a run on n vertices, of which this process holds count, from the ID firstID on.
func Compile(p node.Protocol, params node.Params, n, firstID, count int) (*Program, error) {
	program, err := p.Compile(params, n, firstID, count)
	if err != nil {
		return nil, err
	}
	return &Program{vertex.HeldBy(program), program}, nil
}

// Outline is Compile for no vertex, which tells the stages and outputs of a run.
func Outline(p node.Protocol, params node.Params, n int) (*Program, error) {
	return Compile(p, params, n, 1, 0)
}
