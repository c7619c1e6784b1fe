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
	Shape

	Strikes []Row    // the rows that strike messages, in the order of their rounds
	Changes []Change // what the rows that hold something down come to, likewise
	Barring []Row    // those that would hold edges down, where messages are addressed; likewise
	Marks   []Row    // the other rows, likewise

	Given []Row      `json:"-"` // by the scenario
	Drawn []Incident `json:"-"` // by [Plan.Draw]

	drawers  []*Kind // that are still to draw
	flipping bool
	outlooks []outlook
}

// Of returns the faults that the parameters ask for, or nil if the network is the synchronous and reliable
// one. Its errors are all of bad input, and that of a bad scenario is a [*ScenarioError].
func Of(params Params, g *graph.Graph, shape Shape) (*Plan, error) {
	p := &Plan{Settings: settingsOf(params), Shape: shape}
	if p.Values == nil {
		return nil, nil
	}
	given, err := shape.Parse(p.Values[ScenarioFlag], g)
	if err != nil {
		return nil, &ScenarioError{Err: err}
	}
	p.Given = given
	delete(p.Values, ScenarioFlag)
	if err := p.refuseOnMedium(); err != nil {
		return nil, err
	}
	chancy := false
	for _, kind := range Kinds {
		if kind.Refuse != nil {
			if err := kind.Refuse(p, g); err != nil {
				return nil, err
			}
		}
		if ask(kind.Draw, p.Settings) != nil {
			p.drawers = append(p.drawers, kind)
		}
		chancy = chancy || ask(kind.Chance, p.Settings) != nil
		p.flipping = p.flipping || ask(kind.Flips, p.Settings) != nil
	}
	if !chancy && !p.flipping && p.drawers == nil && len(given) == 0 && p.Delays().Most == 1 && !p.Synchronized() {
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

// Timed reports whether [Plan.Draw] needs the length of the run.
func (p *Plan) Timed() bool {
	return slices.ContainsFunc(p.drawers, func(k *Kind) bool { return k.Timed })
}

// Draw chooses the faults of the kinds that are timed, or of the others.
func (p *Plan) Draw(run Rehearsal, timed bool) {
	before := len(p.Drawn)
	for _, kind := range p.drawers {
		if kind.Timed != timed {
			continue
		}
		for _, incident := range kind.Draw(p.Settings)(p, run) {
			incident.Timed = timed
			p.Drawn = append(p.Drawn, incident)
		}
	}
	if len(p.Drawn) > before {
		p.resolve(run.Graph)
	}
}

// rows returns those that are given or drawn, in the order of their rounds.
func (p *Plan) rows() []Row {
	rows := slices.Clone(p.Given)
	for _, incident := range p.Drawn {
		rows = incident.appendTo(rows)
	}
	sortRows(rows)
	return rows
}

func (i Incident) appendTo(rows []Row) []Row {
	return append(append(append(rows, i.Parts...), i.Row), i.Ends...)
}

// Pinned returns other values for some flags, with which a scenario holds the timed faults that were drawn.
func (p *Plan) Pinned(g *graph.Graph) map[string]string {
	rows, values := slices.Clone(p.Given), map[string]string{}
	for _, incident := range p.Drawn {
		if incident.Timed {
			rows = incident.appendTo(rows)
		}
	}
	for _, kind := range p.drawers {
		if kind.Timed {
			values[kind.Flags[0].Name] = "0"
		}
	}
	values[ScenarioFlag] = Format(rows, g)
	return values
}

// resolve works out what the rows come to.
func (p *Plan) resolve(g *graph.Graph) {
	rows := p.rows()
	var byKind [][]Change
	p.Barring = nil
	for _, kind := range Kinds {
		if kind.Holds == nil {
			continue
		}
		own := pick(rows, func(e Event) bool { return kind.rule(e) != nil })
		if kind.Bars != nil && p.Medium.Addressed() {
			p.Barring = append(p.Barring, own...)
		} else if own != nil {
			byKind = append(byKind, kind.Holds(own, g))
		}
	}
	p.Strikes = pick(rows, func(e Event) bool { return e.Rule().Of == OfMessage })
	p.Marks = pick(rows, func(e Event) bool {
		holds := slices.ContainsFunc(Kinds, func(k *Kind) bool { return k.Holds != nil && k.rule(e) != nil })
		return !holds && e.Rule().Of != OfMessage
	})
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

// NextChange returns the first round after the given one in which a vertex or an edge may go down, come
// back or be marked, or 0. Awaited says that something is down now which a row will bring back.
func (p *Plan) NextChange(round int) (next int, awaited bool) {
	at := sort.Search(len(p.outlooks), func(i int) bool { return p.outlooks[i].round > round })
	if at < len(p.outlooks) {
		next = p.outlooks[at].round
		awaited = at > 0 && p.outlooks[at-1].awaited
	}
	at = sort.Search(len(p.Marks), func(i int) bool { return p.Marks[i].Round > round })
	if at < len(p.Marks) && (next == 0 || p.Marks[at].Round < next) {
		next = p.Marks[at].Round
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
