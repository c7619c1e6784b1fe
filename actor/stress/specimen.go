package stress

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// specimen is a run on a part of a graph, in any order of IDs. All that names a vertex follows that vertex.
type specimen struct {
	script // its names are the whole graph, whose indices the other fields hold

	order  []int32        // the vertices that are kept, by their IDs
	edges  [][2]int32     // one counts only if both of its ends are kept
	roles  map[string]int // the vertex of each parameter that names one
	inputs []node.Input   // that the run reads; those of the type Vertex hold names
	byID   bool           // a message needs no edge
	follow bool           // the values in rows are read as vertices, where they can be
}

// portsInput lists the names of a vertex's neighbours, under --ports given.
const portsInput = "ports"

// specimenOf returns the whole of a run on the search's graph. Its script is the one known, or else is read from args.
func (s *search) specimenOf(args node.Args, known *script) (specimen, error) {
	instance, err := launch.Prepare(s.protocol, s.graph, args)
	if err != nil {
		return specimen{}, err
	}
	g, model := instance.Graph, medium.ModelOf(medium.Kind(s.protocol.Medium), instance.Params)
	if model.Changing {
		return specimen{}, node.Inputf("contacts or movement take the place of the graph's edges, so the graph cannot be shrunk")
	}
	x := specimen{script: script{args: s.without(args, "ids", faults.ScenarioFlag), names: g, minDelay: 1}, roles: map[string]int{}, byID: model.Addressed()}
	for v := range int32(g.Order()) {
		x.order = append(x.order, v)
	}
	for u, v := range g.Edges() {
		x.edges = append(x.edges, [2]int32{int32(u), int32(v)})
	}
	for _, param := range s.protocol.Params {
		if param.Type == node.VertexParam && instance.Params.Int(param.Name) > 0 {
			x.roles[param.Name] = instance.Params.Int(param.Name) - 1
			delete(x.args, param.Name)
		}
	}
	x.inputs = slices.Clone(s.protocol.Inputs)
	if instance.Params.Model("ports") == "given" {
		x.inputs = append(x.inputs, node.Input{Name: portsInput, Type: node.Vertex})
	}
	if instance.Params.Model(faults.ScenarioFlag) == "" {
		return x, nil
	}
	rows, err := faults.Shape{Medium: model}.Parse(instance.Params.Model(faults.ScenarioFlag), g)
	for i, r := range rows {
		x.rows = append(x.rows, inferRow(r))
		if known != nil && len(known.rows) == len(rows) {
			x.rows[i], x.minDelay = known.rows[i], known.minDelay
			x.rows[i].Row = r
		}
	}
	return x, err
}

// inferRow takes all faults of a vertex for one incident, so that no part of a crash or a betrayal outlasts it.
func inferRow(r faults.Row) row {
	return row{Row: r, incident: r.Vertex, part: r.Event.Rule().Of == faults.OfMessage, given: true}
}

// build returns the specimen's run, on a graph that has its IDs as names.
func (x specimen) build() (script, error) {
	ids := make([]int, x.names.Order()) // 0 for a vertex that is gone
	for i, v := range x.order {
		ids[v] = i + 1
	}
	g, err := x.subgraph(ids)
	if err != nil {
		return script{}, err
	}
	c := script{args: maps.Clone(x.args), names: x.withInputs(g, ids), minDelay: x.minDelay}
	for name, v := range x.roles {
		if ids[v] != 0 {
			c.args[name] = strconv.Itoa(ids[v])
		}
	}
	for _, r := range x.rows {
		if moved, kept := x.move(r, g, ids); kept {
			c.rows = append(c.rows, moved)
		}
	}
	return c, nil
}

func (x specimen) subgraph(ids []int) (*graph.Graph, error) {
	b := graph.Builder{Directed: x.names.Directed()}
	b.AddRange(len(x.order))
	var weights []float64
	arc := func(u, v int) {
		port, _ := x.names.Port(u, v)
		if !b.Directed || x.names.Directions(u)[port]&graph.Out != 0 {
			b.AddIntEdge(int64(ids[u]), int64(ids[v]))
			weights = append(weights, x.names.Weight(u, port))
		}
	}
	for _, e := range x.edges {
		if ids[e[0]] == 0 || ids[e[1]] == 0 {
			continue
		}
		arc(int(e[0]), int(e[1]))
		if b.Directed {
			arc(int(e[1]), int(e[0]))
		}
	}
	if x.names.Weighted() {
		b.SetWeights(weights)
	}
	g, _, err := b.Build()
	return g, err
}

func (x specimen) withInputs(g *graph.Graph, ids []int) *graph.Graph {
	for _, input := range x.inputs {
		whole, has := x.names.Attribute(input.Name)
		if !has {
			continue
		}
		part := graph.Attribute{Name: input.Name}
		for i, v := range x.order {
			text := whole.Texts[v]
			if input.Type == node.Vertex {
				names := []string{text}
				if input.Name == portsInput {
					names = strings.Fields(text)
				}
				text = x.rename(names, ids, func(id int) bool { return input.Name != portsInput || adjacent(g, i+1, id) })
			}
			part.Texts = append(part.Texts, text)
		}
		g = g.WithAttributes(part)
	}
	return g
}

// rename lists the IDs of the named vertices that are kept and wanted.
func (x specimen) rename(names []string, ids []int, wanted func(id int) bool) string {
	var kept []string
	for _, name := range names {
		if v, known := x.names.Index(name); known && ids[v] != 0 && wanted(ids[v]) {
			kept = append(kept, strconv.Itoa(ids[v]))
		}
	}
	return strings.Join(kept, " ")
}

func adjacent(g *graph.Graph, id, other int) bool {
	_, joined := g.Port(id-1, other-1)
	return joined
}

// move returns a row with its new IDs, and whether what it strikes is still there.
func (x specimen) move(r row, g *graph.Graph, ids []int) (row, bool) {
	for _, id := range []*int{&r.Vertex, &r.Other} {
		if *id == 0 {
			continue
		}
		*id = ids[*id-1]
		if *id == 0 {
			return r, false
		}
	}
	if id, is := r.Value.As(faults.ID); is && x.follow && id > 0 && id <= len(ids) && ids[id-1] != 0 {
		r.Value = faults.ValueOf(faults.ID, ids[id-1])
	}
	return r, r.Other == 0 || x.byID || adjacent(g, r.Vertex, r.Other)
}

// on returns the search with another graph.
func (s *search) on(g *graph.Graph) *search {
	other := *s
	other.graph = g
	return &other
}
