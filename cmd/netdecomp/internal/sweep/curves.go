package sweep

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/chart"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/rounds"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// follow has a run's options follow a series. It returns an error that matches errNoSeries if the run has no such series.
func follow(run Run, g *graph.Graph, series string, options *actor.Options) (*rounds.Follower, error) {
	names, err := rounds.NamesIn(g, run.Protocol, run.Args)
	if err != nil {
		return nil, run.blame(err)
	}
	if !slices.Contains(names, series) {
		return nil, node.Inputf("%s has %w %q, only %s", run.Protocol.Name, errNoSeries, series, strings.Join(names, ", "))
	}
	follower := rounds.Follow(slices.Index(names, series))
	options.EachRound = follower.See
	return follower, nil
}

var errNoSeries = errors.New("no series")

// addCurve merges a run's curve with those of the runs that differ from it only in their seed.
func (o *Outcome) addCurve(line string, curve *rounds.Curve) {
	if o.curves[line] == nil {
		o.curves[line] = &rounds.Curve{}
	}
	o.curves[line].Merge(curve)
}

func (run Run) line(varying []string) string { return cmp.Or(run.describe(varying), run.Protocol.Name) }

// Timeline sets the series that was followed against the round: a line is the mean over seeds, with their range.
func (p *Plan) Timeline(outcome *Outcome, series string) chart.Timeline {
	panel, varying, drawn := chart.Panel{Y: series}, p.varying(), map[string]bool{}
	for _, run := range p.Runs {
		name := run.line(varying)
		if curve := outcome.curves[name]; curve != nil && !drawn[name] {
			panel.Lines, drawn[name] = append(panel.Lines, curve.Line(name)), true
		}
	}
	return chart.Timeline{Panels: []chart.Panel{panel}}
}
