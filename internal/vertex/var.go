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
	name       string
	columnType ColumnType
	values     *Var[int]
	reals      *Var[float64] // in place of values
	memory     *Memory
}

// WholeOutput returns the output that a variable of whole numbers is.
func WholeOutput(name string, columnType ColumnType, values *Var[int]) Output {
	if initial := columnType.Initial(); initial != 0 {
		values.Start = &initial
	}
	return Output{name: name, columnType: columnType, values: values, memory: &values.Causes}
}

// RealOutput returns the output that a variable of real numbers is.
func RealOutput(name string, reals *Var[float64]) Output {
	reals.Start = new(math.Inf(1))
	return Output{name: name, columnType: Real, reals: reals, memory: &reals.Causes}
}

// words returns the output's own memory.
func (o Output) words() []int {
	if o.reals == nil {
		return o.values.All()
	}
	reals := o.reals.All()
	return unsafe.Slice((*int)(unsafe.Pointer(unsafe.SliceData(reals))), len(reals))
}

// value turns one of its words into a value of a [Column].
func (o Output) value(word int) int {
	if o.reals == nil {
		return word
	}
	return message.PackReal(math.Float64frombits(uint64(word)))
}
