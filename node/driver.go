package node

import "github.com/netdecomp/netdecomp/node/graph"

// Effects is what a handler asked for in one step.
type Effects struct {
	Broadcasts []Payload
	Sends      []Message // Port is the sender's
	Timers     []int
	Notes      []Payload
	Halted     bool
	Simulated  Simulated // set in each step under a synchroniser, and else never
}

// reserve gives each list whole cache lines. Grown from nothing, the lists of two cores would be
// allocated side by side, and each step would take the line from the other core.
func (e *Effects) reserve() {
	const room = 32
	*e = Effects{Broadcasts: make([]Payload, 0, room), Sends: make([]Message, 0, room), Timers: make([]int, 0, room), Notes: make([]Payload, 0, room)}
}

// Driver calls handlers for a runtime, one vertex at a time. Protocols have no use for it.
type Driver struct {
	_       [64]byte // as in Effects.reserve
	ctx     Context
	plan    *Plan
	seed    uint64
	firstID int
	handler Handler
	alpha   *synchronizer // nil without one
}

// NewDriver returns a driver for the program's vertices. Notes are kept only if noting is set,
// and then each change of an output adds one, of the kind "output". Those of the kinds "runtime:..."
// record halts, edge outputs and causes.
func (p *Program) NewDriver(noting bool) *Driver {
	d := &Driver{ctx: Context{n: p.plan.n, noting: noting, links: &p.plan.links}, plan: p.plan, seed: uint64(p.plan.Int("seed")), firstID: p.plan.firstID}
	d.ctx.local, d.ctx.weighing, d.ctx.anonymous = &p.plan.local, p.plan.protocol.Weights, p.plan.Model("anonymous") == "true"
	d.ctx.overtaking = new(overtaking)
	p.plan.overtakings = append(p.plan.overtakings, d.ctx.overtaking)
	d.ctx.effects.reserve()
	if noting {
		d.ctx.trail.witness = newWitness(p.plan)
	}
	if p.plan.Model("synchronizer") == "alpha" {
		d.alpha = newSynchronizer(p.plan, &d.ctx)
	}
	return d
}

// Enter makes the driver run a stage, given with its position in the program.
func (d *Driver) Enter(position int, stage Stage) {
	d.handler, d.ctx.stream = stage.Handler, mix(mix(d.seed)+uint64(position))
	if d.ctx.noting {
		d.ctx.trail.stage++
	}
	if d.ctx.local.Ports != nil {
		d.handler = renumberPorts(d.handler)
	}
	if d.alpha != nil {
		d.alpha.handler, d.handler = d.handler, d.alpha.step
	}
}

// Step runs the stage's handler for one vertex. Directions is nil in an undirected graph.
// The effects are valid until the next step.
func (d *Driver) Step(id, degree, round int, directions []graph.Direction, inbox []Message) *Effects {
	c := &d.ctx
	c.slot, c.directions = id-d.firstID, directions
	c.begin(id, degree, round)
	if c.noting {
		c.trail.watch(c, d.handler, inbox)
	} else {
		d.handler(c, inbox)
	}
	return &c.effects
}
