package node

// The names in this file serve only a runtime, which has them under internal. They stay for programs that use them.

import (
	"iter"
	"time"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Board is how a runtime stores a broadcast once.
//
// Deprecated: a protocol has no use for it.
type Board = message.Board

// NewBoard returns an empty board for the vertices 0..n-1.
//
// Deprecated: a protocol has no use for it.
func NewBoard(n int) *Board { return message.NewBoard(n) }

// Packer makes payloads for a runtime. A handler has [Context.Pack].
//
// Deprecated: a protocol has no use for it.
type Packer = message.Packer

// Short is how an adaptor stores a small payload.
//
// Deprecated: a protocol has no use for it.
type Short = message.Short

// Effects is what a handler asked for in one step.
//
// Deprecated: a caller of [Context.Simulate] need not name it.
type Effects = vertex.Effects

// Simulated counts for a runtime what a protocol did under a synchroniser.
//
// Deprecated: a protocol has no use for it.
type Simulated = vertex.Simulated

// Local is what a runtime gives its vertices before a run.
//
// Deprecated: a protocol has no use for it.
type Local = vertex.Local

// Group is what [Plan.Repeat] makes for a runtime.
//
// Deprecated: a protocol has no use for it.
type Group = vertex.Group

// Tally is how a runtime folds the shares of [Plan.Tally].
//
// Deprecated: a protocol has no use for it.
type Tally = vertex.Tally

// Stage is what [Plan.Stage] makes for a runtime.
//
// Deprecated: a protocol has no use for it.
type Stage struct {
	Name    string
	Rounds  int
	Handler Handler
}

// Instance is a graph and parameters made ready for a runtime.
//
// Deprecated: a protocol has no use for it.
type Instance struct {
	// Graph has its vertices in the order of their IDs, weights only if the protocol wants them, and
	// no attributes but coordinates and those that the run reads.
	Graph  *graph.Graph
	Params Params
	Local  Local
}

// Prepare gives out IDs and ports, and reads the inputs, for a runtime.
//
// Deprecated: a protocol has no use for it.
func (p Protocol) Prepare(g *graph.Graph, args Args) (*Instance, error) { return p.prepare(g, args) }

// Reads tells a runtime the attributes that a run depends on.
//
// Deprecated: a protocol has no use for it.
func (p Protocol) Reads(params Params) (names []string) { return p.reads(params) }

// Locate gives each VertexParam its ID, for a runtime.
//
// Deprecated: a protocol has no use for it.
func (p *Params) Locate(find func(name string) (index int, err error)) error { return p.locate(find) }

// Program is a protocol made ready for a runtime. Package actor runs protocols.
//
// Deprecated: a protocol has no use for it.
type Program struct {
	Stages []Stage
	Groups []Group
	holder
}

type holder = vertex.Holder

// Compile plans a run on n vertices, of which a runtime holds count, from the ID firstID on.
//
// Deprecated: a protocol has no use for it.
func (p Protocol) Compile(params Params, n, firstID, count int) (program *Program, err error) {
	compiled, err := p.compile(params, n, firstID, count)
	if err != nil {
		return nil, err
	}
	stages := *(*[]Stage)(unsafe.Pointer(&compiled.Stages)) // the same memory, so that zeroing one frees its Vars
	return &Program{stages, compiled.Groups, vertex.Hold(compiled)}, nil
}

// Supply gives the program's vertices their weights, ports and inputs, before any driver is made.
func (p *Program) Supply(local Local) { vertex.HeldBy(p).Supply(local) }

// Connect lets [Context.Up] read a runtime's record of the arcs that are down.
func (p *Program) Connect(first []int, down []uint8) { vertex.HeldBy(p).Connect(first, down) }

// AllocationTime returns how long taking the memory of Vars has lasted so far.
func (p *Program) AllocationTime() time.Duration { return vertex.HeldBy(p).AllocationTime() }

// Columns returns the outputs of the program's vertices.
func (p *Program) Columns() []Column { return vertex.HeldBy(p).Columns() }

// Tallies returns the tallies, folded over the program's vertices.
func (p *Program) Tallies() []Tally { return vertex.HeldBy(p).Tallies() }

// Ports yields the ID and the port of each end of an edge that was output. It is nil without an edge output.
func (p *Program) Ports() iter.Seq2[int, int] { return vertex.HeldBy(p).Ports() }

// NewDriver returns a driver for the program's vertices, which keeps notes if noting is set.
func (p *Program) NewDriver(noting bool) *Driver {
	return &Driver{inner: vertex.HeldBy(p).NewDriver(noting)}
}

// Driver calls handlers for a runtime. Package actor runs protocols.
//
// Deprecated: a protocol has no use for it.
type Driver struct{ inner *vertex.Driver }

// Enter makes the driver run a stage, given with its position in the program.
func (d *Driver) Enter(position int, stage Stage) {
	d.inner.Enter(position, vertex.Stage{Handler: stage.Handler.forSteps()})
}

// Step runs the stage's handler for one vertex. The effects are valid until the next step.
func (d *Driver) Step(id, degree, round int, directions []graph.Direction, inbox []Message) *Effects {
	return d.inner.Step(id, degree, round, directions, inbox)
}

// Restart is Step for a vertex that comes back from a crash.
func (d *Driver) Restart(id, degree, round int, directions []graph.Direction, inbox []Message) *Effects {
	return d.inner.Restart(id, degree, round, directions, inbox)
}
