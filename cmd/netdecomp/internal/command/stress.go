package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/node"
)

const stressHelp = `Run a protocol with many seeds, orders of IDs and ports, and the faults that you give. If a run is invalid,
fails in a handler or does not end, shrink its faults to a least scenario, print the command that shows it,
and exit with 1. --seed is that of the first run. --ids and --ports vary unless you give them.`

const stressExample = `netdecomp stress floodset gen:clique,n=4 --f 1 --crashes 2 --runs 20000 -o scenario.csv
netdecomp stress bfs gen:grid,rows=3,cols=3 --delay 1..5 --reorder`

func (a *app) stressCommand() *cobra.Command {
	parent := &cobra.Command{
		Use: "stress PROTOCOL GRAPH", Short: "Search for a run that breaks a protocol, and shrink its faults",
		Long: stressHelp + "\n\n" + graphHelp, Example: indent(stressExample),
	}
	return a.forEachProtocol(parent, func(cmd *cobra.Command, r *runner) {
		s := &stresser{runner: r}
		cmd.RunE = func(cmd *cobra.Command, args []string) error { return s.search(cmd.Context(), args[0]) }
		addGroup(cmd.Flags(), runtimeFlags, func(flags *pflag.FlagSet) {
			flags.IntVar(&s.runs, "runs", stress.DefaultRuns, "how many runs to try")
		})
		addGroup(cmd.Flags(), fileFlags, func(flags *pflag.FlagSet) {
			flags.StringVarP(&s.output, "output", "o", "", "write the scenario of a failure to this `file`")
		})
		s.addShared(cmd.Flags(), inStress)
	})
}

// stresser is the stress command of one protocol. It loads a graph as run does.
type stresser struct {
	*runner

	runs   int
	output string
}

func (s *stresser) search(ctx context.Context, source string) error {
	defer allowGarbage()()
	read, err := s.prepare(source)
	switch {
	case err != nil:
		return err
	case s.runs < 1:
		return node.Inputf("--runs must be at least 1, not %d", s.runs)
	case s.output == "-":
		return node.Inputf("-o needs a file: without it the scenario is printed")
	}
	if err := checkTarget(s.output, read...); err != nil {
		return err
	}
	g, err := s.loadWithInputs(source)
	if err != nil {
		return err
	}
	bar, began := newProgress(), time.Now()
	options := stress.Options{Args: s.options.Args, Runs: s.runs, Cores: s.options.Cores, MaxRounds: s.options.MaxRounds}
	options.Progress = func(valid int) {
		bar.show(valid, s.runs, func() string { return count(valid) + " valid runs" })
	}
	found, err := stress.Explore(ctx, g.Graph, s.protocol, options)
	bar.finish()
	if err != nil {
		return s.scenario.blame(err)
	}
	if found.Failure != nil {
		return s.report(found.Failure, source)
	}
	for _, name := range found.Unreached {
		fmt.Fprintf(os.Stderr, "netdecomp: warning: %q should hold sometimes, and no run got that far\n", name)
	}
	_, err = fmt.Fprintf(os.Stdout, "Every run was valid: %s of %s in %.2f s.\n", count(s.runs), s.protocol.Name, time.Since(began).Seconds())
	return err
}

// shownRows is the most rows of a scenario that are printed if it also goes to a file.
const shownRows = 20

// report writes the scenario, says what was found, and returns the command's error.
func (s *stresser) report(f *stress.Failure, source string) error {
	var text strings.Builder
	fmt.Fprintf(&text, "Run %s of %s failed. ", count(f.Run), count(s.runs))
	path := cmp.Or(s.output, "scenario.csv")
	switch {
	case f.Scenario == "":
		path = string(s.scenario)
		text.WriteString("No scenario was found that reproduces it, so none is written: its flags and seed do.\n")
	case f.Rows == 0 && s.hasDelay(f):
		text.WriteString("It needs no fault but the least delay.\n")
	case f.Rows == 0:
		text.WriteString("It needs no fault.\n")
	case f.Least:
		fmt.Fprintf(&text, "Its faults shrink from %s to %s, and none can be left out.\n", count(f.Found), count(f.Rows))
	default:
		fmt.Fprintf(&text, "Its faults shrink from %s to %s, where shrinking reached its limit.\n", count(f.Found), count(f.Rows))
	}
	if f.Rows > 0 && (f.Rows <= shownRows || s.output == "") {
		fmt.Fprintf(&text, "\n%s\n", indent(strings.TrimSpace(f.Commented)))
	}
	var unwritten error
	if f.Scenario != "" && s.output != "" {
		unwritten = wholefile.Write(s.output, func(w io.Writer) error {
			_, err := io.WriteString(w, f.Commented)
			return err
		})
	}
	if f.Rows > 0 && (s.output == "" || unwritten != nil) {
		fmt.Fprintf(&text, "\nWith that table in %s (-o writes it), this shows the failure:\n", path)
	} else {
		text.WriteString("\nThis shows the failure:\n")
	}
	fmt.Fprintf(&text, "  %s\n", s.commandFor(f, source, path))
	_, err := io.WriteString(os.Stdout, text.String())
	return cmp.Or(unwritten, err, scenarioFile(path).blame(f.Err))
}

func (s *stresser) hasDelay(f *stress.Failure) bool {
	return f.Args["delay"] != "" && !hasParam(s.protocol, "delay")
}
