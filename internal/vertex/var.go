package vertex

import (
	"math"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/scattered"
)

// Var holds a copy of a variable for each of a program's vertices, by slot.
type Var[T any] struct {
	scattered.Lazy[T]
	Causes Memory
}

// Declare makes a zero Var one of a program's.
func (v *Var[T]) Declare(p *Program) {
	v.Count, v.Spent, v.Causes.count = p.Count, &p.allocating, p.Count
	if p.Recovers {
		p.resets = append(p.resets, v.Reset)
	}
}

// StartAsInput makes the variable begin as each vertex's input, given by its position among the protocol's.
func (v *Var[T]) StartAsInput(p *Program, input int, convert func(int) T) {
	p.readers = append(p.readers, func(slot int) { *v.At(slot) = convert(p.local.Inputs[input][slot]) })
}

// Output is a variable that is a column of the result.
type Output struct {
	field  string // of the note that records its changes
	values *Var[int]
	reals  *Var[float64] // in place of values
	memory *Memory
}

// WholeOutput returns the output that a variable of whole numbers is.
func WholeOutput(field string, values *Var[int]) Output {
	return Output{field: field, values: values, memory: &values.Causes}
}

// RealOutput returns the output that a variable of real numbers is.
func RealOutput(field string, reals *Var[float64]) Output {
	return Output{field: field, reals: reals, memory: &reals.Causes}
}

// Values returns those of all vertices, as a node.Column holds them.
func (o Output) Values() []int {
	if o.reals == nil {
		return o.words()
	}
	values := make([]int, o.reals.Count)
	for slot, word := range o.words() {
		values[slot] = o.value(word)
	}
	return values
}

// words returns the output's own memory.
func (o Output) words() []int {
	if o.reals == nil {
		return o.values.All()
	}
	reals := o.reals.All()
	return unsafe.Slice((*int)(unsafe.Pointer(unsafe.SliceData(reals))), len(reals))
}

// value turns one of its words into a value of a node.Column.
func (o Output) value(word int) int {
	if o.reals == nil {
		return word
	}
	return message.PackReal(math.Float64frombits(uint64(word)))
}
