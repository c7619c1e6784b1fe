package command

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node"
)

// misuse words an error in a command line's form. It names the first mistake, since a mistyped
// command or protocol makes the flags after it unknown too, and suggests what was meant.
func (a *app) misuse(cmd *cobra.Command, err error) error {
	text := strings.TrimSpace(err.Error())
	words := cmd.Flags().Args() // those before a flag that failed
	var word string
	if _, err := fmt.Sscanf(text, "unknown command %q", &word); err == nil {
		words = []string{word}
	}
	switch {
	case len(words) > 0 && cmd.Name() != "run" && cmd.Name() != "stress" && cmd.HasSubCommands():
		text = fmt.Sprintf("unknown command %q for %q%s", words[0], cmd.CommandPath(), commandHint(cmd, words[0]))
	case len(words) > 0 && cmd.Name() == "sweep" && cmd.Parent() == cmd.Root():
		protocols, err := a.named(words[0])
		if err != nil {
			return err
		}
		hint, flag := flagHint(cmd, text), unknownFlag(text)
		for _, protocol := range protocols {
			if slices.ContainsFunc(protocol.AllParams(), func(p node.Param) bool { return p.Name == flag }) {
				hint = fmt.Sprintf("; a sweep takes --set %s=VALUES", flag)
			}
		}
		text += hint
	default:
		text += flagHint(cmd, text)
	}
	return node.Inputf("%s (see %q)", text, cmd.CommandPath()+" --help")
}

// commandHint suggests one of a command's subcommands, or one a level down, as "trace why" for "why".
func commandHint(cmd *cobra.Command, typed string) string {
	var names []string
	for _, child := range cmd.Commands() {
		if slices.ContainsFunc(child.Commands(), func(c *cobra.Command) bool { return c.Name() == typed }) {
			return fmt.Sprintf("; did you mean %q?", child.Name()+" "+typed)
		}
		if !child.Hidden {
			names = append(names, child.Name())
		}
	}
	return suggest.Hint(typed, slices.Values(names))
}

// unknownFlag returns the name that an error of pflag refuses, with one dash or two, or else "".
func unknownFlag(text string) string {
	if !strings.HasPrefix(text, "unknown flag: ") && !strings.HasPrefix(text, "unknown shorthand flag: ") {
		return ""
	}
	_, typed, _ := strings.Cut(text, " -")
	name, _, _ := strings.Cut(strings.TrimPrefix(typed, "-"), "=")
	return name
}

func flagHint(cmd *cobra.Command, text string) string {
	typed := unknownFlag(text)
	if typed == "" {
		return ""
	}
	if cmd.Flags().Lookup(typed) != nil {
		return fmt.Sprintf("; did you mean %q?", "--"+typed)
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			names = append(names, flag.Name)
		}
	})
	return strings.Replace(suggest.Hint(typed, slices.Values(names)), `"`, `"--`, 1)
}
