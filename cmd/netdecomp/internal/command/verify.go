package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/audit"
	"github.com/netdecomp/netdecomp/node"
)

// The values of --repeat.
const (
	repeatAuto   = "auto"
	repeatAlways = "always"
	repeatNever  = "never"
)

// Under --repeat auto, a run is repeated if its file says that it was short, and given up if it is not.
const (
	shortRun       = 10 // seconds, times cores
	repeatPatience = time.Minute
)

// verifier is the verify command.
type verifier struct {
	*app
	runFlags

	repeat string
}

func (a *app) verifyCommand() *cobra.Command {
	v := &verifier{app: a}
	cmd := &cobra.Command{
		Use:   "verify GRAPH RESULT.json",
		Short: "Check a saved result again",
		Long: `Check a saved result's outputs against the definitions, and all else that it states against its
outputs, its faults and a repetition of its run. What cannot be checked is listed as not confirmed.

` + graphHelp,
		Example: indent("netdecomp verify network.txt result.json"),
		Args:    operands("GRAPH", "RESULT.json"),
		RunE:    func(cmd *cobra.Command, args []string) error { return v.verify(cmd.Context(), args[0], args[1]) },
	}
	cmd.Flags().StringVar(&v.repeat, "repeat", repeatAuto,
		"auto|always|never: make the run again, to confirm its cost, tallies and crashes; auto does if it was short")
	v.addWeightFlag(cmd.Flags())
	v.addShared(cmd.Flags(), inVerify)
	return cmd
}

func (v *verifier) verify(ctx context.Context, source, path string) error {
	if v.repeat != repeatAuto && v.repeat != repeatAlways && v.repeat != repeatNever {
		return node.Inputf("--repeat must be one of auto, always, never, not %q", v.repeat)
	}
	if err := v.checkShared(); err != nil {
		return err
	}
	found, err := v.begin(source, path)
	if err != nil {
		return err
	}
	unrepeated := v.repeatRun(ctx, found)
	if err := context.Cause(ctx); err != nil {
		return err
	}
	result := found.Result
	if refuted := found.Refuted(); len(refuted) > 0 {
		result.Require("false statements", float64(len(refuted)), 0, misstated(refuted[0]))
	}
	if unrepeated != nil && v.repeat == repeatAlways {
		result.Require("failed repetitions", 1, 0, unrepeated.Error())
	}
	var b strings.Builder
	writeFaults(&b, result, result.Faults())
	writeReport(&b, &result.Report, result.Faults(), nil)
	writeAudit(&b, found, unrepeated)
	_, err = fmt.Fprint(os.Stdout, b.String())
	return cmp.Or(verdictOn(result), err)
}

// begin opens a result with its graph, and checks what needs no repetition.
func (v *verifier) begin(source, path string) (*audit.Audit, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	file, err := audit.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	protocol, err := v.protocol(file.Protocol())
	if err != nil {
		return nil, err
	}
	if v.loader.options.Weight != "" && !file.Weighted() {
		return nil, node.Inputf("--weight %s has no use: %s was made without weights", v.loader.options.Weight, path)
	}
	v.loader.options.Directed, v.loader.options.Weighted = file.Directed(), file.Weighted()
	g, err := v.load(source)
	if err != nil {
		return nil, err
	}
	result, err := file.Result(g.Graph, protocol)
	if errors.Is(err, actor.ErrOtherGraph) && file.Weighted() {
		return nil, fmt.Errorf("%s: %w (the digest covers the weights: give the same --weight as the run had)", path, err)
	}
	if errors.Is(err, actor.ErrOtherGraph) && protocol.Medium != node.Edges && v.timing() == "" && !isSpec(source) {
		return nil, fmt.Errorf("%s: %w (if the run had --time, give the same here)", path, err)
	}
	if err == nil {
		err = g.matchContacts(result.Params)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return file.Begin(result, protocol)
}

// repeatRun returns why no repetition bears witness, or nil if one does.
func (v *verifier) repeatRun(ctx context.Context, found *audit.Audit) error {
	machine := found.Result.Machine
	seconds := machine.SetupSeconds + machine.RunSeconds + machine.VerifySeconds
	switch {
	case v.repeat == repeatNever:
		return errors.New("--repeat never was given")
	case v.repeat == repeatAuto && seconds*float64(max(1, machine.Cores)) > shortRun:
		return fmt.Errorf("it took %.1f s on %d cores (--repeat always repeats it)", seconds, machine.Cores)
	case v.repeat == repeatAuto:
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, repeatPatience, errors.New("given up after a minute (--repeat always waits)"))
		defer cancel()
	}
	bar := newProgress()
	defer bar.finish()
	return found.Repeat(ctx, actor.Options{Scheduler: actor.Pool, Logger: &v.log, Progress: bar.ofRun()})
}
