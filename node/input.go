package node

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Input declares a value that each vertex is given before the run. It comes from the graph's
// attribute of that name, which the command line fills from a table, the graph's file or a result.
type Input struct {
	Name string
	Type ColumnType
	Doc  string

	// Optional lets a vertex have none. It then gets [Unset], or +Inf if the type is Real, or 0 if it
	// is Vertex or Flag.
	Optional bool
}

// Values returns the input of each vertex, as a [Column] would hold it. It is for premises and
// verifiers. The error matches [ErrInput]; there is none on a graph that a run has accepted.
func (in Input) Values(g *graph.Graph) ([]int, error) {
	attribute, present := g.Attribute(in.Name)
	if !present && !in.Optional {
		return nil, Inputf("each vertex needs the input %q (%s): give --inputs a table with the columns name and %[1]s", in.Name, in.Doc)
	}
	values := make([]int, g.Order())
	for v := range values {
		text := ""
		if present {
			text = attribute.Texts[v]
		}
		var err error
		values[v], err = in.parse(g, text)
		if err != nil {
			return nil, Inputf("%sthe %s of vertex %s %w", origin(attribute, v), in.Name, g.Name(v), err)
		}
	}
	return values, nil
}

// origin says where a vertex's attribute was read, as the start of a message.
func origin(attribute graph.Attribute, v int) string {
	where := ""
	if attribute.Source != "" {
		where = attribute.Source + ": "
	}
	if attribute.Lines != nil && attribute.Lines[v] > 0 {
		where += fmt.Sprintf("line %d: ", attribute.Lines[v])
	}
	return where
}

func (in Input) parse(g *graph.Graph, text string) (int, error) {
	if in.Type != Vertex {
		text = strings.TrimSpace(text)
	}
	switch {
	case text == "" && !in.Optional && in.Type != Optional:
		return 0, fmt.Errorf("is missing")
	case text == "" && in.Type == Number:
		return Unset, nil
	case text == "":
		return in.Type.Initial(), nil
	case in.Type == Vertex:
		v, err := g.Find(text)
		if err != nil {
			return 0, fmt.Errorf("is unknown: %w", err)
		}
		return v + 1, nil
	case in.Type == Flag:
		at := slices.Index([]string{"false", "true", "0", "1", "no", "yes", "0.0", "1.0"}, strings.ToLower(text))
		if at < 0 {
			return 0, fmt.Errorf("must be true or false, not %.40q", text)
		}
		return at % 2, nil
	}
	if whole, err := strconv.Atoi(text); err == nil && in.Type != Real && whole != Unset {
		return whole, nil
	}
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case in.Type == Real && (err != nil || math.IsNaN(x) || math.IsInf(x, 0)):
		return 0, fmt.Errorf("must be a finite number, not %.40q", text)
	case in.Type == Real:
		return PackReal(x), nil
	case err != nil || x != math.Trunc(x) || math.Abs(x) >= 1<<53: // pandas writes 3 as 3.0
		return 0, fmt.Errorf("must be a whole number, not %.40q", text)
	}
	return int(x), nil
}

// Input returns a variable that starts as each vertex's input of that name, which the protocol must declare.
func (p *Plan) Input(name string) *Var[int] {
	return inputVar(p, name, false, func(value int) int { return value })
}

// RealInput is Input for the type [Real].
func (p *Plan) RealInput(name string) *Var[float64] { return inputVar(p, name, true, UnpackReal) }

func inputVar[T int | float64](p *Plan, name string, isReal bool, convert func(int) T) *Var[T] {
	at := slices.IndexFunc(p.protocol.Inputs, func(in Input) bool { return in.Name == name })
	if at < 0 || (p.protocol.Inputs[at].Type == Real) != isReal {
		panic(fmt.Sprintf("the protocol declares no input %q of that type: RealInput is for the type Real, and Input for the others", name))
	}
	variable := NewVar[T](p)
	variable.copies.StartAsInput(p.program, at, convert)
	return variable
}

// givenIDs returns the vertices in the order of their input "id".
func givenIDs(g *graph.Graph) ([]int32, error) {
	ids, err := Input{Name: idInput, Doc: "its ID, for --ids given"}.Values(g)
	if err != nil {
		return nil, err
	}
	attribute, _ := g.Attribute(idInput)
	order := slices.Repeat([]int32{-1}, len(ids))
	for v, id := range ids {
		switch {
		case id < 1 || id > len(ids):
			return nil, Inputf("%svertex %s has the id %d, and IDs are 1 to %d", origin(attribute, v), g.Name(v), id, len(ids))
		case order[id-1] >= 0:
			return nil, Inputf("%svertices %s and %s both have the id %d", origin(attribute, v), g.Name(int(order[id-1])), g.Name(v), id)
		}
		order[id-1] = int32(v)
	}
	return order, nil
}

// givenPorts fills in one vertex's ports from its input "ports": the names of its neighbours, with
// semicolons between them, or else spaces.
func givenPorts(g *graph.Graph, v int, ports []int32) error {
	attribute, present := g.Attribute(portsInput)
	if !present {
		return Inputf("--ports given needs the input %q: each vertex's neighbours, in the order of its ports", portsInput)
	}
	text := attribute.Texts[v]
	names := strings.Fields(text)
	if strings.Contains(text, ";") || len(ports) == 1 {
		names = strings.Split(text, ";")
	}
	seen := map[int]bool{}
	for port, name := range names {
		u, known := g.Index(strings.TrimSpace(name))
		edge, adjacent := g.Port(v, u)
		if !known || !adjacent || seen[edge] {
			return Inputf("%sthe ports of vertex %s have %q, which is no neighbour or is there twice", origin(attribute, v), g.Name(v), name)
		}
		ports[port], seen[edge] = int32(edge), true
	}
	if len(names) < len(ports) {
		return Inputf("%svertex %s has %d neighbours, and its ports are %s", origin(attribute, v), g.Name(v), len(ports), cmp.Or(text, "missing"))
	}
	return nil
}
