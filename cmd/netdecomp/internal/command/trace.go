package command

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
)

func (a *app) traceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "trace", Short: "Question a trace that run --trace recorded",
		Example: indent(`netdecomp run decompose gen:grid,rows=20,cols=20 --trace run.trace
netdecomp trace summary run.trace
netdecomp trace why run.trace --vertex 42`),
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return node.Inputf("trace needs one of summary, show, why, diff, replay, export")
		},
	}
	var top int
	var notes bool
	summary := queryCommand("summary", "Cost by stage, kind and round, and the busiest edges and vertices", "--top 20",
		func(t *trace.Trace, query trace.Query) error {
			if top < 1 {
				return node.Inputf("--top must be at least 1, not %d", top)
			}
			return t.Summary(os.Stdout, query, top)
		})
	summary.Flags().IntVar(&top, "top", 5, "how many rounds, edges and vertices to list")
	show := queryCommand("show", "Print messages and notes as readable lines", "--round 3-5 --vertex 42",
		func(t *trace.Trace, query trace.Query) error { return t.Show(os.Stdout, query) })
	export := queryCommand("export", "Print one JSON line a message", "| jq -c 'select(.bits > 64)'",
		func(t *trace.Trace, query trace.Query) error { return t.Export(os.Stdout, query, notes) })
	export.Flags().BoolVar(&notes, "notes", false, `print notes too, with null for "to"`)
	cmd.AddCommand(summary, show, whyCommand(), diffCommand(), a.replayCommand(), export)
	return cmd
}

// withTrace opens a trace for the length of a call, and says on stderr what it lacks.
func withTrace(path string, use func(*trace.Trace) error) error {
	t, err := trace.Open(path)
	if err != nil {
		return err
	}
	for _, caveat := range t.Caveats() {
		fmt.Fprintf(os.Stderr, "netdecomp: %s: %s\n", path, caveat)
	}
	return cmp.Or(use(t), t.Close())
}

func queryCommand(name, short, example string, answer func(*trace.Trace, trace.Query) error) *cobra.Command {
	var query trace.Query
	cmd := &cobra.Command{
		Use: name + " TRACE", Short: short, Args: operands("TRACE"), Example: indent("netdecomp trace " + name + " run.trace " + example),
		RunE: func(_ *cobra.Command, args []string) error {
			return withTrace(args[0], func(t *trace.Trace) error {
				query.Vertices = splitNames(query.Vertices, t.Graph.Index)
				return answer(t, query)
			})
		},
	}
	addFilterFlags(cmd.Flags(), &query.TraceFilter, "round", "stage", "vertex")
	cmd.Flags().StringSliceVar(&query.Kinds, "kind", nil, "only these kinds: `names`, or parts of them between colons")
	return cmd
}

func whyCommand() *cobra.Command {
	var vertex string
	var depth int
	var asJSON bool
	cmd := &cobra.Command{
		Use: "why TRACE --vertex V", Short: "Follow a vertex's outputs back through the messages behind them", Args: operands("TRACE"),
		Example: indent("netdecomp trace why run.trace --vertex 42"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("vertex") {
				return node.Inputf("--vertex is missing")
			}
			if depth < 1 {
				return node.Inputf("--depth must be at least 1, not %d", depth)
			}
			return withTrace(args[0], func(t *trace.Trace) error {
				if asJSON {
					return t.WhyJSON(os.Stdout, vertex, depth)
				}
				return t.Why(os.Stdout, vertex, depth)
			})
		},
	}
	cmd.Flags().StringVar(&vertex, "vertex", "", "the vertex's `name`")
	cmd.Flags().IntVar(&depth, "depth", 10, "how many messages to follow back for each output")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the chains as JSON")
	return cmd
}

func diffCommand() *cobra.Command {
	return &cobra.Command{
		Use: "diff A B", Short: "Find the first round and message where two runs part; exits 1 if they do", Args: operands("A", "B"),
		Example: indent("netdecomp trace diff before.trace after.trace"),
		RunE: func(_ *cobra.Command, args []string) error {
			return withTrace(args[0], func(a *trace.Trace) error {
				return withTrace(args[1], func(b *trace.Trace) error {
					difference, err := trace.Diff(a, b)
					return conclude(difference, err, "The traces agree in every event.", "the traces differ")
				})
			})
		},
	}
}

func (a *app) replayCommand() *cobra.Command {
	var r runFlags
	cmd := &cobra.Command{
		Use: "replay TRACE", Short: "Run a trace's protocol again and confirm each event", Args: operands("TRACE"),
		Example: indent("netdecomp trace replay run.trace --scheduler pool"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withTrace(args[0], func(t *trace.Trace) error {
				protocol, err := a.protocol(t.Protocol)
				if err := cmp.Or(err, r.checkShared()); err != nil {
					return err
				}
				bar := newProgress()
				r.options.Logger, r.options.Progress = &a.log, bar.ofRun()
				difference, err := t.Replay(cmd.Context(), protocol, r.options)
				bar.finish()
				return conclude(difference, err, fmt.Sprintf("The replay confirms every event of %d rounds.", t.Rounds), "the trace (A) and its replay (B) differ")
			})
		},
	}
	r.addShared(cmd.Flags(), inReplay)
	return cmd
}

// conclude prints the outcome of a comparison, and makes a difference an error.
func conclude(difference string, err error, agreed, differed string) error {
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintln(os.Stdout, cmp.Or(difference, agreed)); err != nil || difference == "" {
		return err
	}
	return errors.New(differed)
}
