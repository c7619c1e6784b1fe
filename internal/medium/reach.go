package medium

import (
	"slices"
	"sort"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Plan says who meets whom in each round of a changing network. Workers get it as JSON.
type Plan struct {
	N        int
	Contacts []Contact // in ascending order
	Movement *Movement // nil with contacts
}

// Of returns the plan that checked parameters ask for, or nil if the graph's edges stay. Its errors are of bad input.
func Of(params Params, g *graph.Graph) (plan *Plan, err error) {
	if !Changing(params) {
		return nil, nil
	}
	plan = &Plan{N: g.Order()}
	if text := params.Model(ContactsFlag); text != "" {
		plan.Contacts, err = parseContacts(text, g)
	} else {
		plan.Movement, err = movementOf(params, g)
	}
	return plan, err
}

// Next returns the first round after the given one in which any may meet, or 0. Rounds count from 1.
func (p *Plan) Next(round int) int {
	if p.Movement != nil {
		return round + 1
	}
	if later := p.from(round + 1); len(later) > 0 {
		return later[0].Round
	}
	return 0
}

// from returns the contacts from a round on.
func (p *Plan) from(round int) []Contact {
	return p.Contacts[sort.Search(len(p.Contacts), func(i int) bool { return p.Contacts[i].Round >= round }):]
}

// Reach is a plan's network in one round. Vertices are indices, and its slices are valid until it advances.
type Reach struct {
	Pairs   [][2]int32 // each once, the lesser first
	Meeting []int32    // the vertices of the pairs, each once, after [Reach.Index]

	plan  *Plan
	round int
	crowd *crowd // nil with contacts
	rows  []row  // by vertex
	heads []int32
}

// row is a part of heads.
type row struct{ start, end int }

// Open returns the network before its first round.
func (p *Plan) Open() *Reach {
	r := &Reach{plan: p, rows: make([]row, p.N)}
	if p.Movement != nil {
		r.crowd = newCrowd(*p.Movement, p.N)
	}
	return r
}

// Advance moves on to a round, which must not be an earlier one. With contacts it costs by that round's pairs.
func (r *Reach) Advance(round int) {
	if round == r.round {
		return
	}
	r.round, r.Pairs = round, r.Pairs[:0]
	if r.crowd != nil {
		r.crowd.walkTo(round)
		r.Pairs = r.crowd.appendPairs(r.Pairs)
	}
	for _, c := range r.plan.from(round) {
		if c.Round > round {
			break
		}
		r.Pairs = append(r.Pairs, c.Pair)
	}
}

// Index turns the round's pairs into a row for each vertex.
func (r *Reach) Index() {
	for _, v := range r.Meeting {
		r.rows[v] = row{}
	}
	r.Meeting = r.Meeting[:0]
	for _, pair := range r.Pairs {
		for _, v := range pair {
			if r.rows[v].end == 0 {
				r.Meeting = append(r.Meeting, v)
			}
			r.rows[v].end++
		}
	}
	total := 0
	for _, v := range r.Meeting {
		count := r.rows[v].end
		r.rows[v] = row{total, total}
		total += count
	}
	r.heads = slices.Grow(r.heads[:0], total)[:total]
	for _, pair := range r.Pairs {
		for end, v := range pair {
			r.heads[r.rows[v].end] = pair[1-end]
			r.rows[v].end++
		}
	}
}

// Degree returns how many a vertex meets, after [Reach.Index].
func (r *Reach) Degree(v int32) int { return r.rows[v].end - r.rows[v].start }

// Near returns those that a vertex meets, in ascending order, after [Reach.Index]. It sorts them, so that all
// cores share that work: calls may be concurrent only for different vertices.
func (r *Reach) Near(v int32) []int32 {
	near := r.heads[r.rows[v].start:r.rows[v].end]
	slices.Sort(near)
	return near
}

// Positions returns where each vertex is, or nil with contacts.
func (r *Reach) Positions() []Point {
	if r.crowd == nil {
		return nil
	}
	return r.crowd.positions
}
