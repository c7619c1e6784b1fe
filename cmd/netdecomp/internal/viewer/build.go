package viewer

import (
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/network"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
)

// Options says what to show.
type Options struct {
	Vertex                string // to select, and to draw around if the run is too large
	FirstRound, LastRound int    // 0 is no limit
	Layout                string // the layout to open with; empty is the first that suits
	Show                  string // the output to open with; empty is the one that tells most
}

// Page is a run, reduced to what a browser can play.
type Page struct {
	data   data
	limits []string

	trace *trace.Trace
	drawn []int // vertices of the graph
	local map[int]int
	kinds map[string]int
	texts map[string]int

	network   *network.Network
	reach     *medium.Reach // in the round of the last frame; nil if the graph's edges stay
	sightings int           // the places and the pairs in reach of all frames

	awaited []int // the later rounds that need a frame for a late message or a meeting, in ascending order
}

// New reads the trace.
func New(t *trace.Trace, options Options) (*Page, error) {
	net, err := network.Of(t, options.FirstRound)
	if err != nil {
		return nil, err
	}
	p := &Page{trace: t, network: net, local: map[int]int{}, kinds: map[string]int{}, texts: map[string]int{}, data: data{
		Protocol: t.Protocol, Vertices: t.Graph.Order(), Size: t.Graph.Size(), Rounds: t.Rounds,
		Metrics: t.Report.Metrics, Verdict: verdict(t), Finished: t.Unfinished == "", Selected: -1,
		Colors: colors{Ink: look.Ink, Blank: look.Blank, Edge: look.Edge, Kept: look.Kept, Fault: look.Fault, Palette: look.Colors},
	}}
	for _, stage := range t.Stages {
		p.data.Stages = append(p.data.Stages, stage.Name)
	}
	p.describeMedium()
	if err := p.findFailures(); err != nil {
		return nil, err
	}
	if err := p.choose(options); err != nil {
		return nil, err
	}
	outputs, err := t.Outputs()
	if err != nil {
		return nil, err
	}
	p.draw()
	p.keep(outputs)
	if err := p.play(options); err != nil {
		return nil, err
	}
	if err := p.addColumns(outputs, options.Show); err != nil {
		return nil, err
	}
	if err := p.place(options.Layout); err != nil {
		return nil, err
	}
	if err := p.explain(outputs); err != nil {
		return nil, err
	}
	p.referFailures()
	p.addScenario()
	p.addSeries()
	caveats := t.Caveats()
	if t.Violation != nil && t.Unfinished != "" {
		caveats = caveats[1:] // that the trace is cut short, of which the failure tells more
	}
	p.data.Notices = slices.Concat(caveats, p.limits)
	return p, nil
}

// Limits says, a sentence each, what of the trace the page leaves out.
func (p *Page) Limits() []string { return p.limits }

func verdict(t *trace.Trace) string {
	switch {
	case t.Violation != nil:
		return "invariant broken"
	case t.Unfinished != "":
		return "unfinished"
	case len(t.Report.Checks) == 0:
		return "not verified"
	case t.Report.Valid():
		return "verified"
	}
	return "not valid"
}

// refer returns a vertex's position among the page's names.
func (p *Page) refer(v int) int {
	at, known := p.local[v]
	if !known {
		at = len(p.data.Names)
		p.local[v] = at
		p.data.Names = append(p.data.Names, p.trace.Graph.Name(v))
	}
	return at
}

func (p *Page) shown(v int) (int, bool) {
	at, known := p.local[v]
	return at, known && at < len(p.drawn)
}

// draw lists the edges between the drawn vertices.
func (p *Page) draw() {
	g, d := p.network.Outline, &p.data
	for at, v := range p.drawn {
		d.IDs = append(d.IDs, v+1)
		d.Degrees = append(d.Degrees, g.Degree(v))
		for port, u := range g.Neighbors(v) {
			other, shown := p.shown(int(u))
			if !shown || other < at {
				continue
			}
			d.Edges = append(d.Edges, at, other)
			if g.Weighted() {
				d.Weights = append(d.Weights, node.Real.Format(g, node.PackReal(g.Weight(v, port))))
			}
		}
	}
}

// place computes every layout, and opens with the one that has a name.
func (p *Page) place(name string) error {
	var names []string
	for _, choice := range p.network.Layouts(p.drawn, p.root()) {
		placed := placement{Name: choice.Name}
		for _, point := range choice.Place() {
			placed.X = append(placed.X, float32(point.X))
			placed.Y = append(placed.Y, float32(point.Y))
		}
		p.data.Layouts = append(p.data.Layouts, placed)
		names = append(names, choice.Name)
	}
	if name == "" {
		return nil
	}
	p.data.Layout = slices.Index(names, name)
	if p.data.Layout < 0 {
		return node.Inputf("this graph has no layout %q: choose from %s", name, strings.Join(names, ", "))
	}
	return nil
}

// root returns the vertex at the top of the layers: the selected one, or else one that the result's
// arrows lead to.
func (p *Page) root() int {
	if p.data.Selected >= 0 {
		return p.data.Selected
	}
	for _, c := range p.data.Columns {
		if c.Role != look.Pointer {
			continue
		}
		for _, value := range c.Final {
			target := c.Vertices[value]
			if target >= 0 && target < len(c.Final) && (c.Final[target] == 0 || c.Final[target] == value) {
				return target
			}
		}
	}
	return 0
}

// keep lists the result's edges between drawn vertices.
func (p *Page) keep(outputs *node.Outputs) {
	if outputs == nil || outputs.Edges == nil {
		return
	}
	p.data.Kept, p.data.KeepsEdges = []int{}, true
	for _, edge := range outputs.Edges {
		from, fromShown := p.shown(int(edge[0]))
		to, toShown := p.shown(int(edge[1]))
		if fromShown && toShown {
			p.data.Kept = append(p.data.Kept, from, to)
		}
	}
}
