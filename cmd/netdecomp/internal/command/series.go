package command

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/chart"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/rounds"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// seriesFiles are those of --series and --plot.
type seriesFiles struct {
	table, plot string

	unwritten error // kept until the result is safe
}

func (s *seriesFiles) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&s.table, "series", "", "write each round's messages, bits, active vertices and series to this .csv `file`")
	flags.StringVar(&s.plot, "plot", "", "draw those against the round in this `file`: .svg, .png or .pdf")
}

// check finds what would keep the files from being written. Others are the run's other targets.
func (s *seriesFiles) check(others []string, inputs ...string) error {
	if s.table != "" && extension(s.table) != ".csv" {
		return node.Inputf("--series %s: the extension must be .csv", s.table)
	}
	for _, path := range []string{s.table, s.plot} {
		if path != "" && slices.ContainsFunc(others, func(other string) bool { return samePath(path, other) }) {
			return node.Inputf("%s is named for two outputs, and one would overwrite the other", path)
		}
	}
	return cmp.Or(checkPlot(s.plot), checkTarget(s.table, inputs...), checkTarget(s.plot, inputs...))
}

func samePath(a, b string) bool {
	wholeA, errA := filepath.Abs(a)
	wholeB, errB := filepath.Abs(b)
	return errA == nil && errB == nil && wholeA == wholeB
}

func checkPlot(path string) error {
	if path != "" && !slices.Contains(chart.Formats, strings.TrimPrefix(extension(path), ".")) {
		return node.Inputf("--plot %s: the extension must be one of %s", path, strings.Join(chart.Formats, ", "))
	}
	return nil
}

// writePlot writes a chart in the format of the path's extension.
func writePlot(path string, write func(w io.Writer, format string) error) error {
	return wholefile.Write(path, func(w io.Writer) error { return write(w, extension(path)[1:]) })
}

// run is [actor.Run], and writes the files. They hold the rounds of a run that fails, but not of one that is interrupted.
func (s *seriesFiles) run(ctx context.Context, g *graph.Graph, protocol node.Protocol, options actor.Options) (result *actor.Result, err error) {
	if s.table == "" && s.plot == "" {
		return actor.Run(ctx, g, protocol, options)
	}
	names, err := rounds.NamesIn(g, protocol, options.Args)
	if err != nil {
		return nil, err
	}
	var table *rounds.Table
	var followers []*rounds.Follower
	for position := range names {
		followers = append(followers, rounds.Follow(position))
	}
	options.EachRound = func(r actor.Round) {
		if table != nil {
			table.See(r)
		}
		for _, f := range followers {
			f.See(r)
		}
	}
	worthKeeping := false
	play := func() {
		result, err = actor.Run(ctx, g, protocol, options)
		worthKeeping = ctx.Err() == nil && !errors.Is(err, node.ErrInput)
	}
	if s.table == "" {
		play()
	} else {
		s.unwritten = wholefile.Write(s.table, func(w io.Writer) error {
			table = rounds.NewTable(w, names)
			play()
			if !worthKeeping {
				return cmp.Or(err, ctx.Err())
			}
			return table.Flush()
		})
	}
	if !worthKeeping {
		return nil, cmp.Or(err, context.Cause(ctx), s.unwritten)
	}
	if s.plot != "" {
		timeline := chart.Timeline{Title: protocol.Name}
		for i, f := range followers {
			timeline.Panels = append(timeline.Panels, chart.Panel{Y: names[i], Lines: []chart.Line{f.End(result).Line("")}})
		}
		s.unwritten = cmp.Or(s.unwritten, writePlot(s.plot, timeline.Write))
	}
	return result, err
}
