package viewer_test

import (
	"bytes"

	"github.com/chromedp/chromedp/kb"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/viewer"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course/mst"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

// openRun opens the trace of a run that may fail.
func openRun(b browser, spec string, protocol node.Protocol, args node.Args) {
	b.Helper()
	var file bytes.Buffer
	_, failure := actor.Run(b.Context(), actortest.Generate(b, spec), protocol, actor.Options{Args: args, Trace: &file})
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		b.Fatal(err, failure)
	}
	b.open(recorded, viewer.Options{})
}

func brokenInvariant(b browser) {
	baton := node.NewKind("baton")
	relay := node.Protocol{Name: "relay", Plan: func(p *node.Plan) {
		held := p.Variable("held", node.Flag)
		holds := func(v node.Seen) bool { return held.Of(v) == 1 }
		p.Series("<b>holders", node.Count(holds))
		p.Invariant("<b>4 never holds it", node.Every(func(v node.Seen) bool { return v.ID() != 4 || !holds(v) }))
		p.Stage("pass", 6, func(ctx *node.Context, inbox []node.Message) {
			if *held.At(ctx) == 0 && (ctx.ID() == 1 || len(inbox) > 0) {
				*held.At(ctx) = 1
				ctx.Broadcast(baton)
			}
		})
	}}
	openRun(b, "path,n=5", relay, nil)
	b.shows("failures", "Broken invariant: <b>4 never holds it at vertex 4")
	b.shows("round", "Round 4")
	b.shows("inspector", "Vertex 4", "Variablesheldtrue")
	b.shows("legend", "held", "breaks the invariant", "Diagram")
	b.photograph("invariant")
	if !painted[bool](b, `document.getElementById("spacetime").clientHeight > document.getElementById("picture").clientHeight`) {
		b.Error("the diagram of a small graph has less room than its drawing")
	}
	b.press(kb.Home + kb.ArrowRight)
	b.legendLacks("breaks the invariant")
	if got := painted[string](b, `document.getElementById("timeline").ariaValueText`); got != "Round 2, <b>holders 2" {
		b.Errorf("the timeline says %q", got)
	}
	b.click("#failures .why")
	b.shows("round", "Round 4")
}

func traitor(b browser) {
	scenario := "round,event,vertex,other,field,value,comment\n2,forge,2,3,id,1,<b>a lie\n1,traitor,2,,,,\n"
	openRun(b, "path,n=4", flood.Protocol, node.Args{"rounds": "3", "faults": scenario})
	b.shows("scenario", "Scenario (2 rows)", "2forge2 → 3id=1<b>a lie")
	b.follow("round=1&vertex=2")
	b.shows("inspector", "2 is a traitor")
	b.click("#scenario tr:nth-child(2) button")
	b.shows("round", "Round 2")
	b.shows("legend", "traitor", "forged message")
	b.click("#scenario tr:nth-child(2) td:nth-child(3) button")
	b.shows("inspector", "statetraitor", "id=1 (16 bits); forged, in place of id=3")
	if painted[bool](b, `document.getElementById("about").textContent.includes("forge") || !!document.querySelector("b")`) {
		b.Error("the scenario is among the parameters, or a comment became an element")
	}
}

func crowdedTree(b browser) {
	openRun(b, "grid,rows=15,cols=20,weights=99", mst.Protocol, nil)
	painted[bool](b, spy)
	b.press("0")
	b.shows("legend", "1 fragment", "Zoom in")
	if written := painted[int](b, "texts.length"); written > 0 {
		b.Errorf("%d texts bury the tree", written)
	}
	b.press("+++")
	b.shows("legend", "weight")
}
