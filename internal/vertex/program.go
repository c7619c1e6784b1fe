package vertex

import (
	"fmt"
	"iter"
	"strings"
	"sync/atomic"
	"time"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/watch"
)

// Program is a protocol made ready for one run of a range of vertices.
type Program struct {
	N              int // of the whole network
	FirstID, Count int // the vertices that this process holds
	Seed           uint64

	Medium medium.Model
	Around Surroundings // the runtime sets it, if the medium needs it

	Weighted  bool // handlers may ask for weights
	Anonymous bool // they may not ask for IDs

	// Stages are in running order. A runtime should zero each one when it ends, which frees the
	// Vars that no later stage uses.
	Stages []Stage

	// Groups are the runs of stages that are repeated.
	Groups []Group

	// Outputs are the variables that have names, and Vars all of them. That list would keep their memory from
	// being freed, so making a driver drops it unless KeepsVars is set, as a vertex that recovers needs.
	Outputs   []Output
	Vars      []State
	KeepsVars bool

	Watch watch.List
	Lies  []faults.Domain // that traitors may tell

	Shares []*Var[int] // of the tallies

	// Edges holds the ports of the edges that each vertex outputs. It may be nil.
	Edges *Var[[]int]

	// NewLayer, if not nil, gives each driver what stands between the network and the stages' handlers.
	NewLayer func() func(Handler) Handler

	ownMail     Var[[]message.Message] // what each vertex has sent to itself
	local       Local
	links       links
	readers     []reader
	overtakings []*overtaking     // by driver
	carried     *perVertex[cargo] // if notes are kept
	lives       *perVertex[int]   // if vertices may recover too
	allocating  atomic.Int64      // nanoseconds spent on taking the memory of Vars
}

// Stage is one part of a protocol. All vertices begin it together.
type Stage struct {
	Name    string
	Rounds  int // the schedule, or node.UntilQuiet
	Handler Handler
}

// Group is Stages[First:End], repeated until a pass through them sends nothing.
type Group struct {
	Name       string
	First, End int
}

// Rename returns the name that one of the group's stages has in a pass, counted from 1.
func (g Group) Rename(stage string, pass int) string {
	_, own, _ := strings.Cut(stage[len(g.Name):], "/")
	return fmt.Sprintf("%s %d/%s", g.Name, pass, own)
}

// Local is what a range of vertices know of themselves before a run, besides their IDs and degrees.
type Local struct {
	First   []int     // where each vertex's arcs begin in Weights and Ports, and where the last one's end
	Weights []float64 // in the order of the neighbours' IDs; nil if all are 1
	Ports   []int32   // for each port, the position of its edge in that order; nil if they are the same
	Inputs  [][]int   // by declared input and vertex
}

// links is the runtime's record of which edges are down.
type links struct {
	first []int   // where each vertex's arcs begin
	down  []uint8 // by arc; not 0 if it is
}

// Open makes the program ready for its plan.
func (p *Program) Open() {
	p.Vars = make([]State, 0, 4)
	p.ownMail.Declare(p)
}

// Publish adds a variable that has a name.
func (p *Program) Publish(output Output) {
	if p.Outputs == nil {
		p.Outputs = make([]Output, 0, 2)
	}
	p.Outputs = append(p.Outputs, output)
	output.memory.column = len(p.Outputs)
}

// Shape returns what faults need to know of the program.
func (p *Program) Shape() faults.Shape {
	shape := faults.Shape{Lies: p.Lies, Medium: p.Medium}
	for _, output := range p.Outputs {
		shape.Variables = append(shape.Variables, output.Domain)
	}
	return shape
}

// Supply gives the program's vertices their weights, ports and inputs, before any driver is made.
func (p *Program) Supply(local Local) {
	p.local = local
	for _, r := range p.readers {
		for slot := range p.Count {
			r.read(slot)
		}
	}
}

// Connect lets [Step.Up] read the runtime's own arrays: the arcs of the program's vertex i begin at
// first[i], and one is down while its element of down is not 0.
func (p *Program) Connect(first []int, down []uint8) { p.links = links{first, down} }

// AllocationTime returns how long taking the memory of Vars has lasted so far. Steps that need one wait for it.
func (p *Program) AllocationTime() time.Duration { return time.Duration(p.allocating.Load()) }

// Ports yields the ID and the port of each end of an edge that was output. It is nil if the
// protocol has no edge output.
func (p *Program) Ports() iter.Seq2[int, int] {
	if p.Edges == nil {
		return nil
	}
	return func(yield func(int, int) bool) {
		for slot, ports := range p.Edges.All() {
			for _, port := range ports {
				if p.local.Ports != nil && uint(port) < uint(len(p.local.ports(slot))) {
					port = int(p.local.ports(slot)[port])
				}
				if !yield(p.FirstID+slot, port) {
					return
				}
			}
		}
	}
}

// Holder lets package node hand over a program without exporting a way to it.
type Holder struct{ program *Program }

// Hold returns the holder of a program.
func Hold(p *Program) Holder { return Holder{p} }

func (h Holder) held() *Program { return h.program }

// HeldBy returns the program of a value that embeds a [Holder].
func HeldBy(holder interface{ held() *Program }) *Program { return holder.held() }
