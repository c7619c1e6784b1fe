package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// flagGroup is a heading in a command's help.
type flagGroup struct {
	title string
	names []string
}

// flagGroups follow the protocol's own flags. The last takes all that are in no other.
var flagGroups = []flagGroup{
	{"Flags of the model", []string{"seed", "model", "bandwidth", "ids", "ports", "anonymous"}},
	{"Flags for faults", faults.FlagNames()},
	{"Flags for files", []string{"output", "trace", "trace-rounds", "trace-stages", "trace-vertices", "inputs", "input", "weight",
		"format", "header", "columns", "member", "encoding"}},
	{"Flags of the runtime", nil},
}

// groupFlags makes the help of a protocol's command list its flags under headings.
func groupFlags(cmd *cobra.Command, protocol node.Protocol) {
	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		own := flagGroup{title: "Flags of " + protocol.Name, names: []string{"profile"}}
		for _, param := range protocol.Params {
			own.names = append(own.names, param.Name)
		}
		text := "Usage:\n  " + cmd.UseLine() + "\n"
		if cmd.HasExample() {
			text += "\nExamples:\n" + cmd.Example + "\n"
		}
		text += groupedUsages(cmd.LocalFlags(), slices.Concat([]flagGroup{own}, flagGroups))
		text += "\nGlobal Flags:\n" + cmd.InheritedFlags().FlagUsages()
		_, err := fmt.Fprint(cmd.OutOrStderr(), text)
		return err
	})
}

// groupedUsages lists each flag under the first group that names it.
func groupedUsages(flags *pflag.FlagSet, groups []flagGroup) string {
	sets := make([]pflag.FlagSet, len(groups))
	flags.VisitAll(func(flag *pflag.Flag) {
		at := slices.IndexFunc(groups, func(g flagGroup) bool { return slices.Contains(g.names, flag.Name) })
		if at < 0 {
			at = len(groups) - 1
		}
		sets[at].AddFlag(flag)
	})
	var b strings.Builder
	for i, group := range groups {
		if sets[i].HasAvailableFlags() {
			fmt.Fprintf(&b, "\n%s:\n%s", group.title, sets[i].FlagUsages())
		}
	}
	return b.String()
}
