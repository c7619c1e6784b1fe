package viewer

import (
	"fmt"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
)

// What a browser plays smoothly.
const (
	mostVertices  = 12_000
	mostEdges     = 40_000
	mostEvents    = 1_000_000
	mostFrames    = 50_000
	mostSightings = 2_000_000 // places of moving vertices and pairs in reach, over all frames
	mostLevels    = 64
	mostRows      = 2000 // of a scenario
	mostSteps     = 300_000

	// The causes of all outputs are found with all messages in memory.
	mostExplained = 5_000_000

	// A neighbourhood is the vertices nearest to one: all beside it up to the larger number, and
	// further ones up to the smaller.
	nearVertices, besideVertices = 400, 2000
)

// choose decides which vertices to draw.
func (p *Page) choose(options Options) error {
	g, center := p.network.Outline, 0
	for v := range g.Order() {
		if g.Degree(v) > g.Degree(center) {
			center = v
		}
	}
	if failures := p.data.Failures; len(failures) > 0 && len(failures[0].culprits) > 0 {
		center = failures[0].culprits[0]
	}
	if options.Vertex != "" {
		chosen, err := p.trace.Graph.Find(options.Vertex)
		if err != nil {
			return node.Inputf("%w", err)
		}
		center = chosen
	}
	whole, err := p.fits(options)
	if err != nil {
		return err
	}
	if whole {
		for v := range g.Order() {
			p.add(v)
		}
	} else {
		if err := p.addPartners(center, options); err != nil {
			return err
		}
		p.surround()
		which := "nearest to"
		if p.network.Model.Addressed() {
			which = "that exchange messages with or are nearest to"
		}
		p.data.Partial = true
		p.limits = append(p.limits, fmt.Sprintf("The run is too large to draw whole. The timeline is all of it, and the drawing is the %d vertices %s %s, "+
			"with the messages among them. Choose another with --vertex.", len(p.drawn), which, p.trace.Graph.Name(center)))
	}
	if !whole || options.Vertex != "" {
		p.data.Selected = p.local[center]
	}
	return nil
}

func (p *Page) add(v int) {
	p.refer(v)
	p.drawn = append(p.drawn, v)
}

func (p *Page) fits(options Options) (bool, error) {
	g, events := p.network.Outline, 0
	if g.Order() > mostVertices || g.Size() > mostEdges {
		return false, nil
	}
	if g.Order() <= nearVertices {
		return true, nil
	}
	for _, err := range p.trace.Events(trace.Query{TraceFilter: actor.TraceFilter{FirstRound: options.FirstRound, LastRound: options.LastRound}}) {
		events++
		if err != nil || events > mostEvents {
			return false, err
		}
	}
	return true, nil
}

// addPartners draws a vertex and, where messages need no edge, those that it sends to or hears from.
func (p *Page) addPartners(center int, options Options) error {
	p.add(center)
	if !p.network.Model.Addressed() {
		return nil
	}
	filter := actor.TraceFilter{FirstRound: options.FirstRound, LastRound: options.LastRound, Vertices: []string{p.trace.Graph.Name(center)}}
	for e, err := range p.trace.Events(trace.Query{TraceFilter: filter}) {
		if err != nil || len(p.drawn) >= besideVertices {
			return err
		}
		for _, to := range e.To {
			p.addNew(e.From, besideVertices)
			p.addNew(int(to), besideVertices)
		}
	}
	return nil
}

func (p *Page) addNew(v, limit int) {
	if _, shown := p.shown(v); !shown && len(p.drawn) < limit {
		p.add(v)
	}
}

func (p *Page) surround() {
	for at, limit := 0, besideVertices; at < len(p.drawn); at, limit = at+1, nearVertices {
		for _, u := range p.network.Outline.Neighbors(p.drawn[at]) {
			p.addNew(int(u), limit)
		}
	}
}
