package actor

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/watch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// ErrOtherGraph matches, under errors.Is, the error of a saved result that is set against a graph that is not its own.
var ErrOtherGraph = errors.New("the result is of another graph")

// Saved is a result file that has been parsed, and not yet set against its graph.
type Saved struct{ file savedFile }

type savedFile struct {
	Format   int                        `json:"format"`
	Protocol string                     `json:"protocol"`
	Params   map[string]json.RawMessage `json:"params"`
	Graph    graphFacts                 `json:"graph"`
	Cost     Cost                       `json:"cost"`
	Metrics  map[string]float64         `json:"metrics"`
	Checks   []node.Check               `json:"checks"`
	Tallies  map[string]int             `json:"tallies"`
	Machine  Machine                    `json:"machine"`
	Vertices map[string]json.RawMessage `json:"vertices"`
	Crashed  []string                   `json:"crashed"`
	Traitors []string                   `json:"traitors"`
	Inputs   map[string][]string        `json:"inputs"`
	Edges    [][]string                 `json:"edges"`
}

// ReadResult parses a result file of this or any earlier release. Its errors match [node.ErrInput].
func ReadResult(r io.Reader) (*Saved, error) {
	var saved Saved
	err := json.NewDecoder(r).Decode(&saved.file)
	switch format := saved.file.Format; {
	case format > resultFormat:
		return nil, node.Inputf("the result has format %d, and this release reads up to %d: upgrade netdecomp", format, resultFormat)
	case err != nil:
		return nil, node.Inputf("not a result file: %w", err)
	case format < 1 || saved.file.Protocol == "":
		return nil, node.Inputf(`not a result file: it lacks "format" or "protocol"`)
	}
	return &saved, nil
}

// Protocol returns the name of the protocol that was run.
func (s *Saved) Protocol() string { return s.file.Protocol }

// Directed reports whether the graph was read with its directions.
func (s *Saved) Directed() bool { return s.file.Graph.Directed }

// Weighted reports whether the graph was read with its weights.
func (s *Saved) Weighted() bool { return s.file.Graph.Weighted }

// Result returns the result as it was saved, with the metrics and checks that it states: see
// [Result.Verify] to check them. Rows may be in any order. The error matches [node.ErrInput] if the
// file is malformed or is of another graph, and not if its outputs name a vertex that is none.
func (s *Saved) Result(g *graph.Graph, protocol node.Protocol) (*Result, error) {
	f := &s.file
	if g.Weighted() && !f.Graph.Weighted {
		g = g.WithWeights(nil)
	}
	if facts := factsOf(g); facts != f.Graph {
		return nil, node.Inputf("%w: it has %d vertices, %d edges and digest %.12s, and this one %d, %d and %.12s",
			ErrOtherGraph, f.Graph.Vertices, f.Graph.Edges, f.Graph.SHA256, facts.Vertices, facts.Edges, facts.SHA256)
	}
	args := node.Args{}
	for name, raw := range f.Params {
		text := string(raw)
		_ = json.Unmarshal(raw, &text) // only a string needs decoding, and only a string succeeds
		args[name] = text
	}
	g, err := f.withInputs(g)
	if err != nil {
		return nil, err
	}
	instance, err := launch.Prepare(protocol, g, args)
	if err != nil {
		return nil, err
	}
	g, params := instance.Graph, instance.Params
	declared, err := launch.Outline(protocol, params, g.Order())
	if err != nil {
		return nil, err
	}
	result := &Result{Protocol: f.Protocol, Params: params, Graph: g, Cost: f.Cost, Machine: f.Machine, inputs: launch.Reads(protocol, params), settling: declared.Watch.Names(watch.Eventually),
		Outputs: node.Outputs{Columns: declared.Columns(), Tallies: f.Tallies}, Report: node.Report{Metrics: f.Metrics, Checks: f.Checks}}
	rows, err := f.rows(g)
	if err != nil {
		return nil, err
	}
	for i := range result.Columns {
		if err := f.fill(&result.Columns[i], g, rows); err != nil {
			return nil, err
		}
	}
	result.Crashed, err = indicesOf(g, "crashed", f.Crashed)
	if err != nil {
		return nil, err
	}
	result.Traitors, err = indicesOf(g, "traitors", f.Traitors)
	if err != nil {
		return nil, err
	}
	if declared.Ports() != nil {
		result.Edges, err = f.edges(g)
	}
	return result, err
}

// withInputs returns the graph with the saved inputs in place of its own attributes.
func (f *savedFile) withInputs(g *graph.Graph) (*graph.Graph, error) {
	g = g.OnlyAttributes()
	if len(f.Inputs) == 0 {
		return g, nil
	}
	rows, err := f.rows(g)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(f.Inputs)) {
		if len(f.Inputs[name]) != len(rows) {
			return nil, node.Inputf("the input %q has %d values for %d vertices", name, len(f.Inputs[name]), len(rows))
		}
		texts := make([]string, len(rows))
		for row, text := range f.Inputs[name] {
			texts[rows[row]] = text
		}
		g = g.WithAttributes(graph.Attribute{Name: name, Texts: texts})
	}
	return g, nil
}

// savedColumn decodes a column of the vertex table.
func savedColumn[T any](f *savedFile, name string) ([]T, error) {
	var values []T
	if raw, present := f.Vertices[name]; !present {
		return nil, node.Inputf("the vertex table has no column %q", name)
	} else if err := json.Unmarshal(raw, &values); err != nil {
		return nil, node.Inputf("column %q: %w", name, err)
	}
	if len(values) != f.Graph.Vertices {
		return nil, node.Inputf("column %q has %d values for %d vertices", name, len(values), f.Graph.Vertices)
	}
	return values, nil
}

// rows returns the vertex of each row.
func (f *savedFile) rows(g *graph.Graph) ([]int, error) {
	names, err := savedColumn[string](f, "name")
	rows, seen := make([]int, len(names)), make([]bool, len(names))
	for row, name := range names {
		v, known := g.Index(name)
		if !known || seen[v] {
			return nil, node.Inputf("row %d of the vertex table names %q, which is no vertex or has a row already", row+1, name)
		}
		rows[row], seen[v] = v, true
	}
	return rows, err
}

func (f *savedFile) fill(column *node.Column, g *graph.Graph, rows []int) error {
	column.Values = make([]int, len(rows))
	switch column.Type {
	case node.Flag:
		flags, err := savedColumn[bool](f, column.Name)
		for row, set := range flags {
			if set {
				column.Values[rows[row]] = 1
			}
		}
		return err
	case node.Vertex:
		names, err := savedColumn[*string](f, column.Name)
		for row, name := range names {
			if name != nil {
				v, known := g.Index(*name)
				if !known {
					return fmt.Errorf("the %s of vertex %s is %q, which is no vertex", column.Name, g.Name(rows[row]), *name)
				}
				column.Values[rows[row]] = v + 1
			}
		}
		return err
	case node.Optional:
		return fillOptional(f, column, rows, func(x int) int { return x })
	case node.Real:
		return fillOptional(f, column, rows, node.PackReal)
	default:
		numbers, err := savedColumn[int](f, column.Name)
		for row, number := range numbers {
			column.Values[rows[row]] = number
		}
		return err
	}
}

func fillOptional[T int | float64](f *savedFile, column *node.Column, rows []int, pack func(T) int) error {
	numbers, err := savedColumn[*T](f, column.Name)
	for row, number := range numbers {
		column.Values[rows[row]] = column.Type.Initial()
		if number != nil {
			column.Values[rows[row]] = pack(*number)
		}
	}
	return err
}

// indicesOf returns those of the vertices that a field names, in ascending order.
func indicesOf(g *graph.Graph, field string, names []string) (indices []int32, err error) {
	for _, name := range names {
		v, err := g.Find(name)
		if err != nil {
			return nil, node.Inputf("%q: %w", field, err)
		}
		indices = append(indices, int32(v))
	}
	slices.Sort(indices)
	return slices.Compact(indices), nil
}

func (f *savedFile) edges(g *graph.Graph) ([][2]int32, error) {
	if f.Edges == nil || slices.ContainsFunc(f.Edges, func(edge []string) bool { return len(edge) != 2 }) {
		return nil, node.Inputf(`"edges" must be a list of pairs of names`)
	}
	arcs := make([][2]int32, len(f.Edges))
	for i, edge := range f.Edges {
		for end, name := range edge {
			v, known := g.Index(name)
			if !known {
				return nil, fmt.Errorf("an edge ends at %q, which is no vertex", name)
			}
			arcs[i][end] = int32(v + 1)
		}
	}
	return host.EdgesOf(arcs, g.Directed()), nil
}
