package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/node"
)

const stressHelp = `Run a protocol with many seeds, orders of IDs and ports, and the faults that you give. If a run is invalid,
fails in a handler or does not end, shrink its faults to a least scenario, print the command that shows it,
and exit with 1. --seed is that of the first run. --ids and --ports vary unless you give them.

GRAPH may be many graphs: gen:all,n=N is every graph of up to N vertices, smallest first, and a graph6 or
sparse6 file or stream has one on each line.`

const stressExample = `netdecomp stress floodset gen:clique,n=4 --f 1 --crashes 2 --runs 20000 -o scenario.csv
netdecomp stress bfs gen:grid,rows=3,cols=3 --delay 1..5 --reorder
netdecomp stress bfs gen:all,n=5,connected=1 --graph-out smallest.gr
netdecomp stress elect gen:ring,n=8 --worst messages
netdecomp stress floodset gen:clique,n=4 --f 2 --crashes 2 --exhaustive`

func (a *app) stressCommand() *cobra.Command {
	parent := &cobra.Command{
		Use: "stress PROTOCOL GRAPH", Short: "Search for a run that breaks a protocol, and shrink its faults",
		Long: stressHelp + "\n\n" + graphHelp, Example: indent(stressExample),
	}
	return a.forEachProtocol(parent, func(cmd *cobra.Command, r *runner) {
		s := &stresser{runner: r}
		cmd.RunE = func(cmd *cobra.Command, args []string) error { return s.search(cmd.Context(), args[0]) }
		s.addOwn(cmd.Flags())
		s.addShared(cmd.Flags(), inStress)
	})
}

// stresser is the stress command of one protocol. It loads a graph as run does.
type stresser struct {
	*runner

	runs             int
	output, graphOut string
	worst            string
	redraw           bool
	exhaustive       bool
	bounds           stress.Exhaustive

	own map[string]*pflag.Flag
}

// addOwn adds the flags that only stress has.
func (s *stresser) addOwn(flags *pflag.FlagSet) {
	s.own = map[string]*pflag.Flag{}
	keep := func(flag *pflag.Flag) { s.own[flag.Name] = flag }
	addGroup(flags, runtimeFlags, func(flags *pflag.FlagSet) {
		flags.IntVar(&s.runs, "runs", stress.DefaultRuns, "how many runs to try on each graph; unless given, 1 on each of many if nothing is left to vary, and more for --worst")
		flags.BoolVar(&s.redraw, "redraw", false, "draw the graph of a spec anew for each run")
		flags.StringVar(&s.worst, "worst", "", "report the valid run with the most rounds, messages or other `metric`")
		flags.BoolVar(&s.exhaustive, "exhaustive", false, "try every choice of faults that the flags allow")
		flags.IntVar(&s.bounds.Drops, "drops", 0, "with --exhaustive, the most messages that are lost")
		flags.IntVar(&s.bounds.MaxStates, "max-states", stress.DefaultStates, "with --exhaustive, give up after so many states of one graph")
	}).VisitAll(keep)
	addGroup(flags, fileFlags, func(flags *pflag.FlagSet) {
		flags.StringVarP(&s.output, "output", "o", "", "write the scenario of a failure to this `file`")
		flags.StringVar(&s.graphOut, "graph-out", "", "shrink the graph of a failure too, and write it to this `file`; or write that of the worst run")
	})
}

func (s *stresser) check(read []string) error {
	switch {
	case s.runs < 1:
		return node.Inputf("--runs must be at least 1, not %d", s.runs)
	case s.output == "-":
		return node.Inputf("-o needs a file: without it the scenario is printed")
	case s.graphOut != "" && s.changing():
		return node.Inputf("--graph-out does not go with contacts or movement, which take the place of the graph's edges and are not shrunk")
	case s.own["worst"].Changed && s.worst == "":
		return node.Inputf("--worst needs a metric, such as rounds or messages")
	case !s.exhaustive && (s.own["drops"].Changed || s.own["max-states"].Changed):
		return node.Inputf("--drops and --max-states are bounds of --exhaustive; without it, --loss P loses messages")
	case s.exhaustive && s.own["runs"].Changed && !s.redraw:
		return node.Inputf("--runs does not go with --exhaustive, which tries all")
	}
	return cmp.Or(positive(s.own["max-states"], nil), checkTarget(s.output, read...), s.checkGraphOut(read))
}

// changing reports whether contacts or movement were asked for.
func (s *stresser) changing() bool {
	moving := s.options.Args[medium.MobilityFlag] != "" && !hasParam(s.protocol, medium.MobilityFlag)
	return moving || s.contacts != "" || s.timing() != ""
}

func (s *stresser) search(ctx context.Context, source string) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	read, err := s.prepare(source)
	if err := cmp.Or(err, s.check(read)); err != nil {
		return err
	}
	searched, err := s.open(ctx, source)
	if err := cmp.Or(err, s.checkHolds(searched.one)); err != nil {
		return err
	}
	began := time.Now()
	found, err := s.explore(ctx, searched)
	if err != nil {
		return s.scenario.blame(err)
	}
	account := &account{stresser: s, Report: found, searched: searched, at: placeOf(found, searched, source)}
	if found.Failure != nil {
		err = account.tellFailure(ctx)
	} else {
		err = account.tellSuccess(time.Since(began))
	}
	_, unprinted := io.WriteString(os.Stdout, account.text.String())
	return cmp.Or(unprinted, err)
}

func (s *stresser) searchOptions() stress.Options {
	options := stress.Options{Args: s.options.Args, Cores: s.options.Cores, MaxRounds: s.options.MaxRounds, Worst: s.worst}
	if s.own["runs"].Changed {
		options.Runs = s.runs
	}
	if s.exhaustive {
		options.Exhaustive = &s.bounds
	}
	return options
}

// explore searches, and shows how far it is.
func (s *stresser) explore(ctx context.Context, searched subject) (*stress.Report, error) {
	bar, options, graphs := newProgress(), s.searchOptions(), 0
	defer bar.finish()
	defer allowGarbage()()
	total := searched.total
	if searched.one != nil {
		total = -1
	}
	s.bounds.Progress = func(round, states int) {
		bar.show(graphs, total, func() string {
			return fmt.Sprintf("graph %s, round %s: %s states", count(graphs+1), count(round), count(states))
		})
	}
	if searched.one == nil {
		searched.many.Progress = func(done int) {
			graphs = done
			bar.show(done, total, func() string { return count(done) + " graphs" })
		}
		return stress.ExploreAll(ctx, searched.many, s.protocol, options)
	}
	if !s.exhaustive && (s.worst == "" || options.Runs > 0) {
		total = s.runs
	}
	options.Parts = searched.parts
	options.Progress = func(valid int) { bar.show(valid, total, func() string { return count(valid) + " valid runs" }) }
	return stress.Explore(ctx, searched.one, s.protocol, options)
}
