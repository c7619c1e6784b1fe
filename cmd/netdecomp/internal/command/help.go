package command

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// The headings in the help of a protocol's command. They follow the protocol's own flags.
const (
	modelFlags   = "Flags of the model"
	faultFlags   = "Flags for faults"
	fileFlags    = "Flags for files"
	runtimeFlags = "Flags of the runtime"
)

// groupKey is the annotation that holds a flag's heading.
const groupKey = "group"

// addGroup defines flags under a heading, and returns them. It adds those whose names a protocol has not taken.
func addGroup(flags *pflag.FlagSet, heading string, define func(*pflag.FlagSet)) *pflag.FlagSet {
	group := &pflag.FlagSet{}
	define(group)
	group.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{groupKey: {heading}} })
	flags.AddFlagSet(group)
	return group
}

// groupedUsage returns the usage function of a protocol's command, which lists its flags under headings.
func groupedUsage(protocol node.Protocol) func(*cobra.Command) error {
	return func(cmd *cobra.Command) error {
		text := "Usage:\n  " + cmd.UseLine() + "\n"
		if cmd.HasExample() {
			text += "\nExamples:\n" + cmd.Example + "\n"
		}
		for _, heading := range []string{"Flags of " + protocol.Name, modelFlags, faultFlags, fileFlags, runtimeFlags} {
			var group pflag.FlagSet
			cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
				if headingOf(flag, protocol) == heading {
					group.AddFlag(flag)
				}
			})
			if group.HasAvailableFlags() {
				text += "\n" + heading + ":\n" + group.FlagUsages()
			}
		}
		_, err := fmt.Fprint(cmd.OutOrStderr(), text+"\nGlobal Flags:\n"+cmd.InheritedFlags().FlagUsages())
		return err
	}
}

func headingOf(flag *pflag.Flag, protocol node.Protocol) string {
	_, isParam := flag.Value.(paramFlag)
	switch {
	case flag.Name == "profile" || hasParam(protocol, flag.Name):
		return "Flags of " + protocol.Name
	case slices.Contains(faults.FlagNames(), flag.Name):
		return faultFlags
	case isParam:
		return modelFlags
	case flag.Annotations[groupKey] != nil:
		return flag.Annotations[groupKey][0]
	}
	return runtimeFlags
}
