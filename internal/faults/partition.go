package faults

import "github.com/netdecomp/netdecomp/node/graph"

// The events that split the network.
const (
	Partition Event = "partition" // Vertex is on a Side, and edges between sides are down
	Heal      Event = "heal"      // ends all partitions so far
)

var partitionKind = Kind{
	OnEdges: true,
	Rules:   []Rule{{Event: Partition, Of: OfSide, Spans: true}, {Event: Heal, Of: OfNetwork}},
	Holds: func(rows []Row, g *graph.Graph) []Change {
		s := sides{g: g, claims: map[int][]*Row{}}
		for _, m := range moments(rows) {
			switch {
			case m.ends:
				s.revise(m.round, m.row.Vertex, s.claims[m.row.Vertex])
			case m.row.Event == Partition:
				s.revise(m.round, m.row.Vertex, append(s.claims[m.row.Vertex], m.row))
				s.moved = append(s.moved, m.row.Vertex)
			default:
				for _, id := range s.moved {
					s.revise(m.round, id, nil)
				}
				s.moved = nil
			}
		}
		return s.changes
	},
}

// sides follows a partition through time. A vertex is where the latest of its rows that still holds puts it,
// and those with none are on one side together.
type sides struct {
	g       *graph.Graph
	claims  map[int][]*Row // by ID, oldest first; the last one holds
	moved   []int          // IDs, since the last healing
	changes []Change
}

func sideOf(claims []*Row) string {
	if len(claims) == 0 {
		return ""
	}
	return claims[len(claims)-1].Side
}

// revise gives a vertex other claims, less the latest ones that are over, and changes its edges to match.
func (s *sides) revise(round, id int, claims []*Row) {
	for len(claims) > 0 && claims[len(claims)-1].endsBefore(round) {
		claims = claims[:len(claims)-1]
	}
	before, after := sideOf(s.claims[id]), sideOf(claims)
	s.claims[id] = claims
	if before == after {
		return
	}
	for _, u := range s.g.Neighbors(id - 1) {
		far := sideOf(s.claims[int(u)+1])
		if far == before || far == after {
			s.changes = append(s.changes, Change{Round: round, Link: LinkOf(id, int(u)+1), Down: far == before})
		}
	}
}
