package command

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

const graphHelp = `GRAPH is a file, - for standard input, or a spec such as gen:gnm,n=1000,m=5000,seed=1.`

// loader turns a GRAPH argument into a graph.
type loader struct {
	options format.Options
	stream  io.Reader // if set, it is read in place of the file or standard input

	coordinates bool // a generated graph gets them
}

func (l *loader) addFlags(flags *pflag.FlagSet) {
	flags.StringVar(&l.options.Format, "format", "", "format of the graph file: "+strings.Join(format.Names(), ", ")+" (default by content)")
	flags.StringVar(&l.options.Header, "header", "", "`yes|no`: whether a table's first row names its columns (default by content)")
	flags.StringVar(&l.options.Columns, "columns", "", "the two `columns` of a table that hold an edge's ends, by name or number: from,to or 2,3")
	flags.StringVar(&l.options.Decimal, "decimal", "", "`point|comma`: the decimal mark where a column leaves it open, as 1,267 does (default by content)")
	flags.StringVar(&l.options.Member, "member", "", "the `file` to read in a tar or zip archive (default its only graph)")
	flags.StringVar(&l.options.Encoding, "encoding", "", "`name` of the file's encoding, such as windows-1251 (default Unicode, or else Windows-1252)")
}

func (l *loader) addWeightFlag(flags *pflag.FlagSet) {
	flags.StringVar(&l.options.Weight, "weight", "", "`name` of the column or attribute with the weights (default the one called weight, or the only one)")
}

type loaded struct {
	*graph.Graph

	source  string
	info    format.Info
	seconds float64
}

// load reads or generates a graph, and says on stderr what was dropped from it.
func (l *loader) load(source string) (loaded, error) {
	g, err := l.loadQuietly(source)
	if err == nil {
		g.tell()
	}
	return g, err
}

// tell says on stderr what was dropped and guessed in reading the graph.
func (g loaded) tell() {
	if notice := g.info.Notice(); notice != "" {
		fmt.Fprintf(os.Stderr, "netdecomp: %s: %s\n", g.source, notice)
	}
}

func isSpec(source string) bool { return strings.HasPrefix(source, "gen:") }

func sourceName(source string) string {
	if source == "-" {
		return "standard input"
	}
	return source
}

var bareSpec = regexp.MustCompile(`^[a-z-]+,\s*\w+=`)

// unreadable returns the error for a GRAPH argument, which may be a spec that lacks its prefix.
func unreadable(source string, err error) error {
	if errors.Is(err, fs.ErrNotExist) && bareSpec.MatchString(source) {
		return node.Inputf("%w; did you mean %q?", err, "gen:"+source)
	}
	return node.Inputf("%w", err)
}

func (l *loader) generate(source string) (*graph.Graph, error) {
	spec, err := generate.Parse(source)
	if err != nil {
		return nil, err
	}
	named := l.options.Weight != ""
	g, err := spec.BuildWith(generate.Options{Weighted: l.options.Weighted || named, Directed: l.options.Directed, Coordinates: l.coordinates})
	if err == nil && named && (!g.Weighted() || l.options.Weight != "weight") {
		return nil, fmt.Errorf("--weight %s: a generated graph has only the value called weight, and only with weights=W in its spec", l.options.Weight)
	}
	return g, err
}

func (l *loader) loadQuietly(source string) (g loaded, err error) {
	began := time.Now()
	g.source = sourceName(source)
	switch {
	case isSpec(source) && l.options.Time != "":
		err = errUntimed
	case isSpec(source):
		g.info.Format = "generated"
		g.Graph, err = l.generate(source)
	case l.stream != nil:
		g.Graph, g.info, err = format.Read(l.stream, g.source, l.options)
	case source == "-":
		g.Graph, g.info, err = format.Read(os.Stdin, g.source, l.options)
	default:
		g.Graph, g.info, err = format.ReadFile(source, l.options)
	}
	if err != nil {
		return g, unreadable(source, err)
	}
	g.seconds = time.Since(began).Seconds()
	return g, nil
}

// forRun returns a loader that keeps what a run needs and no more, given the attributes that it reads.
func (l *loader) forRun(protocol node.Protocol, args node.Args, attributes []string) loader {
	fitted := *l
	fitted.options.Directed = protocol.Directions || wantsDirections(args)
	fitted.options.Weighted = protocol.Weights
	if !protocol.Weights {
		fitted.options.Weight = ""
	}
	fitted.options.Attributes = len(attributes) > 0
	fitted.coordinates = slices.Contains(attributes, "x") || slices.Contains(attributes, "y")
	return fitted
}

// loadForRun is load, with a notice if weights were wanted and there are none.
func (l *loader) loadForRun(source string) (loaded, error) {
	g, err := l.loadQuietly(source)
	if err != nil {
		return g, err
	}
	if l.options.Weighted && !g.Weighted() && g.Size() > 0 {
		notice := "the graph has no weights, so every edge weighs 1"
		if isSpec(source) {
			notice += " (weights=W in the spec draws them from 1 to W)"
		}
		g.info.Guesses = append(g.info.Guesses, notice)
	}
	g.tell()
	return g, nil
}
