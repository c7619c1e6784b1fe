package faults

import "github.com/netdecomp/netdecomp/node/graph"

// The events that split the network.
const (
	Partition Event = "partition" // Vertex is on a Side, and edges between sides are down
	Heal      Event = "heal"      // ends all partitions so far
)

var partitionKind = Kind{
	Rules: []Rule{{Event: Partition, Of: OfSide, Spans: true}, {Event: Heal, Of: OfNetwork}},
	Holds: func(rows []Row, g *graph.Graph) (changes []Change) {
		s := sides{claims: map[int][]*Row{}}
		s.crossed = func(round, id int, before, after string) {
			for _, u := range g.Neighbors(id - 1) {
				if far := sideOf(s.claims[int(u)+1]); far == before || far == after {
					changes = append(changes, Change{Round: round, Link: LinkOf(id, int(u)+1), Down: far == before})
				}
			}
		}
		s.follow(rows)
		return changes
	},
	Bars: func(rows []Row) Barrier {
		side := timelines[int, string]{}
		s := sides{claims: map[int][]*Row{}, crossed: func(round, id int, _, after string) { side.set(id, round, after) }}
		s.follow(rows)
		return func(round, u, v int) bool { return side.at(u, round) != side.at(v, round) }
	},
}

// sides follows a partition through time. A vertex is where the latest of its rows that still holds puts it,
// and those with none are on one side together.
type sides struct {
	claims  map[int][]*Row // by ID, oldest first; the last one holds
	moved   []int          // IDs, since the last healing
	crossed func(round, id int, before, after string)
}

func (s *sides) follow(rows []Row) {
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
}

func sideOf(claims []*Row) string {
	if len(claims) == 0 {
		return ""
	}
	return claims[len(claims)-1].Side
}

// revise gives a vertex other claims, less the latest ones that are over.
func (s *sides) revise(round, id int, claims []*Row) {
	for len(claims) > 0 && claims[len(claims)-1].endsBefore(round) {
		claims = claims[:len(claims)-1]
	}
	before, after := sideOf(s.claims[id]), sideOf(claims)
	s.claims[id] = claims
	if before != after {
		s.crossed(round, id, before, after)
	}
}
