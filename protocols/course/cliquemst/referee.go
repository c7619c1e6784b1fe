package cliquemst

import (
	"cmp"

	"github.com/netdecomp/netdecomp/node"
)

// edge is a weight and the IDs of its ends, from the one that offers it. The zero edge is none.
type edge struct {
	weight   float64
	from, to int
}

// beats reports whether e is the lighter. IDs break ties, so that chosen edges never close a cycle.
func (e edge) beats(other edge) bool {
	return other == edge{} || cmp.Or(
		cmp.Compare(e.weight, other.weight),
		min(e.from, e.to)-min(other.from, other.to),
		max(e.from, e.to)-max(other.from, other.to),
	) < 0
}

// referee knows the fragments from its own merging. For each ID it holds one that is nearer to the
// fragment's name, which is the least ID in it.
type referee struct{ toward []int }

func newReferee(n int) *referee {
	r := &referee{make([]int, n+1)}
	for id := range r.toward {
		r.toward[id] = id
	}
	return r
}

func (r *referee) fragmentOf(id int) int {
	for r.toward[id] != id {
		r.toward[id] = r.toward[r.toward[id]]
		id = r.toward[id]
	}
	return id
}

// merge takes the lightest offer of each fragment, and answers every offer with the sender's new fragment.
func (r *referee) merge(ctx *node.Context, offers []node.Message) {
	edges, lightest := make([]edge, len(offers)), map[int]int{}
	for i, message := range offers {
		edges[i] = edge{weight: message.Real(0), from: ctx.Sender(message), to: message.Int(1)}
		fragment := r.fragmentOf(edges[i].from)
		if rival, has := lightest[fragment]; !has || edges[i].beats(edges[rival]) {
			lightest[fragment] = i
		}
	}
	taken := make([]bool, len(offers))
	for _, i := range lightest {
		taken[i] = true
	}
	for i, e := range edges {
		a, b := r.fragmentOf(e.from), r.fragmentOf(e.to)
		taken[i] = taken[i] && a != b // both ends may have offered it
		if taken[i] {
			r.toward[max(a, b)] = min(a, b)
		}
	}
	for i, e := range edges {
		ctx.Because(offers[i])
		if taken[i] {
			ctx.SendTo(e.from, keep, r.fragmentOf(e.from), e.to)
		} else {
			ctx.SendTo(e.from, rename, r.fragmentOf(e.from))
		}
	}
}
