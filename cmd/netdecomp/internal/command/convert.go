package command

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/convert"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/internal/infile"
	"github.com/netdecomp/netdecomp/internal/ondisk"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

type converter struct {
	loader

	path, to, namesPath string
	unweighted          bool
}

func convertCommand() *cobra.Command {
	var c converter
	cmd := &cobra.Command{
		Use: "convert GRAPH", Short: "Write a graph in another format",
		Long: "Write a graph in another format, with its weights and attributes where the format holds them.\n\n" + graphHelp,
		Example: indent(`netdecomp convert roads.csv -o roads.gexf
netdecomp convert roads.csv -o roads.gr.xz --names names.csv
netdecomp convert web.txt.gz -o web.ndg
netdecomp convert instances.zip --member 007.gr --to json`),
		Args: operands("GRAPH"),
		RunE: func(_ *cobra.Command, args []string) error { return c.run(args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.path, "output", "o", "", "the `file`, whose extension picks the format; a further .gz, .xz or .zst compresses it")
	flags.StringVar(&c.to, "to", "", "the `format` to write, on stdout unless -o is given")
	flags.StringVar(&c.namesPath, "names", "", "write a CSV `file` with each vertex as it was written and its original name")
	c.addWeightFlag(flags)
	flags.BoolVar(&c.options.Directed, "directed", false, "keep the directions of edges")
	flags.BoolVar(&c.unweighted, "unweighted", false, "leave out the weights, as programs that read PACE's format expect")
	cmd.MarkFlagsMutuallyExclusive("weight", "unweighted")
	c.addFlags(flags)
	return cmd
}

func (c *converter) run(source string) error {
	if err := c.chooseFormat(); err != nil {
		return err
	}
	if err := c.checkTargets(source); err != nil {
		return err
	}
	if c.to == "ndg" {
		c.options.Scratch = scratchFolder(c.path)
	}
	g, err := c.loadAll(source)
	if err != nil {
		return err
	}
	g.tell()
	var outcome convert.Outcome
	writeGraph := func(w io.Writer) (err error) {
		outcome, err = convert.Write(w, g.Graph, c.to)
		return err
	}
	writeBoth := func(w io.Writer) error {
		if err := convert.Compressed(w, c.path, writeGraph); err != nil || c.namesPath == "" {
			return err
		}
		return wholefile.Write(c.namesPath, outcome.WriteNames)
	}
	if err := writeTo(c.path, writeBoth); err != nil {
		return err
	}
	for _, notice := range outcome.Notices {
		fmt.Fprintln(os.Stderr, "netdecomp:", notice)
	}
	return nil
}

func (c *converter) chooseFormat() (err error) {
	if c.path == "-" {
		c.path = ""
	}
	c.to = strings.ToLower(c.to)
	switch {
	case c.to == "" && c.path == "":
		return node.Inputf("say what to write: -o FILE, or --to FORMAT for standard output")
	case extension(c.path) == ".bz2":
		return node.Inputf("%s: bzip2 is read, and not written; use .gz, .xz or .zst", c.path)
	case c.to == "":
		c.to, err = format.ForPath(convert.PlainPath(c.path))
		if err != nil {
			return node.Inputf("%w; or say --to FORMAT", err)
		}
	case !slices.Contains(format.Names(), c.to):
		return node.Inputf("--to %s: the formats are %s", c.to, strings.Join(format.Names(), ", "))
	}
	return nil
}

func (c *converter) checkTargets(source string) error {
	if err := cmp.Or(checkTarget(c.path, source), checkTarget(c.namesPath, source)); err != nil {
		return err
	}
	graphPlace, _ := filepath.Abs(c.path) // checkTarget has found the folders
	namesPlace, _ := filepath.Abs(c.namesPath)
	if c.namesPath != "" && graphPlace == namesPlace {
		return node.Inputf("-o and --names are both %s", c.namesPath)
	}
	return nil
}

// scratchFolder returns where to sort the edges: beside the output, since there is room for a graph,
// or for a pipe or a device in the system's folder.
func scratchFolder(output string) string {
	target, err := filepath.EvalSymlinks(output)
	if err != nil {
		target = output
	}
	info, err := os.Stat(target)
	if output == "" || err == nil && !info.Mode().IsRegular() {
		return os.TempDir()
	}
	return filepath.Dir(target)
}

// loadAll reads a graph with its attributes and weights. If the weights are unclear and none were
// asked for, it reads the graph again without them, so what comes from a pipe is kept meanwhile.
func (c *converter) loadAll(source string) (loaded, error) {
	c.options.Attributes, c.options.Weighted = true, !c.unweighted
	if c.unweighted {
		return c.loadQuietly(source)
	}
	var pipe io.Reader
	if source == "-" {
		pipe = os.Stdin
	} else if isPipe(source) {
		file, err := os.Open(source)
		if err != nil {
			return loaded{}, node.Inputf("%w", err)
		}
		defer func() { _ = file.Close() }() // nothing was written, so nothing can be lost
		pipe = file
	}
	var seen io.ReadWriter = &bytes.Buffer{}
	if c.options.Scratch != "" {
		spool := &ondisk.Spool{}
		spool.Folder = c.options.Scratch
		defer spool.Close()
		seen = spool
	}
	if pipe != nil {
		c.stream = io.TeeReader(pipe, seen)
	}
	g, unclear := c.loadQuietly(source)
	if unclear == nil || c.options.Weight != "" || errors.Is(unclear, ondisk.ErrTemporary) {
		return g, unclear
	}
	if pipe != nil {
		c.stream = io.MultiReader(seen, pipe)
	}
	c.options.Weighted = false
	g, err := c.loadQuietly(source)
	if inFile, is := errors.AsType[*infile.Error](unclear); is {
		unclear = inFile.Err // the notice names the file
	}
	g.info.Guesses = append(g.info.Guesses, "kept no weights: "+unclear.Error())
	return g, err
}
