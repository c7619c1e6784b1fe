package node

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"unsafe"
)

// UntilQuiet as a stage's number of rounds ends the stage when no message is in flight and no
// timer is set. That is help which a real network lacks, so the stage's cost says that it had it.
const UntilQuiet = -1

// maxRounds keeps sums of rounds far from overflow.
const maxRounds = 1 << 56

// Stage is one part of a protocol. All vertices begin it together.
type Stage struct {
	Name    string
	Rounds  int // the schedule, or UntilQuiet
	Handler Handler
}

// Plan is where a protocol declares its state, outputs and stages. It offers n and the
// parameters, which is all that the shape of a run may depend on.
type Plan struct {
	Params

	protocol       Protocol
	n              int
	firstID, count int // the vertices that this process holds
	stages         []Stage
	columns        []declaredColumn
	tallies        []declaredTally
	edges          *Var[[]int]
	prefix         string
	groups         []Group
	repeating      bool
	local          Local
	readers        []func(slot int) // each copies an input to a variable
	resets         []func(slot int) // each clears a variable, if vertices may recover
	links          links
	overtakings    []*overtaking     // by driver
	stations       []station         // by slot, under a synchroniser
	carried        *perVertex[cargo] // if notes are kept
	lives          *perVertex[int]   // if there are faults too
	allocating     *atomic.Int64     // nanoseconds spent on taking the memory of Vars
	closed         bool              // the run has begun
}

// N returns the number of vertices.
func (p *Plan) N() int { return p.n }

// Stage appends a stage. Its handler runs in round 0 for every vertex, and then for those with
// mail or a timer.
//
// The stage lasts the given number of rounds, even if it falls quiet before: the last step that
// is on schedule has Round() == rounds and reads what was sent one round earlier. If messages or
// timers remain after that, the stage goes on until it is quiet, and the extra rounds are overtime.
func (p *Plan) Stage(name string, rounds int, handler Handler) {
	p.checkOpen("Stage")
	if rounds < UntilQuiet || rounds > maxRounds {
		panic(Inputf("the schedule of stage %q has too many rounds to count: choose smaller parameters", p.prefix+name))
	}
	p.stages = append(p.stages, Stage{p.prefix + name, rounds, handler})
}

// Within calls build, and puts "name/" before the names of the stages that it appends.
func (p *Plan) Within(name string, build func()) {
	outer := p.prefix
	p.prefix += name + "/"
	build()
	p.prefix = outer
}

// Repeat calls build once, and runs the stages that it appends again and again, until a pass through
// them sends no message. Like ending on quiet, that is help which a real network lacks, and the cost
// of the last stage says so. Their names start with "name 1/", "name 2/" and so on. Groups do not nest.
func (p *Plan) Repeat(name string, build func()) {
	if p.repeating {
		panic("a repeated group cannot hold another")
	}
	group := Group{Name: p.prefix + name, First: len(p.stages)}
	p.repeating = true
	p.Within(name+" 1", build)
	p.repeating = false
	group.End = len(p.stages)
	p.groups = append(p.groups, group)
}

func (p *Plan) checkOpen(function string) {
	if p.closed {
		panic(function + " was called in a handler: call it in the protocol's Plan, before the stage that uses it")
	}
}

// Output declares a column of the result's vertex table. Its values are read when the run ends.
func (p *Plan) Output(name string, columnType ColumnType) *Var[int] {
	values := NewVar[int](p)
	p.Publish(name, columnType, values)
	return values
}

// RealOutput is Output for real numbers. They are +Inf at first, and any but a finite one is unset.
func (p *Plan) RealOutput(name string) *Var[float64] {
	reals := NewVar[float64](p)
	reals.start = new(math.Inf(1))
	p.declare(declaredColumn{name: name, columnType: Real, reals: reals, memory: &reals.causes})
	return reals
}

// Publish is Output for a variable that exists already.
func (p *Plan) Publish(name string, columnType ColumnType, values *Var[int]) {
	if initial := columnType.Initial(); initial != 0 {
		values.start = &initial
	}
	p.declare(declaredColumn{name: name, columnType: columnType, values: values, memory: &values.causes})
}

func (p *Plan) declare(column declaredColumn) {
	if column.name == "name" || slices.ContainsFunc(p.columns, func(c declaredColumn) bool { return c.name == column.name }) {
		panic(fmt.Sprintf("the vertex table already has a column %q", column.name))
	}
	p.columns = append(p.columns, column)
	column.memory.column = len(p.columns)
}

// EdgeOutput declares that the result is a set of edges: those at the ports that vertices list in
// the variable. Either end may list an edge. In a directed graph a vertex lists the arcs that
// leave it.
func (p *Plan) EdgeOutput() *Var[[]int] {
	if p.edges == nil {
		p.edges = NewVar[[]int](p)
	}
	return p.edges
}

// Tally declares a figure for the report, such as a number of clusters solved exactly: each vertex
// holds a share, and the shares are folded into one when the run ends. No vertex learns the result.
func (p *Plan) Tally(name string, fold Fold) *Var[int] {
	shares := NewVar[int](p)
	p.tallies = append(p.tallies, declaredTally{name, fold, shares})
	return shares
}

type declaredColumn struct {
	name       string
	columnType ColumnType
	values     *Var[int]
	reals      *Var[float64] // in place of values
	memory     *memory
}

// words returns the column's own memory.
func (c declaredColumn) words() []int {
	if c.reals == nil {
		return *c.values.all()
	}
	reals := *c.reals.all()
	return unsafe.Slice((*int)(unsafe.Pointer(unsafe.SliceData(reals))), len(reals))
}

// value turns one of its words into a value of a [Column].
func (c declaredColumn) value(word int) int {
	if c.reals == nil {
		return word
	}
	return PackReal(math.Float64frombits(uint64(word)))
}

type declaredTally struct {
	name   string
	fold   Fold
	shares *Var[int]
}
