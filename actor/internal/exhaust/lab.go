package exhaust

import (
	"cmp"
	"encoding/binary"
	"reflect"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/likeness"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// local is the variables of one vertex, known by a step that led to them.
type local struct {
	before *local // nil at the start
	input  input
	face   *face
}

// input is what a step is given.
type input struct {
	vertex.Cursor
	vertex.Ordeal

	round    int
	collided bool
	inbox    []message.Message
}

// face is what watchers and verifiers see of a vertex. Equal ones are the same value.
type face struct {
	number int32
	words  []int  // by output
	shares []int  // by tally
	ports  []int  // of its edge output
	corpse *local // stands for all with this face that will take no more steps
}

// lab takes steps from any local.
type lab struct {
	program *launch.Program
	graph   *graph.Graph
	driver  *vertex.Driver
	entered int               // the position that the driver is at
	present []*local          // by vertex: what its variables are; nil if that is not known
	values  [][]reflect.Value // by vertex: its variables

	encoder  likeness.Encoder
	locals   []map[string]*local // by vertex
	faces    map[string]*face
	unmerged bool
	doubt    string
	bytes    int
}

func newLab(protocol node.Protocol, instance *launch.Instance, unmerged bool) (*lab, error) {
	n := instance.Graph.Order()
	program, err := launch.Compile(protocol, instance.Params, n, 1, n)
	if err != nil {
		return nil, err
	}
	program.KeepsVars = true
	program.Supply(vertex.Local(instance.Local))
	program.Around = vertex.Surroundings{First: csr.Of(instance.Graph).First, Heads: csr.Of(instance.Graph).Heads}
	l := &lab{program: program, graph: instance.Graph, driver: program.NewDriver(false), entered: -1, present: make([]*local, n),
		faces: map[string]*face{}, unmerged: unmerged, encoder: likeness.Encoder{Opaque: belongsToThePlan}}
	for v := range n {
		var values []reflect.Value
		for _, variable := range program.Vars {
			values = append(values, variable.Reflect(v))
		}
		l.values, l.locals = append(l.values, values), append(l.locals, map[string]*local{})
	}
	return l, nil
}

// belongsToThePlan tells the pointers to what all vertices share.
func belongsToThePlan(pointer reflect.Type) bool {
	t := pointer.Elem()
	return t.PkgPath() == reflect.TypeFor[node.Plan]().PkgPath() && (strings.HasPrefix(t.Name(), "Var[") || t.Name() == "Timer" || t.Name() == "Plan")
}

// start returns a vertex's variables before the run.
func (l *lab) start(v int) *local {
	l.program.Forget(v, true)
	return l.observe(v, nil, input{})
}

// step returns what a step does, and its variables afterwards. They are nil if the handler fails.
func (l *lab) step(v int, from *local, in input) (to *local, effects *vertex.Effects) {
	defer func() {
		if recover() != nil { // the run that shows the failure will tell why
			l.present[v], to = nil, nil
			l.driver, l.entered = l.program.NewDriver(false), -1
		}
	}()
	l.restore(v, from)
	effects = l.take(v, in)
	return l.observe(v, from, in), effects
}

func (l *lab) restore(v int, wanted *local) {
	switch {
	case l.present[v] == wanted:
	case wanted.before == nil:
		l.program.Forget(v, true)
	default:
		l.restore(v, wanted.before)
		l.take(v, wanted.input)
	}
}

func (l *lab) take(v int, in input) *vertex.Effects {
	if position := in.Position(len(l.program.Stages)); position != l.entered {
		l.driver.Enter(position, l.program.Stages[in.Index])
		l.entered = position
	}
	l.driver.Undergo(in.Ordeal)
	l.driver.Detect(in.collided)
	return l.driver.Step(v+1, l.graph.Degree(v), in.round, l.graph.Directions(v), slices.Clone(in.inbox))
}

// observe returns the local that a vertex's variables are: a known one, or else a new one with the step that led to it.
func (l *lab) observe(v int, before *local, in input) *local {
	encoded, doubt := l.encoder.Encode(l.values[v])
	l.doubt = cmp.Or(l.doubt, doubt)
	known := l.locals[v][string(encoded)]
	if known == nil || doubt != "" {
		const localBytes, messageBytes = 200, 24
		known = &local{before: before, input: in, face: l.faceOf(v)}
		known.input.inbox = slices.Clone(in.inbox)
		l.bytes += localBytes + len(encoded) + messageBytes*len(in.inbox)
		if doubt == "" && !l.unmerged {
			l.locals[v][string(encoded)] = known
		}
	}
	l.present[v] = known
	return known
}

func (l *lab) faceOf(v int) *face {
	f := &face{number: int32(len(l.faces))}
	for _, output := range l.program.Outputs {
		f.words = append(f.words, output.Words()[v])
	}
	for _, shares := range l.program.Shares {
		f.shares = append(f.shares, *shares.At(v))
	}
	if l.program.Edges != nil {
		f.ports = slices.Clone(*l.program.Edges.At(v))
	}
	var key []byte
	for _, x := range slices.Concat(f.words, f.shares, f.ports) {
		key = binary.AppendVarint(key, int64(x))
	}
	if l.faces[string(key)] == nil {
		f.corpse = &local{face: f}
		l.faces[string(key)] = f
	}
	return l.faces[string(key)]
}
