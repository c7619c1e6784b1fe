package viewer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node/graph"
)

// findFailures lists the broken invariant or the failed checks, with vertices of the graph.
func (p *Page) findFailures() error {
	t := p.trace
	if broken := t.Violation; broken != nil {
		f := failure{Name: broken.Invariant, Invariant: true, Round: t.Rounds, More: broken.Count - len(broken.Vertices)}
		for _, name := range broken.Vertices {
			if v, known := t.Graph.Index(name); known {
				f.culprits = append(f.culprits, v)
			}
		}
		p.data.Failures = append(p.data.Failures, f)
	}
	for _, check := range t.Report.Checks {
		if check.OK || !check.Required {
			continue
		}
		culprits := namedIn(check.Detail, t.Graph)
		round, err := p.lastChange(culprits)
		if err != nil {
			return err
		}
		p.data.Failures = append(p.data.Failures, failure{Name: check.Name, Detail: check.Detail, Round: round, culprits: culprits})
	}
	return nil
}

// referFailures gives the failures their vertices as the page numbers them.
func (p *Page) referFailures() {
	for i := range p.data.Failures {
		f := &p.data.Failures[i]
		f.Vertices = []int{}
		for _, v := range f.culprits {
			f.Vertices = append(f.Vertices, p.refer(v))
		}
	}
}

// lastChange returns the last round in which an output of some vertices changed, or 0.
func (p *Page) lastChange(vertices []int) (round int, err error) {
	if len(vertices) == 0 {
		return 0, nil
	}
	var filter actor.TraceFilter
	for _, v := range vertices {
		filter.Vertices = append(filter.Vertices, p.trace.Graph.Name(v))
	}
	for e, err := range p.trace.Events(trace.Query{TraceFilter: filter, Bookkeeping: true}) {
		if err != nil {
			return 0, err
		}
		name, isColumn := e.Output()
		_, _, isEdge := e.EdgeOutput()
		if isEdge || isColumn && !slices.Contains(p.trace.Variables, name) {
			round = e.Round
		}
	}
	return round, nil
}

// A check's detail is free text, in which a number may be a value or a name. The words around it tell which.
var (
	beforeOne  = regexp.MustCompile(`(?i)\b(vertex|leader|neighbou?r|parent|cluster of|component of) `)
	beforeMany = regexp.MustCompile(`(?i)^|[:;] |\b(vertices|edge|neighbou?rs|members|both|clusters of|(edge|leads) from|weight \S+ between) `)
	joiner     = regexp.MustCompile(`^(,? and |, | ?--? ?| to )`)
)

// namedIn returns the vertices that a text names, as in "vertex 3", "the edge 3 -- 4" or "3 and 4 are both members".
func namedIn(text string, g *graph.Graph) (named []int) {
	for _, cue := range beforeOne.FindAllStringIndex(text, -1) {
		if v, length := leadingName(text[cue[1]:], g); length > 0 {
			named = append(named, v)
		}
	}
	for _, cue := range beforeMany.FindAllStringIndex(text, -1) {
		if list := leadingNames(text[cue[1]:], g); len(list) > 1 {
			named = append(named, list...)
		}
	}
	slices.Sort(named)
	return slices.Compact(named)
}

func leadingNames(text string, g *graph.Graph) (list []int) {
	for {
		v, length := leadingName(text, g)
		if length == 0 {
			return list
		}
		list = append(list, v)
		joint := joiner.FindString(text[length:])
		if joint == "" {
			return list
		}
		text = strings.TrimPrefix(text[length:], joint)
	}
}

// leadingName returns the longest name that a text starts with and that ends where a word does. Its length is 0 if there is none.
func leadingName(text string, g *graph.Graph) (v, length int) {
	const longest = 200
	for length = min(len(text), longest); length > 0; length-- {
		next, _ := utf8.DecodeRuneInString(text[length:])
		if v, known := g.Index(text[:length]); known && !unicode.IsLetter(next) && !unicode.IsDigit(next) {
			return v, length
		}
	}
	return 0, 0
}
