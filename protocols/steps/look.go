package steps

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

// A vertex's record is its ID and its values. An edge's is the IDs of its ends, and any weight.
var (
	vertexNews = node.NewKind("vertices", "records...")
	edgeNews   = node.NewKind("edges", "records...")
)

// Sight says what a [View] shows.
type Sight struct {
	Radius int

	// Weights asks for those of the edges. The protocol must set [node.Protocol.Weights].
	Weights bool

	// Values and Reals are the variables, such as inputs, that each vertex shows.
	Values []*node.Var[int]
	Reals  []*node.Var[float64]
}

// Look appends a stage of exactly sight.Radius rounds, at the end of which each vertex calls see with its
// view. The view may be kept. Each vertex passes on what is new to it, so messages grow with the views.
func Look(p *node.Plan, name string, sight Sight, see func(ctx *node.Context, view *View)) {
	if sight.Radius < 0 {
		panic("steps.Look: the radius is negative")
	}
	l := &looking{Sight: sight, known: node.NewVar[*knowledge](p), see: see}
	p.Stage(name, sight.Radius, l.step)
}

type looking struct {
	Sight

	known *node.Var[*knowledge]
	see   func(ctx *node.Context, view *View)
}

// knowledge is what a vertex has learned so far.
type knowledge struct {
	vertices  map[int]sighting // by ID
	edges     map[[2]int]int   // packed weights, by the IDs of the ends, the smaller first
	neighbors []int            // IDs, by port

	newVertices, newEdges []int // the records that this step has learned
}

type sighting struct {
	distance int
	values   []int
}

func (l *looking) step(ctx *node.Context, inbox []node.Message) {
	if *l.known.At(ctx) == nil {
		l.begin(ctx)
	}
	k := *l.known.At(ctx)
	for _, m := range inbox {
		before := len(k.vertices) + len(k.edges)
		l.read(ctx, k, m)
		if len(k.vertices)+len(k.edges) > before {
			ctx.Because(m) // the view's cause is the last message that added to it
			l.known.Remember(ctx)
		}
	}
	l.known.Recall(ctx)
	if ctx.Round() >= l.Radius {
		l.see(ctx, k.view(ctx, &l.Sight))
		*l.known.At(ctx) = nil
		ctx.Halt()
		return
	}
	if len(k.newVertices) > 0 {
		ctx.Broadcast(vertexNews, k.newVertices...)
	}
	if len(k.newEdges) > 0 {
		ctx.Broadcast(edgeNews, k.newEdges...)
	}
	k.newVertices, k.newEdges = nil, nil
}

// begin lets a vertex know itself.
func (l *looking) begin(ctx *node.Context) {
	record := []int{ctx.ID()}
	for _, variable := range l.Values {
		record = append(record, *variable.At(ctx))
	}
	for _, variable := range l.Reals {
		record = append(record, node.PackReal(*variable.At(ctx)))
	}
	k := &knowledge{vertices: map[int]sighting{}, edges: map[[2]int]int{}}
	k.addVertex(record, 0)
	*l.known.At(ctx) = k
	if ctx.Round() < l.Radius {
		ctx.WakeAt(l.Radius)
	}
	ctx.Unprompted()
	l.known.Remember(ctx)
}

func (l *looking) read(ctx *node.Context, k *knowledge, m node.Message) {
	records := m.AppendInts(make([]int, 0, m.Len()))
	if m.Kind() == edgeNews {
		width := 2
		if l.Weights {
			width = 3
		}
		for record := range slices.Chunk(records, width) {
			k.addEdge(record)
		}
		return
	}
	for record := range slices.Chunk(records, 1+len(l.Values)+len(l.Reals)) {
		k.addVertex(record, ctx.Round())
	}
	if ctx.Round() == 1 { // a neighbour tells of itself, and so of the edge to it
		neighbor := records[0]
		k.neighbors = append(k.neighbors, neighbor)
		record := []int{min(ctx.ID(), neighbor), max(ctx.ID(), neighbor)}
		if l.Weights {
			record = append(record, node.PackReal(ctx.Weight(m.Port)))
		}
		k.addEdge(record)
	}
}

func (k *knowledge) addVertex(record []int, distance int) {
	if _, known := k.vertices[record[0]]; !known {
		k.vertices[record[0]] = sighting{distance: distance, values: slices.Clone(record[1:])}
		k.newVertices = append(k.newVertices, record...)
	}
}

func (k *knowledge) addEdge(record []int) {
	ends, weight := [2]int(record), 0
	if len(record) > 2 {
		weight = record[2]
	}
	if _, known := k.edges[ends]; !known {
		k.edges[ends] = weight
		k.newEdges = append(k.newEdges, record...)
	}
}
