package command

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
)

func (a *app) runCommand() *cobra.Command {
	const short = "Run a protocol, verify its result and print a summary"
	parent := &cobra.Command{Use: "run PROTOCOL GRAPH", Short: short, Long: short + ".\n\n" + graphHelp}
	return a.forEachProtocol(parent, func(cmd *cobra.Command, r *runner) {
		cmd.Long, cmd.Example = cmp.Or(r.protocol.Doc, r.protocol.Summary)+"\n\n"+mediumHelp(r.protocol.Medium)+graphHelp, indent(r.protocol.Example)
		cmd.RunE = func(cmd *cobra.Command, args []string) error { return r.run(cmd.Context(), cmd.Flags(), args[0]) }
		addGroup(cmd.Flags(), fileFlags, func(flags *pflag.FlagSet) {
			flags.StringArrayVarP(&r.outputs, "output", "o", nil, "write the result to this `file`, by its extension: "+outputExtensions()+"; may be repeated")
			r.trace.addFlags(flags, &r.options.TraceFilter)
			r.series.addFlags(flags)
		})
		r.addShared(cmd.Flags(), inRun)
		addGroup(cmd.Flags(), runtimeFlags, r.spread.addFlags)
	})
}

// forEachProtocol gives a command a subcommand for each protocol, with its parameters as flags.
func (a *app) forEachProtocol(parent *cobra.Command, complete func(*cobra.Command, *runner)) *cobra.Command {
	parent.FParseErrWhitelist.UnknownFlags = true // the unknown protocol is the error
	parent.RunE = a.refuseProtocol
	for _, protocol := range a.protocols {
		cmd := &cobra.Command{Use: protocol.Name + " GRAPH", Short: protocol.Summary, Long: parent.Long, Args: operands("GRAPH")}
		cmd.Flags().SortFlags = false
		cmd.SetUsageFunc(groupedUsage(protocol))
		r := &runner{app: a, protocol: protocol}
		r.options.Args = addParams(cmd, protocol)
		complete(cmd, r)
		parent.AddCommand(cmd)
	}
	return parent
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
	runFlags

	protocol node.Protocol
	scenario scenarioFile
	contacts string // the path of --contacts
	outputs  []string
	trace    recording
	series   seriesFiles
	spread   spreading
}

// prepare reads the scenario and the contacts, and checks the shared flags. It returns the paths that the run reads.
func (r *runner) prepare(source string) (read []string, err error) {
	encoding := r.loader.options.Encoding
	scenario, err := readTable(r.protocol, r.options.Args, scenarioParam, encoding, source, r.inputs.path)
	if err != nil {
		return nil, err
	}
	r.scenario = scenarioFile(scenario)
	r.contacts, err = readTable(r.protocol, r.options.Args, contactsParam, encoding, source, r.inputs.path, scenario)
	if err != nil {
		return nil, err
	}
	return []string{source, r.inputs.path, scenario, r.contacts}, cmp.Or(precheck(r.protocol, r.options.Args), r.checkShared(r.protocol))
}

func (r *runner) run(ctx context.Context, flags *pflag.FlagSet, source string) error {
	read, err := r.prepare(source)
	if err := cmp.Or(err, checkOutputs(r.outputs, read...), r.trace.check(flags, r.outputs, read...), r.spread.apply(flags, &r.options)); err != nil {
		return err
	}
	if err := r.series.check(append([]string{r.trace.path}, r.outputs...), read...); err != nil {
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
	} else {
		trimGarbage(g.Order(), r.options.Scheduler)
	}
	result, err := r.simulate(ctx, g)
	if err := cmp.Or(err, context.Cause(ctx)); err != nil {
		return r.scenario.blame(r.suggestShortMessages(err))
	}
	for _, notice := range result.Notices {
		fmt.Fprintln(os.Stderr, "netdecomp:", notice)
	}
	shape, err := launch.Outline(r.protocol, result.Params, g.Order())
	if err != nil {
		return err
	}
	if _, err := fmt.Fprint(os.Stdout, summary(result, r.protocol.Medium, shape, faults.Describe(result.Params, string(r.scenario)))); err != nil {
		return err
	}
	return cmp.Or(writeOutputs(r.outputs, result), r.series.unwritten, r.scenario.blame(verdictOn(result)))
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
	if err := r.inputs.read(g, l.options, protocols); err != nil {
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
	result, err := r.series.run(ctx, g.Graph, r.protocol, options)
	err = cmp.Or(err, r.trace.close())
	if err == nil {
		result.Machine.Source, result.Machine.LoadSeconds = g.source, g.seconds
	}
	return result, err
}

// verdictOn returns an error for the first required check that failed, which names the run's faults if it had any.
func verdictOn(r *actor.Result) error {
	at := slices.IndexFunc(r.Checks, func(check node.Check) bool { return check.Required && !check.OK })
	if at < 0 {
		return nil
	}
	check := r.Checks[at]
	err := fmt.Errorf("the result is not valid: %s: %s, over the bound %s", check.Name, number(check.Measured), number(check.Bound))
	if check.Detail != "" {
		err = fmt.Errorf("%w (%s)", err, check.Detail)
	}
	if r.Faults() == "" {
		return err
	}
	return &faults.Blame{Err: err, Params: r.Params}
}
