package viewer_test

import (
	"github.com/chromedp/chromedp/kb"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/network/networktest"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/viewer"
	"github.com/netdecomp/netdecomp/node"
)

func movement(b browser) {
	recorded := networktest.Record(b, "empty,n=12", networktest.Calling(node.Nearby), networktest.Moving)
	b.open(recorded, viewer.Options{Vertex: "1"})
	b.press(kb.Home + kb.ArrowRight)
	b.shows("round", "Round 2")
	b.shows("legend", "in reach in this round", "range of the selected vertex")
	before := b.drawing("graph")
	b.press(kb.ArrowRight)
	if b.drawing("graph") == before {
		b.Error("the vertices stand still")
	}
	b.press(kb.ArrowLeft)
	if b.drawing("graph") != before {
		b.Error("the vertices do not go back")
	}
	b.photograph("movement")
	b.press(" ")
	if b.drawing("graph") == before {
		b.Error("the vertices do not move while it plays")
	}
}

func contacts(b browser) {
	recorded := networktest.Record(b, "empty,n=4", networktest.Calling(node.Nearby, 1), networktest.Contacts)
	b.open(recorded, viewer.Options{Vertex: "1"})
	b.shows("inspector", "met3")
	b.shows("legend", "met in some round")
	b.press(kb.Home)
	b.shows("inspector", "in reach2", "Outbox (2)")
	b.press(kb.ArrowRight)
	b.shows("round", "Round 3")
	b.shows("inspector", "in reach1", "to 4")
}

func collisions(b browser) {
	recorded := networktest.Record(b, "path,n=4", networktest.Calling(node.Radio, 1, 3, 4), nil)
	b.open(recorded, viewer.Options{Vertex: "2"})
	b.press(kb.Home)
	b.shows("legend", "transmits", "collision", "not heard")
	b.legendLacks("Faults")
	b.shows("inspector", "Collision (2)")
	b.press(kb.ArrowRight)
	b.shows("inspector", "Inbox (0)")
	b.follow("round=1&vertex=3")
	b.shows("inspector", "to 2: call (8 bits); not heard, in a collision", "to 4: call (8 bits); not heard, since the receiver transmits too")
}

func byID(b browser) {
	recorded := networktest.Record(b, "empty,n=12", networktest.Calling(node.ByID, 1), node.Args{"faults": "round,event,vertex,other\n1,drop,1,5\n"})
	b.open(recorded, viewer.Options{Vertex: "7"})
	b.shows("scenario", "Scenario (1 row)")
	b.press(kb.Home + kb.ArrowRight)
	b.shows("inspector", "Inbox (1)", "from 1")
	b.press("d")
	b.shows("legend", "the way of a message by ID", "Diagram", "call")
}
