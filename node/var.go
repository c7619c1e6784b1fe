package node

import (
	"github.com/netdecomp/netdecomp/internal/scattered"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// Var is a variable of which each vertex has its own copy, at first the zero value. It is how a
// vertex remembers things from round to round and from stage to stage.
//
// Its memory is taken on first use and freed after the last stage whose handler refers to it.
type Var[T any] struct{ copies vertex.Var[T] }

// NewVar declares a variable for one run of a plan.
func NewVar[T any](p *Plan) *Var[T] {
	p.checkOpen("NewVar")
	v := new(Var[T])
	v.copies.Declare(p.program)
	return v
}

// At returns the copy of the vertex that is taking its step. There is no way to another's.
func (v *Var[T]) At(ctx *Context) *T { return v.copies.At(ctx.step.Slot) }

// AtWarming is [Var.At] for large state. Vertices take their steps in order, so it also asks the processor to
// fetch the next kilobyte of copies while this step runs. It reads none of them, and changes only speed.
func (v *Var[T]) AtWarming(ctx *Context) *T {
	own := v.At(ctx)
	scattered.PrefetchAfter(own)
	return own
}
