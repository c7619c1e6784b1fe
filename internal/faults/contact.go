package faults

import "github.com/netdecomp/netdecomp/node/graph"

// Contact has an edge up in its rounds. With any such row, edges are down outside their contacts.
const Contact Event = "contact"

var contactKind = Kind{
	OnEdges: true,
	Rules:   []Rule{{Event: Contact, Of: OfEdge, Spans: true}},
	Holds: func(rows []Row, g *graph.Graph) (changes []Change) {
		for u, v := range g.Edges() {
			changes = append(changes, Change{Round: 1, Link: LinkOf(u+1, v+1), Down: true})
		}
		for i := range rows {
			rows[i].Last = max(rows[i].Round, rows[i].Last)
		}
		for _, meeting := range hold(rows, "") {
			meeting.Down = !meeting.Down
			changes = append(changes, meeting)
		}
		return changes
	},
}
