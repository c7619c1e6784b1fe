package supernode

import (
	"slices"
)

// View is what a leader has gathered in a [Survey].
type View struct {
	// Vertices holds the members first, then the others by their distance.
	Vertices []ViewVertex
	Members  int
	Edges    []ViewEdge
}

// ViewVertex is a vertex in a view.
type ViewVertex struct {
	ID       int
	Distance int // from the nearest member
	Facts    []int

	// Verdict, unless it is left 0, goes back to the vertex.
	Verdict int

	record int32 // its position in the bundle
	edges  int32 // the first of those that it reported
	count  int32 // and their number
}

// ViewEdge is an edge in a view. Its ends are indices of vertices.
type ViewEdge struct {
	From, To int32 // From reported the edge: it is the end further from the members
	Fact     int   // as seen from From

	// Verdict, unless it is left 0, goes back to From.
	Verdict int
}

// heading is what places a report in a view.
type heading struct {
	distance, id, record int32
	start                int // in the bundle
}

// sortHeadings returns the headings of a bundle's reports in the order of a view, and how many fields
// their edges have.
func sortHeadings(bundle []int, count int) (headings []heading, edgeFields int) {
	headings = make([]heading, count)
	start := 0
	for i := range headings {
		fields, _ := cutEntry(bundle[start:])
		report := readReport(fields)
		headings[i] = heading{distance: int32(report.distance), id: int32(report.id), record: int32(i), start: start}
		edgeFields += len(report.edges)
		start += 1 + len(fields)
	}
	slices.SortFunc(headings, func(a, b heading) int { return int(a.distance-b.distance)<<32 + int(a.id-b.id) })
	return headings, edgeFields
}

// indexByID returns a function that finds a vertex among the headings. It uses a table by ID if
// that is no larger than a map.
func indexByID(headings []heading) func(id int) int32 {
	const sparsest = 4
	highest := 0
	for _, h := range headings {
		highest = max(highest, int(h.id))
	}
	if highest > sparsest*len(headings) {
		index := make(map[int32]int32, len(headings))
		for i, h := range headings {
			index[h.id] = int32(i)
		}
		return func(id int) int32 { return index[int32(id)] }
	}
	table := make([]int32, highest+2) // the last is for all higher IDs, whose reports faults have lost
	for i, h := range headings {
		table[h.id] = int32(i)
	}
	return func(id int) int32 { return table[min(id, highest+1)] }
}

// newView reads a bundle of reports.
func newView(bundle []int, count int, edgeFacts bool) *View {
	stride := 1
	if edgeFacts {
		stride = 2
	}
	headings, edgeFields := sortHeadings(bundle, count)
	index := indexByID(headings)
	view := &View{Vertices: make([]ViewVertex, count), Edges: make([]ViewEdge, 0, edgeFields/stride)}
	for i, h := range headings {
		fields, _ := cutEntry(bundle[h.start:])
		report := readReport(fields)
		view.Vertices[i] = ViewVertex{
			ID: report.id, Distance: report.distance, Facts: report.facts,
			record: h.record, edges: int32(len(view.Edges)), count: int32(len(report.edges) / stride),
		}
		if report.distance == 0 {
			view.Members++
		}
		for ends := report.edges; len(ends) > 0; ends = ends[stride:] {
			edge := ViewEdge{From: int32(i), To: index(ends[0])}
			if edgeFacts {
				edge.Fact = ends[1]
			}
			view.Edges = append(view.Edges, edge)
		}
	}
	return view
}

// replies returns the fields of a message with all verdicts, in the order of the reports.
func (v *View) replies(level, leader int) []int {
	order := make([]int32, len(v.Vertices))
	for i := range v.Vertices {
		order[v.Vertices[i].record] = int32(i)
	}
	bundle := append(make([]int, 0, verdictsHeader+3*len(order)), level, leader)
	for _, i := range order {
		vertex := &v.Vertices[i]
		bundle = appendReply(bundle, vertex.Verdict, v.Edges[vertex.edges:vertex.edges+vertex.count])
	}
	return bundle
}
