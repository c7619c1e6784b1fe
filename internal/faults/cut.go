package faults

import "github.com/netdecomp/netdecomp/node/graph"

// The events of an edge.
const (
	Cut     Event = "cut"     // what is sent between Vertex and Other is lost
	Restore Event = "restore" // ends all their cuts so far
)

// The notes of an edge that goes down or comes back, for any reason.
var (
	CutNote     = &Note{Name: "fault:cut", Fields: []string{"@other"}, Event: Cut, Words: "%s -- %s goes down", Census: "times that an edge went down"}
	RestoreNote = &Note{Name: "fault:restore", Fields: []string{"@other"}, Event: Restore, Words: "%s -- %s comes back", Census: "times that an edge came back"}
)

// ByCut loses a message whose edge is down when it is sent.
var ByCut = &Loss{Code: 3, Name: "cut", Words: "lost, the edge is down", Census: "messages lost on an edge that was down"}

var cutKind = Kind{
	Rules:  []Rule{{Event: Cut, Of: OfEdge, Spans: true}, {Event: Restore, Of: OfEdge}},
	Notes:  []*Note{CutNote, RestoreNote},
	Losses: []*Loss{ByCut},
	Holds:  func(rows []Row, _ *graph.Graph) []Change { return hold(rows, Restore) },
	Bars: func(rows []Row) Barrier {
		down := timelines[Link, bool]{}
		for _, c := range hold(rows, Restore) {
			down.set(c.Link, c.Round, c.Down)
		}
		return func(round, u, v int) bool { return down.at(LinkOf(u, v), round) }
	},
}
