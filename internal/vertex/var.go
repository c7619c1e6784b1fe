package vertex

import (
	"math"
	"reflect"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/scattered"
)

// Var holds a copy of a variable for each of a program's vertices, by slot.
type Var[T any] struct {
	scattered.Lazy[T]
	Causes Memory
}

// State is a [Var] of any type.
type State interface {
	// Reset puts one vertex's copy back to its start.
	Reset(slot int)

	// Reflect returns one vertex's copy, which can be addressed.
	Reflect(slot int) reflect.Value

	memory() *Memory
}

// Reflect implements [State].
func (v *Var[T]) Reflect(slot int) reflect.Value { return reflect.ValueOf(v.At(slot)).Elem() }

func (v *Var[T]) memory() *Memory { return &v.Causes }

// Declare makes a zero Var one of a program's.
func (v *Var[T]) Declare(p *Program) {
	v.Count, v.Spent, v.Causes.count = p.Count, &p.allocating, p.Count
	p.Vars = append(p.Vars, v)
}

// StartAsInput makes the variable begin as each vertex's input, given by its position among the protocol's.
func (v *Var[T]) StartAsInput(p *Program, input int, convert func(int) T) {
	p.readers = append(p.readers, reader{&v.Causes, func(slot int) { *v.At(slot) = convert(p.local.Inputs[input][slot]) }})
}

// reader copies an input to a variable.
type reader struct {
	*Memory
	read func(slot int)
}

// Output is a variable with a name and a type.
type Output struct {
	faults.Domain

	Type   uint8 // a node.ColumnType
	Hidden bool  // the result leaves it out

	values *Var[int]
	reals  *Var[float64] // in place of values
	memory *Memory
}

// WholeOutput returns the output that a variable of whole numbers is.
func WholeOutput(values *Var[int]) Output { return Output{values: values, memory: &values.Causes} }

// RealOutput returns the output that a variable of real numbers is.
func RealOutput(reals *Var[float64]) Output { return Output{reals: reals, memory: &reals.Causes} }

// Values returns those of all vertices, as a node.Column holds them.
func (o Output) Values() []int {
	if o.reals == nil {
		return o.Words()
	}
	values := make([]int, o.reals.Count)
	for slot, word := range o.Words() {
		values[slot] = o.Value(word)
	}
	return values
}

// Words returns the output's own memory.
func (o Output) Words() []int {
	if o.reals == nil {
		return o.values.All()
	}
	reals := o.reals.All()
	return unsafe.Slice((*int)(unsafe.Pointer(unsafe.SliceData(reals))), len(reals))
}

// Start returns the word that each vertex has at first, inputs aside.
func (o Output) Start() int {
	switch {
	case o.reals != nil:
		return int(math.Float64bits(*o.reals.Start))
	case o.values.Start != nil:
		return *o.values.Start
	}
	return 0
}

// Value turns one of its words into a value of a node.Column.
func (o Output) Value(word int) int {
	if o.reals == nil {
		return word
	}
	return message.PackReal(math.Float64frombits(uint64(word)))
}

// set gives a vertex a value as a node.Column holds it.
func (o Output) set(slot, value int) {
	if o.reals == nil {
		*o.values.At(slot) = value
	} else {
		*o.reals.At(slot) = message.UnpackReal(value)
	}
}

// noteKind returns the kind of the note that records its changes.
func (o Output) noteKind() message.Kind {
	if o.Hidden {
		return message.NewKind("variable", o.Sort.Prefix()+o.Name)
	}
	return message.NewKind("output", o.Sort.Prefix()+o.Name)
}
