package command

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course"
)

func (a *app) listCommand() *cobra.Command {
	return &cobra.Command{
		Use: "list", Short: "List the protocols, by family", Args: operands(),
		RunE: func(*cobra.Command, []string) error {
			// The family is a column and no heading, so that each line starts with a protocol's name.
			out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.DiscardEmptyColumns)
			for _, protocol := range byFamily(a.protocols) {
				_, _ = fmt.Fprintf(out, "%s\v%s\v%s\n", protocol.Name, protocol.Family, protocol.Summary) // Flush reports errors
			}
			return out.Flush()
		},
	}
}

// byFamily returns the protocols with the course first and the other families in the order in which they appear.
func byFamily(protocols []node.Protocol) []node.Protocol {
	listed, families := slices.Clone(protocols), []string{course.Family}
	for _, protocol := range protocols {
		families = append(families, protocol.Family)
	}
	slices.SortStableFunc(listed, func(a, b node.Protocol) int {
		return cmp.Compare(slices.Index(families, a.Family), slices.Index(families, b.Family))
	})
	return listed
}
