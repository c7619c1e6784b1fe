package command

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

func (a *app) runCommand() *cobra.Command {
	run := &cobra.Command{
		Use:                "run PROTOCOL GRAPH",
		Short:              "Run a protocol, verify its result and print a summary",
		Long:               "Run a protocol, verify its result and print a summary.\n\n" + graphHelp,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // the unknown protocol is the error
		RunE:               a.refuseProtocol,
	}
	for _, protocol := range a.protocols {
		r := &runner{app: a, protocol: protocol}
		cmd := &cobra.Command{
			Use: protocol.Name + " GRAPH", Short: protocol.Summary, Example: indent(protocol.Example),
			Long: cmp.Or(protocol.Doc, protocol.Summary) + "\n\n" + graphHelp,
			Args: operands("GRAPH"),
			RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd.Context(), cmd.Flags(), args[0]) },
		}
		cmd.Flags().SortFlags = false
		r.options.Args = addParams(cmd, protocol)
		general := pflag.NewFlagSet(protocol.Name, pflag.ContinueOnError)
		general.SortFlags = false
		r.addFlags(general)
		cmd.Flags().AddFlagSet(general) // it leaves out those whose names the protocol has taken
		groupFlags(cmd, protocol)
		run.AddCommand(cmd)
	}
	return run
}

// refuseProtocol runs in place of a protocol's subcommand when the arguments name none.
func (a *app) refuseProtocol(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return node.Inputf("PROTOCOL is missing: \"netdecomp list\" shows them")
	}
	_, err := a.protocol(args[0])
	return err
}

// runner is the run command of one protocol.
type runner struct {
	*app
	loader

	protocol node.Protocol
	options  actor.Options
	inputs   supplier
	scenario scenarioFile
	outputs  []string
	trace    recording
	spread   spreading
}

func (r *runner) addFlags(flags *pflag.FlagSet) {
	flags.StringArrayVarP(&r.outputs, "output", "o", nil, "write the result to this `file`, by its extension: "+outputExtensions()+"; may be repeated")
	r.trace.addFlags(flags, &r.options.TraceFilter)
	addRuntimeFlags(flags, &r.options)
	flags.IntVar(&r.options.MaxRounds, "max-rounds", 0, "fail if the run needs more rounds (default no limit, or with faults a generous one)")
	r.inputs.addFlags(flags)
	addWeightFlag(flags, &r.loader.options.Weight)
	r.loader.addFlags(flags)
	r.spread.addFlags(flags)
}

func addRuntimeFlags(flags *pflag.FlagSet, options *actor.Options) {
	flags.StringVar((*string)(&options.Scheduler), "scheduler", string(actor.Auto), "auto|goroutine|pool: a goroutine a vertex, or one a core; auto is pool above 250,000 vertices")
	flags.IntVar(&options.Cores, "cores", 0, "cores to use (default all)")
}

// applyRuntimeFlags refuses a typed 0, which the options would take for the default.
func applyRuntimeFlags(flags *pflag.FlagSet) error {
	for _, name := range []string{"cores", "max-rounds"} {
		if value, _ := flags.GetInt(name); flags.Changed(name) && value < 1 {
			return node.Inputf("--%s must be at least 1, not %d", name, value)
		}
	}
	if cores, _ := flags.GetInt("cores"); cores > 0 {
		runtime.GOMAXPROCS(min(cores, runtime.NumCPU()))
	}
	return nil
}

func (r *runner) run(ctx context.Context, flags *pflag.FlagSet, source string) (err error) {
	r.scenario, err = readScenario(r.protocol, r.options.Args, r.loader.options.Encoding, source, r.inputs.path)
	if err != nil {
		return err
	}
	read := []string{source, r.inputs.path, string(r.scenario)}
	if err := cmp.Or(precheck(r.protocol, r.options.Args), applyRuntimeFlags(flags), r.checkWeight(r.protocol),
		checkOutputs(r.outputs, read...), r.trace.check(flags, r.outputs, read...), r.spread.apply(flags, &r.options)); err != nil {
		return err
	}
	g, err := r.loadWithInputs(source)
	if err != nil {
		return err
	}
	if err := checkSolution(r.outputs, r.protocol, r.options.Args, g.Graph); err != nil {
		return err
	}
	if r.options.Workers != nil {
		limitGarbage(g.Order())
	}
	result, err := r.simulate(ctx, g)
	if err = cmp.Or(err, context.Cause(ctx)); err != nil {
		return r.scenario.blame(err)
	}
	for _, notice := range result.Notices {
		fmt.Fprintln(os.Stderr, "netdecomp:", notice)
	}
	if _, err := fmt.Fprint(os.Stdout, summary(result, faults.Describe(result.Params, string(r.scenario)))); err != nil {
		return err
	}
	return cmp.Or(writeOutputs(r.outputs, result), r.scenario.blame(verdictOn(result)))
}

// loadWithInputs loads what the run needs, and adds the arguments that its inputs imply.
func (r *runner) loadWithInputs(source string) (loaded, error) {
	protocols := []node.Protocol{r.protocol}
	if err := r.inputs.open(protocols, []string{source}); err != nil {
		return loaded{}, err
	}
	attributes := r.inputs.sources(r.protocol, r.options.Args)
	if r.trace.path != "" {
		attributes = append(attributes, "x", "y") // for the viewer
	}
	l := r.forRun(r.protocol, r.options.Args, attributes)
	g, err := l.loadForRun(source)
	if err != nil {
		return g, err
	}
	if err := r.inputs.read(g, l.options.Encoding, protocols); err != nil {
		return g, err
	}
	g.Graph, r.options.Args, err = r.inputs.supply(g, r.protocol, r.options.Args)
	return g, err
}

func (r *runner) simulate(ctx context.Context, g loaded) (*actor.Result, error) {
	options, bar := r.options, newProgress()
	defer bar.finish()
	options.Logger, options.Progress = &r.log, bar.ofRun()
	if r.trace.path != "" {
		options.Trace, options.TraceFilter.Vertices = &r.trace, splitNames(options.TraceFilter.Vertices, g.Index)
	}
	result, err := actor.Run(ctx, g.Graph, r.protocol, options)
	if err = cmp.Or(err, r.trace.close()); err == nil {
		result.Machine.Source, result.Machine.LoadSeconds = g.source, g.seconds
	}
	return result, err
}

// verdict returns an error for the first required check that failed.
func verdict(report *node.Report) error {
	for _, check := range report.Checks {
		if check.Required && !check.OK {
			text := fmt.Sprintf("the result is not valid: %s: %s, over the bound %s", check.Name, number(check.Measured), number(check.Bound))
			if check.Detail != "" {
				return fmt.Errorf("%s (%s)", text, check.Detail)
			}
			return fmt.Errorf("%s", text)
		}
	}
	return nil
}
