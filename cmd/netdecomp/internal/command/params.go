package command

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/node"
)

// paramFlag is a protocol's parameter as a flag. It records what was typed, and leaves checks and
// defaults to node.Protocol.Bind.
type paramFlag struct {
	param node.Param
	args  node.Args
}

func (f paramFlag) Set(text string) error {
	f.args[f.param.Name] = text
	return nil
}

func (f paramFlag) String() string {
	if f.param.Type == node.BoolParam && f.param.Default == "" {
		return "false"
	}
	return f.param.Default
}

func (f paramFlag) Type() string {
	return [...]string{node.IntParam: "int", node.FloatParam: "float", node.BoolParam: "bool", node.ChoiceParam: "name", node.TextParam: "text", node.VertexParam: "vertex", node.SpanParam: "A..B"}[f.param.Type]
}

func (f paramFlag) IsBoolFlag() bool { return f.param.Type == node.BoolParam }

// addParams gives a command a flag for each parameter, and returns the map that they will fill.
func addParams(cmd *cobra.Command, protocol node.Protocol) node.Args {
	args := node.Args{}
	for _, param := range protocol.AllParams() {
		usage := param.Doc
		if param.Type == node.ChoiceParam {
			usage = strings.Join(param.Choices, "|") + ": " + usage
		}
		if isTableParam(protocol, param.Name) {
			usage = "a `file` with " + tableParams[param.Name]
		}
		flag := cmd.Flags().VarPF(paramFlag{param, args}, param.Name, "", usage)
		switch param.Type {
		case node.BoolParam:
			flag.NoOptDefVal = "true"
		case node.ChoiceParam:
			_ = cmd.RegisterFlagCompletionFunc(param.Name, cobra.FixedCompletions(param.Choices, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
		default:
		}
	}
	return args
}

// precheck refuses bad values before a large graph is loaded. It leaves out Resolve, which may
// depend on the graph.
func precheck(protocol node.Protocol, args node.Args) error {
	protocol.Params = slices.DeleteFunc(slices.Clone(protocol.Params), func(p node.Param) bool {
		_, given := args[p.Name]
		return !given
	})
	protocol.Resolve = nil
	_, err := protocol.Bind(args, node.Network{Vertices: 1})
	return err
}

// wantsDirections reports whether the graph must keep the directions of its edges.
func wantsDirections(args node.Args) bool {
	directed, _ := strconv.ParseBool(args["directed"]) // false if absent
	return directed
}
