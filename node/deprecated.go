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
type Board struct{ inner *message.Board }

// Put sets the payload of a vertex that has none, and reports whether it is a long one.
func (b *Board) Put(v int32, p Payload) (long bool) { return b.inner.Put(v, message.Payload(p)) }

// PutByPort puts each message at first plus its port.
func (b *Board) PutByPort(first int, messages []Message) {
	b.inner.PutByPort(first, rawInbox(messages))
}

// PutBundle sets several payloads of a vertex that has none, and keeps the slice.
func (b *Board) PutBundle(v int32, payloads []Payload) {
	b.inner.Put(v, message.Boxed(retype[message.Payload](payloads)))
}

// All returns the payloads of a vertex, in single unless they are a bundle.
func (b *Board) All(v int32, single *[1]Payload) []Payload {
	single[0] = b.At(v)
	if single[0].Kind() == 0 {
		return retype[Payload](message.Unboxed(message.Payload(single[0])))
	}
	return single[:]
}

// HadLong reports whether the board has ever held a long payload.
func (b *Board) HadLong() bool { return b.inner.HadLong() }

// At returns the payload of a vertex, or the zero Payload.
func (b *Board) At(v int32) Payload { return Payload(b.inner.At(v)) }

// Clear removes the payloads of some vertices. Long says whether any may be a long one.
func (b *Board) Clear(vertices []int32, long bool) { b.inner.Clear(vertices, long) }

// ClearRange removes the payloads of the vertices from..to-1.
func (b *Board) ClearRange(from, to int) { b.inner.ClearRange(from, to) }

// Fetch appends what the board has for each neighbour, for [Board.Open].
func (b *Board) Fetch(fetched []uint64, neighbors []int32) []uint64 {
	return b.inner.Fetch(fetched, neighbors)
}

// Expect tells the board which neighbours will be fetched soon.
func (b *Board) Expect(neighbors []int32) { b.inner.Expect(neighbors) }

// Warm reads the start of each long payload that was fetched, to have it in the cache.
func (b *Board) Warm(fetched []uint64, neighbors []int32) (sum int) {
	return b.inner.Warm(fetched, neighbors)
}

// Open turns what was fetched for one vertex into its inbox, which must have room for all.
func (b *Board) Open(inbox []Message, fetched []uint64, neighbors []int32, long bool) []Message {
	return retype[Message](b.inner.Open(rawInbox(inbox), fetched, neighbors, long))
}

// Unbundle appends what [Board.Open] returned to dst, with a message for each payload of a bundle.
func (*Board) Unbundle(dst, opened []Message) []Message {
	for _, m := range opened {
		if m.Kind() != 0 {
			dst = append(dst, m)
			continue
		}
		for _, payload := range message.Unboxed(message.Payload(m.Payload)) {
			dst = append(dst, Message{Payload(payload), m.Port})
		}
	}
	return dst
}

// NewBoard returns an empty board for the vertices 0..n-1.
//
// Deprecated: a protocol has no use for it.
func NewBoard(n int) *Board { return &Board{message.NewBoard(n)} }

// Packer makes payloads for a runtime. A handler has [Context.Pack].
//
// Deprecated: a protocol has no use for it.
type Packer message.Packer

// Pack returns a payload with a copy of the fields.
func (k *Packer) Pack(kind Kind, fields ...int) Payload {
	return Payload((*message.Packer)(k).Pack(message.Kind(kind), fields...))
}

// Decode reads a payload as [Payload.AppendEncoding] wrote it, and returns the rest of src.
func (k *Packer) Decode(kind Kind, src []byte) (Payload, []byte, error) {
	payload, rest, err := (*message.Packer)(k).Decode(message.Kind(kind), src)
	return Payload(payload), rest, err
}

// Short is how an adaptor stores a small payload.
//
// Deprecated: a protocol has no use for it.
type Short message.Short

// Short returns the payload as a [Short], and false if it is too long for one.
//
// Deprecated: a protocol has no use for it.
func (p Payload) Short() (Short, bool) {
	short, fits := message.Payload(p).Short()
	return Short(short), fits
}

// Payload returns the payload that s was made of.
func (s Short) Payload() Payload { return Payload(message.Short(s).Payload()) }

// Minus returns a number with the sign of [Payload.Compare], if the two are alike in kind and widths.
func (s Short) Minus(other Short) (difference int64, alike bool) {
	return message.Short(s).Minus(message.Short(other))
}

// Effects is what a handler asked for in one step.
//
// Deprecated: a caller of [Context.Simulate] need not name it.
type Effects struct {
	Broadcasts []Payload
	Sends      []Message // Port is the sender's
	Timers     []int
	Notes      []Payload
	Halted     bool
	Simulated  Simulated
}

// effectsOf relies on the runtime's effects beginning with the same fields.
func effectsOf(e *vertex.Effects) *Effects { return (*Effects)(unsafe.Pointer(e)) }

// Simulated counts for a runtime what a protocol did under a synchroniser.
//
// Deprecated: a protocol has no use for it.
type Simulated vertex.Simulated

// Add counts in what other steps did.
func (s *Simulated) Add(other Simulated) { (*vertex.Simulated)(s).Add(vertex.Simulated(other)) }

// Local is what a runtime gives its vertices before a run.
//
// Deprecated: a protocol has no use for it.
type Local vertex.Local

// Group is what [Plan.Repeat] makes for a runtime.
//
// Deprecated: a protocol has no use for it.
type Group vertex.Group

// Rename returns the name that one of the group's stages has in a pass, counted from 1.
func (g Group) Rename(stage string, pass int) string { return vertex.Group(g).Rename(stage, pass) }

// Tally is how a runtime folds the shares of [Plan.Tally].
//
// Deprecated: a protocol has no use for it.
type Tally struct {
	Name  string
	Fold  Fold
	Value int
}

// Add folds in one more share.
func (t *Tally) Add(share int) {
	if t.Fold == Max {
		t.Value = max(t.Value, share)
	} else {
		t.Value += share
	}
}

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
	plan *Plan
}

type holder = vertex.Holder

// Compile plans a run on n vertices, of which a runtime holds count, from the ID firstID on.
//
// Deprecated: a protocol has no use for it.
func (p Protocol) Compile(params Params, n, firstID, count int) (program *Program, err error) {
	plan, err := p.compile(params, n, firstID, count)
	if err != nil {
		return nil, err
	}
	return &Program{retype[Stage](plan.program.Stages), retype[Group](plan.program.Groups), vertex.Hold(plan.program), plan}, nil
}

// Supply gives the program's vertices their weights, ports and inputs, before any driver is made.
func (p *Program) Supply(local Local) { p.plan.program.Supply(vertex.Local(local)) }

// Connect lets [Context.Up] read a runtime's record of the arcs that are down.
func (p *Program) Connect(first []int, down []uint8) { p.plan.program.Connect(first, down) }

// AllocationTime returns how long taking the memory of Vars has lasted so far.
func (p *Program) AllocationTime() time.Duration { return p.plan.program.AllocationTime() }

// Columns returns the outputs of the program's vertices.
func (p *Program) Columns() []Column {
	columns := []Column{}
	for _, output := range p.plan.program.Outputs {
		if !output.Hidden {
			columns = append(columns, Column{output.Name, ColumnType(output.Type), output.Values()})
		}
	}
	return columns
}

// Tallies returns the tallies, folded over the program's vertices.
func (p *Program) Tallies() []Tally {
	tallies := make([]Tally, len(p.plan.tallies))
	for i, t := range p.plan.tallies {
		tallies[i] = Tally{Name: t.name, Fold: t.fold}
		for _, share := range t.shares.copies.All() {
			tallies[i].Add(share)
		}
	}
	return tallies
}

// Ports yields the ID and the port of each end of an edge that was output. It is nil without an edge output.
func (p *Program) Ports() iter.Seq2[int, int] { return p.plan.program.Ports() }

// NewDriver returns a driver for the program's vertices, which keeps notes if noting is set.
func (p *Program) NewDriver(noting bool) *Driver {
	return &Driver{inner: p.plan.program.NewDriver(noting)}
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
	return effectsOf(d.inner.Step(id, degree, round, directions, rawInbox(inbox)))
}

// Restart is Step for a vertex that comes back from a crash.
func (d *Driver) Restart(id, degree, round int, directions []graph.Direction, inbox []Message) *Effects {
	return effectsOf(d.inner.Restart(id, degree, round, directions, rawInbox(inbox)))
}
