package command

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/sweep"
	"github.com/netdecomp/netdecomp/node"
)

// sweeper is the sweep command.
type sweeper struct {
	*app
	runFlags

	settings          []string
	profile           string
	seeds, jobs       int
	table             string
	plot, title, x, y string
	series            string
}

func (a *app) sweepCommand() *cobra.Command {
	s := &sweeper{app: a}
	cmd := &cobra.Command{
		Use: "sweep PROTOCOL[,PROTOCOL...] GRAPH...", Short: "Run protocols over graphs, parameters and seeds, into a table and a plot",
		Long: `Run every protocol on every graph with every combination of the values that are set, and write a CSV
row for each run. Run the same command again to resume, or a wider one to add rows.

In a generator spec, {n} and {5n} stand for the value of --set n and five times it.
With --set method, each method gets only the values that it has a use for.`,
		Example: indent(`netdecomp sweep decompose gen:grid,rows=50,cols=50 --set k=2,3,4 --seeds 5 -o k.csv --plot k.svg --y labels
netdecomp sweep luby,mis 'gen:gnm,n={n},m={5n}' --set n=1000,10000,100000 -o mis.csv --plot mis.svg
netdecomp sweep color gen:gnm,n=500,m=2500 --set method=clusters,classic,search --set rounds=10,100,1000 --x rounds --y colors --plot c.svg
netdecomp sweep flood gen:grid,rows=6,cols=6 --set loss=0,0.1,0.2,0.3 --seeds 100 --y valid --plot loss.svg
netdecomp sweep luby gen:gnm,n=500,m=2500 --seeds 20 --series active --plot active.svg`),
		Args: func(cmd *cobra.Command, args []string) error {
			return operands("PROTOCOL", "GRAPH")(cmd, args[:min(2, len(args))])
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("seeds") && slices.ContainsFunc(s.settings, setsSeed) {
				return node.Inputf("--seeds and --set seed do not go together")
			}
			if s.series != "" && (cmd.Flags().Changed("x") || cmd.Flags().Changed("y")) {
				return node.Inputf("--series is plotted against the round, and does not go with --x or --y")
			}
			return s.run(cmd.Context(), args[0], args[1:])
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringArrayVar(&s.settings, "set", nil, "`NAME=A,B,C`: values of a protocol's or a generator's parameter; may be repeated")
	flags.StringVar(&s.profile, "profile", "", "short for --set profile=...")
	flags.IntVar(&s.seeds, "seeds", 1, "run seeds 1 to `N`")
	flags.StringVarP(&s.table, "output", "o", "", "the CSV `file`, whose rows are kept and not run again (default stdout)")
	flags.StringVar(&s.plot, "plot", "", "draw --y against --x in this `file`: .svg, .png or .pdf")
	flags.StringVar(&s.x, "x", "", "`column` along the plot (default the first that --set varies, or n)")
	flags.StringVar(&s.y, "y", "rounds", "`column` up the plot; valid gives the share of valid runs")
	flags.StringVar(&s.series, "series", "", "plot the series of this `name`, or messages, bits or active, against the round; rows that are there are run again for it")
	flags.StringVar(&s.title, "title", "", "`text` above the plot")
	flags.IntVar(&s.jobs, "jobs", runtime.GOMAXPROCS(0), "most runs at once; fewer if memory is short")
	s.addShared(flags, inSweep)
	return cmd
}

func setsSeed(setting string) bool { return strings.HasPrefix(setting, "seed=") }

// named returns the protocols whose names stand between commas.
func (a *app) named(names string) (protocols []node.Protocol, err error) {
	for name := range strings.SplitSeq(names, ",") {
		protocol, err := a.protocol(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		protocols = append(protocols, protocol)
	}
	return protocols, nil
}

func (s *sweeper) plan(protocols []node.Protocol, sources []string) (*sweep.Plan, error) {
	texts := slices.Clone(s.settings)
	if s.profile != "" {
		texts = append(texts, "profile="+s.profile)
	}
	var settings []sweep.Setting
	for _, text := range texts {
		setting, err := sweep.ParseSetting(text)
		if err != nil {
			return nil, err
		}
		settings = append(settings, setting)
	}
	if !slices.ContainsFunc(texts, setsSeed) {
		seeds := sweep.Setting{Name: "seed"}
		for seed := range s.seeds {
			seeds.Values = append(seeds.Values, strconv.Itoa(seed+1))
		}
		settings = append(settings, seeds)
	}
	plan, err := sweep.NewPlan(protocols, sources, settings)
	if err == nil {
		err = s.readTables(plan, sources)
	}
	for i := 0; err == nil && i < len(plan.Runs); i++ {
		err = precheck(plan.Runs[i].Protocol, plan.Runs[i].Args)
	}
	return plan, err
}

// readTables gives each run the texts of its scenario and its contacts, and reads each file once.
func (s *sweeper) readTables(plan *sweep.Plan, sources []string) error {
	texts, read := map[[2]string]string{}, append([]string{s.inputs.path}, sources...)
	for _, run := range plan.Runs {
		for _, file := range [][2]string{{scenarioParam, run.Scenario()}, {contactsParam, run.Contacts()}} {
			param, path := file[0], file[1]
			if path == "" {
				continue
			}
			if _, known := texts[file]; !known {
				text, err := tableText(param, path, s.loader.options.Encoding, read)
				if err := cmp.Or(err, s.checkTargets(path)); err != nil {
					return err
				}
				texts[file], read = text, append(read, path)
			}
			setTable(run.Args, param, texts[file])
		}
	}
	return nil
}

// check finds, before the first run, what would spoil the sweep later.
func (s *sweeper) check(sources []string) error {
	switch {
	case s.seeds < 1 || s.seeds > 1_000_000:
		return node.Inputf("--seeds must be between 1 and 1000000, not %d", s.seeds)
	case s.jobs < 1 || s.jobs > 4096:
		return node.Inputf("--jobs must be between 1 and 4096, not %d", s.jobs)
	case s.table != "" && extension(s.table) != ".csv":
		return node.Inputf("-o %s: the extension must be .csv", s.table)
	case s.series != "" && s.plot == "":
		return node.Inputf("--series %s names what a sweep plots: use it with --plot FILE", s.series)
	}
	if err := checkPlot(s.plot); err != nil {
		return err
	}
	for _, source := range sources {
		if _, err := os.Stat(source); err != nil && source != "-" && !isSpec(source) {
			return unreadable(source, err)
		}
	}
	return s.checkTargets(append([]string{s.inputs.path}, sources...)...)
}

func (s *sweeper) checkTargets(inputs ...string) error {
	return cmp.Or(checkTarget(s.table, inputs...), checkTarget(s.plot, inputs...))
}

func (s *sweeper) run(ctx context.Context, names string, sources []string) error {
	if err := s.check(sources); err != nil {
		return err
	}
	protocols, err := s.named(names)
	if err != nil {
		return err
	}
	plan, errPlan := s.plan(protocols, sources)
	table, errTable := sweep.OpenTable(s.table)
	if err := cmp.Or(errPlan, errTable, s.checkShared(protocols...), s.inputs.open(protocols, sources)); err != nil {
		return err
	}
	graphs := sweepLoader{loader: s.loader, inputs: &s.inputs, protocols: protocols, piped: map[string][]byte{}}
	bar, last := newProgress(), ""
	outcome, err := plan.Execute(ctx, table, sweep.Options{
		Jobs:      s.jobs,
		MaxRounds: s.options.MaxRounds,
		Columns:   []string{s.x, s.y},
		Series:    s.series,
		Load:      graphs.load,
		Timing:    s.timing(),
		Progress: func(done int) {
			bar.show(done, len(plan.Runs), func() string { return fmt.Sprintf("%d of %d runs", done, len(plan.Runs)) })
		},
		Failure: func(err error) {
			if err.Error() != last { // a graph that cannot be read fails all its runs
				fmt.Fprintln(os.Stderr, "netdecomp:", err)
			}
			last = err.Error()
		},
	})
	bar.finish()
	if s.table == "" && outcome.Made > 0 {
		err = cmp.Or(err, table.Write(os.Stdout))
	} else if err == nil && outcome.Made+outcome.Resumed > 0 {
		_, err = fmt.Fprintf(os.Stdout, "%s: %d runs made, and %d were there already\n", s.table, outcome.Made, outcome.Resumed)
	}
	if err == nil && s.plot != "" && outcome.Made+outcome.Resumed > 0 {
		err = s.draw(plan, outcome)
	}
	return cmp.Or(err, outcome.Err())
}

func (s *sweeper) draw(plan *sweep.Plan, outcome *sweep.Outcome) error {
	if s.series != "" {
		timeline := plan.Timeline(outcome, s.series)
		timeline.Title = s.title
		return writePlot(s.plot, timeline.Write)
	}
	c, err := plan.Chart(outcome, s.x, s.y)
	if err != nil {
		return err
	}
	c.Title = s.title
	return writePlot(s.plot, c.Write)
}
