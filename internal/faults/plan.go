package faults

import (
	"maps"
	"slices"
	"sort"

	"github.com/netdecomp/netdecomp/node/graph"
)

// Plan holds the faults of one run. Workers get it as JSON.
type Plan struct {
	Settings

	Strikes []Row    // the rows that strike messages, in the order of their rounds
	Changes []Change // what the other rows come to, likewise

	Given []Row      `json:"-"` // by the scenario
	Drawn []Incident `json:"-"` // by [Plan.Draw]

	drawings []Drawing // that are still to be made
	flipping bool
	outlooks []outlook
}

// Of returns the faults that the parameters ask for, or nil if the network is the synchronous and reliable
// one. Its errors are all of bad input, and that of a bad scenario is a [*ScenarioError].
func Of(params Params, g *graph.Graph) (*Plan, error) {
	p := &Plan{Settings: settingsOf(params)}
	if p.Values == nil {
		return nil, nil
	}
	given, err := Parse(p.Values[ScenarioFlag], g)
	if err != nil {
		return nil, &ScenarioError{Err: err}
	}
	p.Given = given
	delete(p.Values, ScenarioFlag)
	chancy := false
	for _, kind := range Kinds {
		if kind.Refuse != nil {
			if err := kind.Refuse(p, g); err != nil {
				return nil, err
			}
		}
		if drawing := ask(kind.Draw, p.Settings); drawing != nil {
			p.drawings = append(p.drawings, drawing)
		}
		chancy = chancy || ask(kind.Chance, p.Settings) != nil
		p.flipping = p.flipping || ask(kind.Flips, p.Settings) != nil
	}
	if !chancy && !p.flipping && !p.Draws() && len(given) == 0 && p.Delays().Most == 1 && !p.Synchronized() {
		return nil, nil
	}
	p.resolve(g)
	return p, nil
}

// ask returns one of a kind's ways of choosing, or nil if it has none or that is off.
func ask[T Odds | Drawing | Flipping](way func(Settings) T, s Settings) T {
	if way == nil {
		return nil
	}
	return way(s)
}

// Draws reports whether the plan lacks faults that [Plan.Draw] would choose.
func (p *Plan) Draws() bool { return p.drawings != nil }

// Draw chooses the faults that depend on the length of the run.
func (p *Plan) Draw(g *graph.Graph, rounds int) {
	for _, drawing := range p.drawings {
		p.Drawn = append(p.Drawn, drawing(g, rounds)...)
	}
	p.drawings = nil
	p.resolve(g)
}

// resolve works out what the rows come to.
func (p *Plan) resolve(g *graph.Graph) {
	rows := slices.Clone(p.Given)
	for _, incident := range p.Drawn {
		rows = append(append(rows, incident.Parts...), incident.Row)
	}
	sortRows(rows)
	var byKind [][]Change
	for _, kind := range Kinds {
		if kind.Holds == nil {
			continue
		}
		if own := pick(rows, func(e Event) bool { return kind.rule(e) != nil }); own != nil {
			byKind = append(byKind, kind.Holds(own, g))
		}
	}
	p.Strikes = pick(rows, func(e Event) bool { return e.Rule().Of == OfMessage })
	p.Changes = compose(byKind)
	p.outlooks = outlooksOf(p.Changes)
}

func pick(rows []Row, wanted func(Event) bool) (picked []Row) {
	for i := range rows {
		if wanted(rows[i].Event) {
			picked = append(picked, rows[i])
		}
	}
	return picked
}

// NextChange returns the first round after the given one in which a vertex or an edge may go down or come
// back, or 0. Awaited says that something is down now which a row will bring back.
func (p *Plan) NextChange(round int) (next int, awaited bool) {
	at := sort.Search(len(p.outlooks), func(i int) bool { return p.outlooks[i].round > round })
	if at < len(p.outlooks) {
		next = p.outlooks[at].round
		awaited = at > 0 && p.outlooks[at-1].awaited
	}
	if p.flipping {
		next = round + 1
	}
	return next, awaited
}

// RoundsAllowed returns a generous limit on the rounds of a run that takes calm ones without its faults.
// The plan may be nil.
func (p *Plan) RoundsAllowed(calm int) int {
	limit := 1000 + 100*float64(calm)
	if p == nil {
		return int(min(limit, 1<<60))
	}
	for _, kind := range Kinds {
		if kind.Stretch != nil {
			limit = kind.Stretch(p, limit, float64(calm))
		}
	}
	last := 0
	for _, r := range p.Given {
		last = max(last, r.Round, r.Last+1)
	}
	return int(min(limit+float64(last), 1<<60))
}

// Backdrop returns the flags that a scenario needs beside it to stand in for the plan's chance.
func (p *Plan) Backdrop() map[string]string {
	kept := maps.Clone(p.Values)
	for _, flag := range Flags {
		if !flag.Stays || kept[flag.Name] == "false" {
			delete(kept, flag.Name)
		}
	}
	if least := p.Delays().Least; least > 1 {
		kept["delay"] = span(least, least)
	}
	return kept
}
