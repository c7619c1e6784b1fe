package command

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/format"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

func genCommand() *cobra.Command {
	var path string
	cmd := &cobra.Command{
		Use: "gen SPEC", Short: "Write a generated graph",
		Long: "Write a generated graph. Any command also takes a spec in place of a file. The generators:\n\n" + generate.Usage() +
			"\n\nWith weights=W, each gives its edges whole weights from 1 to W, drawn by its seed.",
		Example: indent("netdecomp gen gen:gnm,n=1000,m=5000,seed=1 -o random.gr"),
		Args:    operands("SPEC"),
		RunE: func(_ *cobra.Command, args []string) (err error) {
			name := "edgelist"
			if path != "" {
				name, err = format.ForPath(path)
				if err != nil {
					return node.Inputf("%w", err)
				}
			}
			if err := checkTarget(path); err != nil {
				return err
			}
			g, err := generate.Graph(args[0])
			if err != nil {
				return node.Inputf("%w", err)
			}
			return writeTo(path, func(w io.Writer) error { return format.Write(w, g, name) })
		},
	}
	cmd.Flags().StringVarP(&path, "output", "o", "", "the `file`, whose extension picks the format (default an edge list on stdout)")
	return cmd
}
