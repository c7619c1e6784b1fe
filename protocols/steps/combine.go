package steps

import "github.com/netdecomp/netdecomp/node"

var (
	integers = coding[int]{
		partial: node.NewKind("partial", "value"),
		total:   node.NewKind("total", "value"),
		pack:    func(x int) int { return x },
		unpack:  func(field int) int { return field },
	}
	reals = coding[float64]{
		partial: node.NewKind("partial", "~value"),
		total:   node.NewKind("total", "~value"),
		pack:    node.PackReal,
		unpack:  node.UnpackReal,
	}
)

// number is what can be combined over a tree.
type number interface{ int | float64 }

// coding says how numbers travel: a subtree's result goes up, and the tree's goes down.
type coding[T number] struct {
	partial, total node.Kind
	pack           func(T) int
	unpack         func(int) T
}

// Sum appends a stage that adds up the variable from over each tree, and writes the result to the variable
// to at all its vertices. The two may be the same. It takes 2 depth rounds, and two messages a tree edge.
func (t *Tree) Sum(p *node.Plan, name string, from, to *node.Var[int]) {
	combine(p, name, t, integers, from, to, add)
}

// Min is [Tree.Sum] for the least value.
func (t *Tree) Min(p *node.Plan, name string, from, to *node.Var[int]) {
	combine(p, name, t, integers, from, to, least)
}

// Max is [Tree.Sum] for the greatest value.
func (t *Tree) Max(p *node.Plan, name string, from, to *node.Var[int]) {
	combine(p, name, t, integers, from, to, greatest)
}

// RealSum is [Tree.Sum] for real numbers. How it is rounded depends on the tree.
func (t *Tree) RealSum(p *node.Plan, name string, from, to *node.Var[float64]) {
	combine(p, name, t, reals, from, to, add)
}

// RealMin is [Tree.Min] for real numbers.
func (t *Tree) RealMin(p *node.Plan, name string, from, to *node.Var[float64]) {
	combine(p, name, t, reals, from, to, least)
}

// RealMax is [Tree.Max] for real numbers.
func (t *Tree) RealMax(p *node.Plan, name string, from, to *node.Var[float64]) {
	combine(p, name, t, reals, from, to, greatest)
}

func add[T number](a, b T) T      { return a + b }
func least[T number](a, b T) T    { return min(a, b) }
func greatest[T number](a, b T) T { return max(a, b) }

// subtotal is the result of a vertex and of the children that it has heard.
type subtotal[T number] struct {
	value T
	heard int
}

// combine appends a convergecast and a broadcast. The cause of a result is the last message that changed
// it, so that of a minimum leads to the vertex that held it.
func combine[T number](p *node.Plan, name string, t *Tree, code coding[T], from, to *node.Var[T], join func(a, b T) T) {
	subtotals := node.NewVar[subtotal[T]](p)
	finish := func(ctx *node.Context, total T) {
		*to.At(ctx) = total
		to.Remember(ctx)
		t.sendDown(ctx, ctx.Pack(code.total, code.pack(total)))
		ctx.Halt()
	}
	p.Stage(name, t.schedule(2, 0), func(ctx *node.Context, inbox []node.Message) {
		if t.Root(ctx) == 0 {
			return
		}
		own := subtotals.At(ctx)
		if ctx.Round() == 0 {
			*own = subtotal[T]{value: *from.At(ctx)}
			from.Recall(ctx)
			subtotals.Remember(ctx)
		}
		for _, m := range inbox {
			ctx.Because(m)
			value := code.unpack(m.Int(0))
			if m.Kind() == code.total {
				finish(ctx, value)
				return
			}
			joined := join(own.value, value)
			if joined != own.value {
				subtotals.Remember(ctx)
			}
			own.value = joined
			own.heard++
		}
		if own.heard != len(t.Children(ctx)) {
			return
		}
		subtotals.Recall(ctx)
		if parent, ok := t.Parent(ctx); ok {
			ctx.Send(parent, code.partial, code.pack(own.value))
		} else {
			finish(ctx, own.value)
		}
	})
}
