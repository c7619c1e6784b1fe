package actor

import (
	"fmt"
	"maps"
	"strings"

	"github.com/netdecomp/netdecomp/actor/internal/watcher"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Round is what happened in one round that was played. The last round of a stage and the first of the
// next are two with the same number.
type Round struct {
	Round          int // counted from 1 over the whole run
	Stage          string
	Messages, Bits int      // that were sent
	Active         int      // vertices that took a step
	Series         []Sample // the protocol's, in the order of their declaration; valid during the call
}

// Sample is the value of a series after a round. It is NaN for the least or greatest of nothing.
type Sample struct {
	Name  string
	Value float64
}

// Violation is the error of a run that broke an invariant. A [RunError] around it gives the round.
type Violation struct {
	Invariant string
	Vertices  []string // the names of the first hundred that broke it
	Count     int      // of all that did
}

func (v *Violation) Error() string {
	const shown = 8
	text, names := fmt.Sprintf("the invariant %q is broken", v.Invariant), strings.Join(v.Vertices[:min(len(v.Vertices), shown)], ", ")
	switch {
	case v.Count == 0:
		return text
	case v.Count == 1:
		return text + " at vertex " + names
	case v.Count > shown:
		names += fmt.Sprintf(" and %d more", v.Count-shown)
	}
	return text + " at the vertices " + names
}

func violationOf(b *watcher.Breach, g *graph.Graph) *Violation {
	const named = 100
	v := &Violation{Invariant: b.Name, Count: len(b.Vertices)}
	for _, index := range b.Vertices[:min(len(b.Vertices), named)] {
		v.Vertices = append(v.Vertices, g.Name(index))
	}
	return v
}

// watching is the coordinator's link to the watcher, which alone sees the vertices' state.
type watching struct {
	*watcher.Watcher // nil if the protocol watches nothing

	samples []Sample
	applied int // changes of the faults' plan so far
}

// startWatching prepares to watch what the protocol wants watched.
func (c *coordinator) startWatching() {
	list := &c.shape.Watch
	if list.Empty() {
		return
	}
	c.watching.Watcher = watcher.New(c.shape.Program, c.Graph, c.faults.Traitors())
	for _, series := range list.Series {
		c.watching.samples = append(c.watching.samples, Sample{Name: series.Name})
	}
}

// look shows the round that was just played to whoever watches, and returns the error of a broken invariant.
func (c *coordinator) look() error {
	w := &c.watching
	var broken *watcher.Breach
	if w.Watcher != nil {
		for ; c.faults != nil && w.applied < len(c.faults.Changes) && c.faults.Changes[w.applied].Round <= c.round(); w.applied++ {
			if change := c.faults.Changes[w.applied]; !change.OfEdge() {
				w.SetDown(change.Vertex-1, change.Down)
			}
		}
		var err error
		broken, err = w.Look(c.round())
		if err != nil {
			return &RunError{Stage: c.stageCost.Name, Round: c.round(), Err: err}
		}
	}
	for i := range w.samples {
		w.samples[i].Value = w.Sample(i)
		if c.recorder != nil {
			c.recorder.Sample(i, w.samples[i].Name, c.round(), w.samples[i].Value)
		}
	}
	if each := c.options.EachRound; each != nil {
		each(Round{Round: c.round(), Stage: c.stageCost.Name, Messages: c.report.Messages, Bits: c.report.Bits, Active: c.report.Steps, Series: w.samples})
	}
	if broken != nil {
		return &RunError{Stage: c.stageCost.Name, Round: c.round(), Err: violationOf(broken, c.Graph)}
	}
	return nil
}

// endWatching puts what was seen into the result.
func (c *coordinator) endWatching() {
	if w := c.watching.Watcher; w != nil {
		maps.Copy(c.result.Tallies, w.Since())
		c.result.Unreached = w.Unreached()
	}
}

// judgeSettling adds the metric and the check of each property that must come to hold and stay.
func (r *Result) judgeSettling() {
	for _, name := range r.settling {
		unsettled, detail := 0.0, ""
		if since := r.Tallies[name]; since > 0 {
			r.Measure(name, float64(since))
		} else {
			delete(r.Metrics, name)
			unsettled, detail = 1, "it must come to hold and stay, and does not hold after the last round"
		}
		r.Require("not "+name, unsettled, 0, detail)
	}
}
