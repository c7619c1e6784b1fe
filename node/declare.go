package node

import (
	"fmt"
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// Output declares a column of the result's vertex table. Its values are read when the run ends.
func (p *Plan) Output(name string, columnType ColumnType) *Var[int] {
	values := NewVar[int](p)
	p.Publish(name, columnType, values)
	return values
}

// RealOutput is Output for real numbers. They are +Inf at first, and any but a finite one is unset.
func (p *Plan) RealOutput(name string) *Var[float64] { return p.declareReal(name, false) }

// Publish is Output for a variable that exists already.
func (p *Plan) Publish(name string, columnType ColumnType, values *Var[int]) {
	p.declareWhole(name, columnType, values, false)
}

// Variable declares state with a name and a type. It is an output in all but that the result leaves it out:
// traces record and explain its changes, properties and series can read it, and --corrupt can change it.
func (p *Plan) Variable(name string, columnType ColumnType) *Var[int] {
	values := NewVar[int](p)
	p.Declare(name, columnType, values)
	return values
}

// RealVariable is Variable for real numbers, which are +Inf at first.
func (p *Plan) RealVariable(name string) *Var[float64] { return p.declareReal(name, true) }

// Declare is Variable for one that exists already, such as an input.
func (p *Plan) Declare(name string, columnType ColumnType, values *Var[int]) {
	p.declareWhole(name, columnType, values, true)
}

func (p *Plan) declareWhole(name string, columnType ColumnType, values *Var[int], hidden bool) {
	if initial := columnType.Initial(); initial != 0 {
		values.copies.Start = &initial
	}
	p.declare(vertex.WholeOutput(&values.copies), name, columnType, hidden)
}

func (p *Plan) declareReal(name string, hidden bool) *Var[float64] {
	reals := NewVar[float64](p)
	reals.copies.Start = new(math.Inf(1))
	p.declare(vertex.RealOutput(&reals.copies), name, Real, hidden)
	return reals
}

func (p *Plan) declare(output vertex.Output, name string, columnType ColumnType, hidden bool) {
	if name == "name" || slices.ContainsFunc(p.program.Outputs, func(o vertex.Output) bool { return o.Name == name }) {
		panic(fmt.Sprintf("the vertex table already has a column %q", name))
	}
	output.Type, output.Hidden = uint8(columnType), hidden
	output.Domain = faults.Domain{Name: name, Max: 2 * p.N(), Optional: columnType == Optional || columnType == Real}
	switch columnType {
	case Vertex:
		output.Sort, output.Max = faults.ID, p.N()
	case Flag:
		output.Sort, output.Max = faults.Truth, 1
	case Real:
		output.Sort = faults.Real
	default:
	}
	p.program.Publish(output)
}

// Range gives the values that --corrupt draws for an output or a declared variable. They are 0 to 2n unless
// its type has fewer, and unset if it can be.
func (v *Var[T]) Range(p *Plan, least, most int) *Var[T] {
	column := v.copies.Causes.Column()
	if column < 0 || least > most {
		panic("Range needs a declared variable, and the least value first")
	}
	checkDrawable("Range", least, most)
	output := &p.program.Outputs[column]
	limit, limited := map[faults.Sort]int{faults.ID: p.N(), faults.Truth: 1}[output.Sort]
	if limited && (least < 0 || most > limit) {
		panic(fmt.Sprintf("Range gives %q the values %d to %d, and its type has only 0 to %d", output.Name, least, most, limit))
	}
	output.Min, output.Max = least, most
	return v
}

// checkDrawable refuses a span whose values, with the unset one after them, an int cannot count.
func checkDrawable(call string, least, most int) {
	if most == Unset || uint(most-least) > math.MaxInt-2 {
		panic(fmt.Sprintf("%s cannot draw from %d to %d: give a narrower span, below node.Unset", call, least, most))
	}
}

// Stable makes the variable survive a crash, as if it were on a disk, and returns it.
func (v *Var[T]) Stable() *Var[T] {
	v.copies.Causes.Stable = true
	return v
}

// Lies gives the values that a traitor may put in a field of a kind, named without its "@" or "~". Without it
// chance draws from those that the field has held and ones near them, and an exhaustive search leaves the field true.
func (p *Plan) Lies(kind Kind, field string, least, most int) {
	if faults.FieldOf(kind.Fields(), field) < 0 || least > most {
		panic(fmt.Sprintf("Lies needs one of the fields %v of kind %q, and the least value first", kind.Fields(), kind))
	}
	checkDrawable("Lies", least, most)
	p.program.Lies = append(p.program.Lies, faults.Domain{Name: faults.LieKey(kind.String(), field), Min: least, Max: most})
}

// Betray gives the stage that was appended last another handler for traitors. What it sends is left as it is.
// Without one a traitor runs the stage's own handler, and chance or a scenario changes its messages.
func (p *Plan) Betray(handler Handler) {
	p.checkOpen("Betray")
	if len(p.program.Stages) == 0 {
		panic("Betray must follow the Stage that it is for")
	}
	stage := &p.program.Stages[len(p.program.Stages)-1]
	stage.Handler = vertex.Betray(stage.Handler, handler.forSteps())
}
