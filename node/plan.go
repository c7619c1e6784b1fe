package node

import (
	"math"

	"github.com/netdecomp/netdecomp/internal/alpha"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// UntilQuiet as a stage's number of rounds ends the stage when no message is in flight and no
// timer is set. That is help which a real network lacks, so the stage's cost says that it had it.
const UntilQuiet = -1

// Plan is where a protocol declares its state, outputs and stages. It offers n and the
// parameters, which is all that the shape of a run may depend on.
type Plan struct {
	Params

	protocol  Protocol
	program   *vertex.Program
	tallies   []declaredTally
	edges     *Var[[]int]
	prefix    string
	repeating bool
	closed    bool // the run has begun
}

// compile plans a run on n vertices, of which this process holds count, from the ID firstID on.
func (p Protocol) compile(params Params, n, firstID, count int) (plan *Plan, err error) {
	defer recoverAs(&err, "planning", p.Name)
	program := &vertex.Program{N: n, FirstID: firstID, Count: count, Seed: uint64(params.Int("seed")), Weighted: p.Weights,
		Anonymous: params.Model("anonymous") == "true", KeepsVars: faults.Revives(params), Medium: medium.ModelOf(medium.Kind(p.Medium), params)}
	if params.Model(faults.SynchronizerFlag) == "alpha" {
		limit := math.MaxInt
		if params.Text("model") == "congest" {
			limit = params.Int("bandwidth")
		}
		alpha.Over(program, limit)
	}
	program.Open()
	plan = &Plan{Params: params, protocol: p, program: program}
	p.Plan(plan)
	plan.closed = true
	return plan, nil
}

// N returns the number of vertices.
func (p *Plan) N() int { return p.program.N }

// Stage appends a stage. Its handler runs in round 0 for every vertex, and then for those with
// mail or a timer.
//
// The stage lasts the given number of rounds, even if it falls quiet before: the last step that
// is on schedule has Round() == rounds and reads what was sent one round earlier. If messages or
// timers remain after that, the stage goes on until it is quiet, and the extra rounds are overtime.
func (p *Plan) Stage(name string, rounds int, handler Handler) {
	p.checkOpen("Stage")
	if rounds < UntilQuiet || rounds > vertex.MaxRounds {
		panic(Inputf("the schedule of stage %q has too many rounds to count: choose smaller parameters", p.prefix+name))
	}
	p.program.Stages = append(p.program.Stages, vertex.Stage{Name: p.prefix + name, Rounds: rounds, Handler: handler.forSteps()})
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
	group := vertex.Group{Name: p.prefix + name, First: len(p.program.Stages)}
	p.repeating = true
	p.Within(name+" 1", build)
	p.repeating = false
	group.End = len(p.program.Stages)
	p.program.Groups = append(p.program.Groups, group)
}

func (p *Plan) checkOpen(function string) {
	if p.closed {
		panic(function + " was called in a handler: call it in the protocol's Plan, before the stage that uses it")
	}
}

// EdgeOutput declares that the result is a set of edges: those at the ports that vertices list in
// the variable. Either end may list an edge. In a directed graph a vertex lists the arcs that
// leave it.
func (p *Plan) EdgeOutput() *Var[[]int] {
	if p.edges == nil {
		p.edges = NewVar[[]int](p)
		p.program.Edges = &p.edges.copies
	}
	return p.edges
}

// Tally declares a figure for the report, such as a number of clusters solved exactly: each vertex
// holds a share, and the shares are folded into one when the run ends. No vertex learns the result.
func (p *Plan) Tally(name string, fold Fold) *Var[int] {
	shares := NewVar[int](p)
	p.tallies = append(p.tallies, declaredTally{name, fold, shares})
	p.program.Shares = append(p.program.Shares, &shares.copies)
	return shares
}

type declaredTally struct {
	name   string
	fold   Fold
	shares *Var[int]
}
