package vertex

import (
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/splitmix"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Effects is what a handler asked for in one step.
type Effects struct {
	Broadcasts  []message.Payload
	Sends       []message.Message // Port is the sender's
	Timers      []int
	Notes       []message.Payload
	Halted      bool
	Simulated   Simulated // set in each step under a synchroniser, and else never
	Cancelled   []int     // rounds: one timer less for each, of those that earlier steps set
	Transmitted bool      // on a shared medium, even if none is in reach
	Deliberate  bool      // a handler for traitors took the step
}

// reserve gives each list whole cache lines. Grown from nothing, the lists of two cores would be
// allocated side by side, and each step would take the line from the other core. A few vertices need no such care.
func (e *Effects) reserve(vertices int) {
	const room = 32
	if vertices <= room {
		return
	}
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
	layer   func(Handler) Handler // may be nil
	lookout *lookout              // nil unless the run is watched

	handler Handler // the stage's, with all that stands around it
	plain   Handler // the stage's own, if that will do for a step with no ordeal and no mail from the vertex itself
	tried   Handler // takes a step with its ordeal; bound once
	trying  bool    // the next step has an ordeal
}

// NewDriver returns a driver for the program's vertices. Notes are kept only if noting is set,
// and then each change of an output adds one, of the kind "output". Those of the kinds "runtime:..."
// record halts, edge outputs and causes.
func (p *Program) NewDriver(noting bool) *Driver {
	d := new(Driver)
	d.Drive(p, noting)
	return d
}

// Drive makes a zero or a used driver a new one of a program. It keeps its buffers.
func (d *Driver) Drive(p *Program, noting bool) {
	used, tried := d.step.Effects, d.tried
	*d = Driver{firstID: p.FirstID, tried: tried}
	s := &d.step
	s.Program, s.Noting, s.links, s.local, s.overtaking = p, noting, &p.links, &p.local, new(overtaking)
	s.Effects = Effects{Broadcasts: used.Broadcasts[:0], Sends: used.Sends[:0], Timers: used.Timers[:0], Notes: used.Notes[:0]}
	if tried == nil {
		s.Effects.reserve(p.Count)
		d.tried = d.try
	}
	if !p.KeepsVars {
		p.Vars = nil
	}
	p.overtakings = append(p.overtakings, d.step.overtaking)
	if noting {
		d.step.trail.witness = newWitness(p)
	}
	if p.NewLayer != nil {
		d.layer = p.NewLayer()
	}
}

// Enter makes the driver run a stage, given with its position in the program.
func (d *Driver) Enter(position int, stage Stage) {
	s := &d.step
	d.handler, d.plain = withOwnMail(stage.Handler), stage.Handler
	s.Position, s.stream = position, splitmix.Mix(splitmix.Mix(s.Program.Seed)+uint64(position))
	if s.Noting {
		s.trail.now.Stage++
	}
	if s.Noting || d.lookout != nil {
		d.plain = nil
	}
	if kind := s.Program.Medium.Kind; kind != medium.Edges {
		d.handler, d.plain = onMedium(kind, d.handler), nil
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
	if d.plain == nil || d.trying || s.Program.ownMail.Taken() {
		d.stepInFull(inbox)
	} else {
		d.plain(s, inbox)
	}
	return &s.Effects
}

func (d *Driver) stepInFull(inbox []message.Message) {
	s, handler := &d.step, d.handler
	if d.trying {
		handler = d.tried
	}
	if d.lookout != nil {
		d.lookout.open(s)
	}
	if s.Noting {
		s.trail.watch(s, handler, inbox)
	} else {
		handler(s, inbox)
	}
	if d.lookout != nil {
		d.lookout.close(s)
	}
	if d.trying {
		s.Ordeal, d.trying = Ordeal{}, false
	}
}

// Detect tells the next step whether its vertex has detected a collision.
func (d *Driver) Detect(collision bool) { d.step.Collided = collision }

// Undergo gives the next step an ordeal.
func (d *Driver) Undergo(o Ordeal) { d.step.Ordeal, d.trying = o, true }

func (d *Driver) try(s *Step, inbox []message.Message) {
	s.undergo()
	d.handler(s, inbox)
}

// Restart is Step for a vertex that comes back from a crash.
func (d *Driver) Restart(id, degree, round int, directions []graph.Direction, inbox []message.Message) *Effects {
	d.Undergo(Ordeal{Recovered: true})
	return d.Step(id, degree, round, directions, inbox)
}
