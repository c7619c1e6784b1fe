package command

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/export"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// writers holds the forms of a result, by extension.
var writers = map[string]func(*actor.Result, io.Writer) error{
	".json":    (*actor.Result).WriteJSON,
	".csv":     export.CSV,
	".sol":     export.Solution,
	".graphml": export.GraphML,
	".gexf":    export.GEXF,
	".dot":     export.DOT,
	".gv":      export.DOT,
}

func outputExtensions() string { return strings.Join(slices.Sorted(maps.Keys(writers)), ", ") }

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// checkOutputs finds, before a long run, what would keep its result from being written.
func checkOutputs(paths []string, inputs ...string) error {
	for _, path := range paths {
		if writers[extension(path)] == nil {
			return node.Inputf("-o %s: the extension must be one of %s", path, outputExtensions())
		}
		if err := checkTarget(path, inputs...); err != nil {
			return err
		}
	}
	return nil
}

// checkSolution refuses a .sol file for a protocol whose result is no set of vertices.
func checkSolution(paths []string, protocol node.Protocol, args node.Args, g *graph.Graph) error {
	at := slices.IndexFunc(paths, func(path string) bool { return extension(path) == ".sol" })
	if at < 0 {
		return nil
	}
	params, err := protocol.Bind(args, node.NetworkOf(g))
	if err != nil {
		return err
	}
	program, err := launch.Outline(protocol, params, g.Order())
	if err == nil && !slices.ContainsFunc(program.Columns(), func(c node.Column) bool { return c.Name == "member" }) {
		return node.Inputf("-o %s: a .sol file holds a set of vertices, and %s outputs none", paths[at], protocol.Name)
	}
	return err
}

// checkTarget refuses a path that cannot be written, or that is one of the inputs. An empty path is no target.
func checkTarget(path string, inputs ...string) error {
	if path == "" {
		return nil
	}
	if target, err := os.Stat(path); err == nil {
		for _, name := range inputs {
			if name == "-" {
				name = os.Stdin.Name() // which the shell may have opened on a file
			}
			if input, err := os.Stat(name); err == nil && os.SameFile(input, target) {
				return node.Inputf("%s is the input, and would be overwritten", path)
			}
		}
	}
	if err := wholefile.Check(path); err != nil {
		return node.Inputf("%w", err)
	}
	return nil
}

// writeOutputs writes every file that it can, and returns the first error.
func writeOutputs(paths []string, result *actor.Result) (first error) {
	for _, path := range paths {
		if err := wholefile.Write(path, func(w io.Writer) error { return writers[extension(path)](result, w) }); first == nil {
			first = err
		}
	}
	return first
}

// writeTo writes a whole file, or standard output if the path is empty.
func writeTo(path string, write func(io.Writer) error) error {
	if path == "" {
		return write(os.Stdout)
	}
	return wholefile.Write(path, write)
}
