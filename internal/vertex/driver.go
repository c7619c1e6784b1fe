package vertex

import (
	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Effects is what a handler asked for in one step.
type Effects struct {
	Broadcasts []message.Payload
	Sends      []message.Message // Port is the sender's
	Timers     []int
	Notes      []message.Payload
	Halted     bool
	Simulated  Simulated // set in each step under a synchroniser, and else never
	Cancelled  []int     // rounds: one timer less for each, of those that earlier steps set
}

// reserve gives each list whole cache lines. Grown from nothing, the lists of two cores would be
// allocated side by side, and each step would take the line from the other core.
func (e *Effects) reserve() {
	const room = 32
	e.Broadcasts, e.Notes = make([]message.Payload, 0, room), make([]message.Payload, 0, room)
	e.Sends, e.Timers = make([]message.Message, 0, room), make([]int, 0, room)
}

// Simulated counts what the protocol did under a synchroniser.
type Simulated struct {
	Pulses         int // steps in which a vertex moved on in the protocol's rounds
	Round          int // the latest of them in which its handler ran
	Messages, Bits int
}

// Add counts in what other steps did.
func (s *Simulated) Add(other Simulated) {
	s.Pulses += other.Pulses
	s.Round = max(s.Round, other.Round)
	s.Messages += other.Messages
	s.Bits += other.Bits
}

// Driver calls handlers for a runtime, one vertex at a time.
type Driver struct {
	_       [64]byte // as in Effects.reserve
	step    Step
	firstID int
	handler Handler
	plain   Handler               // the stage's own, if that will do while no vertex sends to itself
	layer   func(Handler) Handler // may be nil
}

// NewDriver returns a driver for the program's vertices. Notes are kept only if noting is set,
// and then each change of an output adds one, of the kind "output". Those of the kinds "runtime:..."
// record halts, edge outputs and causes.
func (p *Program) NewDriver(noting bool) *Driver {
	d := &Driver{step: Step{Program: p, Noting: noting, links: &p.links, local: &p.local, overtaking: new(overtaking)}, firstID: p.FirstID}
	d.step.Effects.reserve()
	p.overtakings = append(p.overtakings, d.step.overtaking)
	if noting {
		d.step.trail.witness = newWitness(p)
	}
	if p.NewLayer != nil {
		d.layer = p.NewLayer()
	}
	return d
}

// Enter makes the driver run a stage, given with its position in the program.
func (d *Driver) Enter(position int, stage Stage) {
	s := &d.step
	d.handler, d.plain = withOwnMail(stage.Handler), stage.Handler
	s.Position, s.stream = position, splitmix.Mix(splitmix.Mix(s.Program.Seed)+uint64(position))
	if s.Noting {
		s.trail.now.Stage++
	}
	if s.local.Ports != nil {
		d.handler, d.plain = renumberPorts(d.handler), nil
	}
	if d.layer != nil {
		d.handler, d.plain = d.layer(d.handler), nil
	}
}

// Step runs the stage's handler for one vertex. Directions is nil in an undirected graph.
// The effects are valid until the next step.
func (d *Driver) Step(id, degree, round int, directions []graph.Direction, inbox []message.Message) *Effects {
	s := &d.step
	s.Slot, s.directions = id-d.firstID, directions
	s.begin(id, degree, round)
	switch {
	case s.Noting:
		s.trail.watch(s, d.handler, inbox)
	case d.plain == nil || s.Program.ownMail.Taken():
		d.handler(s, inbox)
	default:
		d.plain(s, inbox)
	}
	return &s.Effects
}

// Restart is Step for a vertex that comes back from a crash.
func (d *Driver) Restart(id, degree, round int, directions []graph.Direction, inbox []message.Message) *Effects {
	handler, plain := d.handler, d.plain
	defer func() { d.handler, d.plain, d.step.Recovered = handler, plain, false }()
	d.plain, d.step.Recovered = nil, true
	d.handler = func(s *Step, inbox []message.Message) {
		s.forget()
		handler(s, inbox)
	}
	return d.Step(id, degree, round, directions, inbox)
}

// forget puts the vertex's variables back as they were before the run, and drops their causes.
func (s *Step) forget() {
	if s.Noting {
		*s.trail.lives.at(s.Slot)++
		s.Unprompted()
	}
	for _, reset := range s.Program.resets {
		reset(s.Slot)
	}
	for _, read := range s.Program.readers {
		read(s.Slot)
	}
	if s.Noting {
		s.ActOn(cause.Cause{})
	}
}
