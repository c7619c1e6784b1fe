package command

import (
	"runtime"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/stress"
	"github.com/netdecomp/netdecomp/node"
)

// commands is a set of the commands that make runs.
type commands int

const (
	inRun commands = 1 << iota
	inSweep
	inStress
	inReplay
	inWorker
	inVerify
)

// runFlags holds the flags that the commands which make runs have in common.
type runFlags struct {
	loader

	options actor.Options
	inputs  supplier
	taken   []sharedFlag
}

// sharedFlag is all that is known of a flag, or of a few that go together.
type sharedFlag struct {
	in    commands
	group string // its heading in the help
	add   func(*pflag.FlagSet)
	check func(*pflag.Flag, []node.Protocol) error    // if it was typed; may be nil
	again func(*pflag.Flag, *stress.Failure) []string // its values in the command that stress prints; may be nil

	flags *pflag.FlagSet // what add defined
}

// table declares the shared flags. The model's flags and those for faults are parameters: see addParams.
func (r *runFlags) table(command commands) []sharedFlag {
	const all = inRun | inSweep | inStress
	return []sharedFlag{
		{in: all, group: fileFlags, add: r.inputs.addFlags, again: asTyped},
		{in: all, group: fileFlags, add: r.addWeightFlag, again: asTyped, check: checkWeight},
		{in: all | inVerify, group: fileFlags, add: r.addFlags, again: asTyped},
		{in: all | inVerify, group: fileFlags, add: r.addTimeFlags, again: asTyped, check: r.checkTime},
		{in: inRun | inReplay, group: runtimeFlags, add: func(flags *pflag.FlagSet) {
			flags.StringVar((*string)(&r.options.Scheduler), "scheduler", string(actor.Auto),
				"auto|goroutine|pool: a goroutine a vertex, or one a core; auto is pool above 20,000 vertices")
		}},
		{in: inRun | inStress | inReplay | inWorker, group: runtimeFlags, check: r.limitCores, add: func(flags *pflag.FlagSet) {
			flags.IntVar(&r.options.Cores, "cores", 0, "cores to use (default all)")
		}},
		{in: all, group: runtimeFlags, check: positive, again: limitReached, add: func(flags *pflag.FlagSet) {
			flags.IntVar(&r.options.MaxRounds, "max-rounds", 0, map[commands]string{
				inRun:    "fail if the run needs more rounds (default no limit, or with faults a generous one)",
				inSweep:  "give up a run that needs more rounds (default no limit, or with faults a generous one)",
				inStress: "a run that needs more rounds does not end (default at least 100 times the run without faults)",
			}[command])
		}},
	}
}

// addShared gives a command its flags from the table.
func (r *runFlags) addShared(flags *pflag.FlagSet, command commands) {
	for _, shared := range r.table(command) {
		if shared.in&command != 0 {
			shared.flags = addGroup(flags, shared.group, shared.add)
			r.taken = append(r.taken, shared)
		}
	}
}

// checkShared returns the first error in the shared flags that were typed.
func (r *runFlags) checkShared(protocols ...node.Protocol) (err error) {
	for _, shared := range r.taken {
		shared.flags.VisitAll(func(flag *pflag.Flag) {
			if err == nil && flag.Changed && shared.check != nil {
				err = shared.check(flag, protocols)
			}
		})
	}
	return err
}

// positive refuses a typed 0 too, which the options would take for the default.
func positive(flag *pflag.Flag, _ []node.Protocol) error {
	if value, _ := strconv.Atoi(flag.Value.String()); value < 1 {
		return node.Inputf("--%s must be at least 1, not %d", flag.Name, value)
	}
	return nil
}

func (r *runFlags) limitCores(flag *pflag.Flag, _ []node.Protocol) error {
	runtime.GOMAXPROCS(min(r.options.Cores, runtime.NumCPU())) // less than 1 changes nothing
	return positive(flag, nil)
}

func checkWeight(flag *pflag.Flag, protocols []node.Protocol) error {
	if flag.Value.String() == "" || slices.ContainsFunc(protocols, func(p node.Protocol) bool { return p.Weights }) {
		return nil
	}
	return node.Inputf("--weight %s has no use: %s uses no weights", flag.Value, protocols[0].Name)
}

func asTyped(flag *pflag.Flag, _ *stress.Failure) []string {
	if !flag.Changed {
		return nil
	}
	if list, repeated := flag.Value.(pflag.SliceValue); repeated {
		return list.GetSlice()
	}
	return []string{flag.Value.String()}
}

func limitReached(_ *pflag.Flag, f *stress.Failure) []string {
	if f.MaxRounds <= 0 {
		return nil
	}
	return []string{strconv.Itoa(f.MaxRounds)}
}
