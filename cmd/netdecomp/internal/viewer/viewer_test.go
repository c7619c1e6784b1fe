package viewer_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/viewer"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/dominating"
	"github.com/netdecomp/netdecomp/protocols/flood"
	"github.com/netdecomp/netdecomp/protocols/skeleton"
)

func TestInABrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts a browser")
	}
	shared := newBrowser(t)
	shared.do()
	for name, test := range map[string]func(browser){
		"playing": playing, "names stay text": namesStayText, "results": results, "a large run": largeRun,
		"a search": search, "a growing tree": growingTree, "faults": faults, "links": links, "an old trace": oldTrace,
		"shading": shading, "lettering": lettering, "a broken invariant": brokenInvariant, "a traitor": traitor, "a crowded tree": crowdedTree,
		"movement": movement, "contacts": contacts, "collisions": collisions, "by ID": byID,
	} {
		t.Run(name, func(t *testing.T) { test(browser{t, shared.ctx}) })
	}
}

func playing(b browser) {
	_, recorded := actortest.Record(b, actortest.Generate(b, "grid,rows=1,cols=5"), flood.Protocol, "rounds=3")
	b.open(recorded, viewer.Options{})
	b.shows("round", "Result")
	b.press(kb.Home + kb.ArrowRight + "/" + kb.Backspace + "2" + kb.Enter)
	b.shows("round", "Round 2")
	b.shows("inspector", "Vertex 2", "value3", "Inbox (2)", "from 3: largest id=3 (16 bits)", "Outbox (1)", "to all: largest id=3")

	b.press(kb.Escape)
	b.shows("inspector", "Click a vertex")
	b.do(chromedp.Click(chromedp.CSS("#traffic"))) // the search put the vertex in the middle
	b.shows("inspector", "Vertex 2")

	before := b.drawing("graph")
	b.press("--")
	if b.drawing("graph") == before {
		b.Error("zooming changed nothing")
	}
	b.do(chromedp.MouseClickXY(20, 760))
	b.shows("round", "Round 1")
	before = b.drawing("traffic")
	b.press(" ")
	if b.drawing("traffic") == before {
		b.Error("the messages stand still")
	}
	b.await(`document.getElementById("round").textContent === "Result"`)
	b.shows("inspector", "value5")
}

func namesStayText(b browser) {
	names := []string{`<img src=x onerror="document.title='run'">`, "</script><b>x", "/* script */", "東京"}
	var builder graph.Builder
	for _, name := range names[1:] {
		builder.AddEdge(names[0], name)
	}
	g, _, err := builder.Build()
	if err != nil {
		b.Fatal(err)
	}
	_, recorded := actortest.Record(b, g, flood.Protocol, "")
	b.open(recorded, viewer.Options{Vertex: names[0]})
	b.press(kb.Home + kb.ArrowRight)
	b.shows("inspector", names...)
	b.press("d")
	b.click(`[data-output="value"]`)
	b.shows("inspector", "Messages behind value")
	if ask(b, chromedp.Evaluate[int](`document.querySelectorAll("img, b").length`)) > 0 {
		b.Error("a name became an element")
	}
}

func results(b browser) {
	g := actortest.Generate(b, "grid,rows=11,cols=17")
	for _, c := range []struct {
		protocol     node.Protocol
		args, legend string
	}{{dominating.Protocol, "refine=0", "member"}, {skeleton.Protocol, "", "in the output"}, {decompose.Protocol, "seed=4", "123"}} {
		_, recorded := actortest.Record(b, g, c.protocol, c.args)
		b.open(recorded, viewer.Options{Vertex: "94"})
		b.shows("verdict", "verified")
		b.shows("legend", c.legend)
		b.photograph(c.protocol.Name)
	}
	result := b.drawing("graph")
	b.press(kb.Home + "]]]]]]]" + strings.Repeat(kb.ArrowRight, 4))
	b.shows("status", "labels/level 2")
	if b.drawing("graph") == result {
		b.Error("an earlier round looks like the result")
	}
	b.photograph("supernodes")
}

func largeRun(b browser) {
	_, recorded := actortest.Record(b, actortest.Generate(b, "grid,rows=120,cols=120"), flood.Protocol, "rounds=2")
	b.open(recorded, viewer.Options{Vertex: "7260"})
	b.shows("notices", "too large", "400 vertices nearest to 7260")
	b.press(kb.Home + kb.ArrowRight)
	b.shows("status", "57,120 messages")
	b.shows("inspector", "Inbox (4)")
	b.photograph("large")
}
