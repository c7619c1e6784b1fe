package trace

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/node"
)

// Explanation is the chain of messages behind one output of a vertex.
type Explanation struct {
	Name string // of the column, or "edges"

	// Decision is the step that set the output. Its Round is 0 if the trace holds none. For an edge that
	// only the neighbour lists, its Vertex is the neighbour. For a vertex with no edge, its Value is -1.
	Decision Decision

	Chain []Link // latest first
	End   End
}

// Explain follows each output of a vertex, given by its index, back for at most depth messages. Each edge
// of the result at the vertex has an explanation of its own. Of a long trace it reads only what it needs.
func (t *Trace) Explain(vertex, depth int) ([]Explanation, error) {
	const fewBlocks = 4
	return t.explain(vertex, depth, len(t.file.Blocks) > fewBlocks)
}

func (t *Trace) explain(vertex, depth int, inPieces bool) ([]Explanation, error) {
	if vertex < 0 || vertex >= t.Graph.Order() {
		return nil, node.Inputf("there is no vertex with the index %d", vertex)
	}
	outputs, err := t.Outputs()
	if err != nil {
		return nil, err
	}
	q := inquiry{Trace: t}
	filter := actor.TraceFilter{}
	if inPieces {
		filter.Vertices = []string{t.Graph.Name(vertex)}
		q.only = map[int]bool{vertex: true}
		for _, neighbor := range edgesAt(outputs, vertex) {
			filter.Vertices, q.only[neighbor] = append(filter.Vertices, t.Graph.Name(neighbor)), true
		}
	}
	q.held, err = t.gather(filter)
	if err != nil {
		return nil, err
	}
	explanations := append(q.columns(vertex, outputs), q.edges(vertex, outputs)...)
	for i := range explanations {
		if err := q.follow(&explanations[i], depth); err != nil {
			return nil, err
		}
	}
	return explanations, nil
}

// inquiry is one call of Explain.
type inquiry struct {
	*Trace

	held *Causes
	only map[int]bool // the vertices that held is whole for; nil for all
}

// unset returns the end for an output of which the trace holds no decision.
func (q *inquiry) unset(initial bool) End {
	if initial && len(q.Filter.Stages) == 0 && q.Filter.FirstRound <= 1 && q.Filter.LastRound == 0 {
		return Initial
	}
	return Unrecorded
}

func (q *inquiry) recorded(v int) bool { return q.held.recorded == nil || q.held.recorded.Has(v) }

func (q *inquiry) columns(v int, outputs *node.Outputs) []Explanation {
	last := make([]Decision, len(q.Columns))
	for _, d := range q.held.Decisions {
		if d.Vertex == v && d.Column >= 0 {
			last[d.Column] = d
		}
	}
	var explanations []Explanation
	for i, column := range q.Columns {
		x, value := Explanation{Name: column.Name, Decision: last[i]}, column.Type.Initial()
		if outputs != nil {
			value = outputs.Columns[i].Values[v]
		}
		if last[i].Round == 0 || outputs != nil && last[i].Value != value {
			x.Decision = Decision{Vertex: v, Column: i, Value: value}
			x.End = q.unset(value == column.Type.Initial() && q.recorded(v))
		}
		explanations = append(explanations, x)
	}
	return explanations
}

// edgesAt returns the far ends of the result's edges at a vertex, in ascending order.
func edgesAt(outputs *node.Outputs, v int) (ends []int) {
	if outputs == nil {
		return nil
	}
	for _, edge := range outputs.Edges {
		if at := slices.Index(edge[:], int32(v)); at >= 0 {
			ends = append(ends, int(edge[1-at]))
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}

func (q *inquiry) edges(v int, outputs *node.Outputs) (explanations []Explanation) {
	own, theirs := map[int]Decision{}, map[int]Decision{} // by neighbour: the listings that stand
	for _, d := range q.held.Decisions {
		listings, neighbor := own, d.Value
		if d.Vertex != v {
			listings, neighbor = theirs, d.Vertex
		}
		switch {
		case d.Column >= 0 || d.Vertex != v && d.Value != v:
		case d.Removed:
			delete(listings, neighbor)
		default:
			listings[neighbor] = d
		}
	}
	ends := edgesAt(outputs, v)
	for _, neighbor := range q.Graph.Neighbors(v) {
		if outputs == nil && cmp.Or(own[int(neighbor)], theirs[int(neighbor)]).Round != 0 {
			ends = append(ends, int(neighbor))
		}
	}
	for _, neighbor := range ends {
		x := Explanation{Name: "edges", Decision: cmp.Or(own[neighbor], theirs[neighbor])}
		if x.Decision.Round == 0 {
			x.Decision, x.End = Decision{Vertex: v, Column: -1, Value: neighbor}, Unrecorded
		}
		explanations = append(explanations, x)
	}
	if ends == nil && outputs != nil && outputs.Edges != nil {
		return []Explanation{{Name: "edges", Decision: Decision{Vertex: v, Column: -1, Value: -1}, End: Initial}}
	}
	return explanations
}

// follow fills in the chain of an explanation that has a decision.
func (q *inquiry) follow(x *Explanation, depth int) error {
	if x.End != Continues {
		return nil
	}
	for a := q.actOf(x.Decision); ; {
		link, err := q.causeOf(a)
		x.End = link.End
		if err != nil || link.End != Continues {
			return err
		}
		if len(x.Chain) >= depth {
			x.End = TooDeep
			return nil
		}
		x.Chain = append(x.Chain, link)
		a, err = q.sending(link)
		if err != nil {
			return err
		}
	}
}

// sending returns the act that sent a link's message. A query about the receiver has not the sender's
// notes, so the message is found again among the sender's own.
func (q *inquiry) sending(link Link) (act, error) {
	if q.only == nil || !q.recorded(link.From) {
		return link.act(), nil
	}
	own, err := q.gather(actor.TraceFilter{FirstRound: link.Round, LastRound: link.Round, Vertices: []string{q.Graph.Name(link.From)}})
	if err != nil {
		return act{}, err
	}
	twins := slices.DeleteFunc(own.diary(link.To).between(link.Arrived, link.Arrived), func(d delivery) bool { return d.message.From != link.From })
	if link.twin < len(twins) {
		link.message = twins[link.twin].message
	}
	return link.act(), nil
}

// causeOf reads ever more of a vertex's past, until it has the cause of an act.
func (q *inquiry) causeOf(a act) (Link, error) {
	if q.only == nil || q.only[a.vertex] || !q.recorded(a.vertex) {
		return q.held.causeOf(a), nil
	}
	if a.claim.kind == cause.Unprompted {
		return Link{End: OwnState}, nil
	}
	last := a.round
	if a.claim.kind == cause.Named || a.claim.kind == cause.Guessed {
		last = a.claim.round - 1
	}
	for span := 0; ; span = 4*span + 3 {
		first := max(1, last-span)
		if a.claim.kind == cause.Unnamed {
			first = q.Stages[max(0, a.stage-span)].First // halts show only in whole stages
		}
		past, err := q.gather(actor.TraceFilter{FirstRound: first, LastRound: max(1, last), Vertices: []string{q.Graph.Name(a.vertex)}})
		if err != nil {
			return Link{}, err
		}
		past.diary(a.vertex)
		link := past.causeOf(a)
		if link.End != Unrecorded || first <= max(1, q.Filter.FirstRound) {
			return link, nil
		}
	}
}
