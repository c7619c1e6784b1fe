package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/internal/ondisk"
	"github.com/netdecomp/netdecomp/node/graph"
)

// packedGraph is a graph's own arrays. It is no text, so it is read before any parser is chosen.
var packedGraph = format{
	name:       "ndg",
	extensions: []string{".ndg"},
	check:      func(*graph.Graph) error { return nil },
	write:      func(out *output, g *graph.Graph) { out.err = g.Pack(out.buffer) },
}

// leastMapped is the size from which a file is mapped. A mapping lasts as long as the process,
// which a small file is not worth.
const leastMapped = 1 << 20

func hasPackedSignature(start []byte) bool {
	return bytes.HasPrefix(start, []byte(graph.PackedSignature))
}

// isPacked reports whether a file is a packed graph, or is meant to be one.
func isPacked(start []byte, name string, opts Options) bool {
	if hasPackedSignature(start) || strings.EqualFold(opts.Format, packedGraph.name) {
		return true
	}
	return opts.Format == "" && byExtension(uncompressedName(name)) == &packedGraph
}

func isMappable(r io.Reader, consumed int64) bool {
	_, isFile := r.(*os.File)
	whole := wholeFile(r, consumed)
	return isFile && whole != nil && whole.Size() >= leastMapped
}

func mapPacked(file *os.File, opts Options) (g *graph.Graph, info Info, err error) {
	err = ondisk.Map(file, func(data []byte) (err error) {
		g, info, err = openPacked(data, opts)
		return err
	})
	return g, info, err
}

func readPacked(r io.Reader, opts Options) (*graph.Graph, Info, error) {
	data, err := readAll(r, "holding a packed graph that is not a plain file")
	if err != nil {
		return nil, Info{}, readFailure(err)
	}
	return openPacked(data, opts)
}

// openPacked returns as much of the graph in data as the options ask for.
func openPacked(data []byte, opts Options) (*graph.Graph, Info, error) {
	switch {
	case opts.Format != "" && !strings.EqualFold(opts.Format, packedGraph.name):
		return nil, Info{}, fmt.Errorf("--format %s: the file is a packed graph (ndg)", opts.Format)
	case opts.Header+opts.Columns != "":
		return nil, Info{}, errors.New("--header and --columns are for tables and edge lists, and this file is ndg")
	}
	g, err := graph.Unpack(data, opts.Attributes)
	switch {
	case err != nil:
		return nil, Info{}, err
	case g.Order() == 0:
		return nil, Info{}, errors.New("the graph is empty: it has no vertices")
	case opts.Weight != "" && (!g.Weighted() || !strings.EqualFold(opts.Weight, weightName)):
		return nil, Info{}, fmt.Errorf("--weight %s: a packed graph has only the value called weight, and only if it was packed with weights", opts.Weight)
	}
	info := Info{Format: packedGraph.name}
	dropWeights := g.Weighted() && !opts.Weighted && opts.Weight == ""
	if dropWeights {
		info.Weights = packedArcs(g)
		g = g.WithWeights(nil)
	}
	if g.Directed() && !opts.Directed {
		info.Directions = packedArcs(g)
		info.Repeats = info.Directions - g.Size()
		g = g.Undirected()
	}
	return g, info, nil
}

// packedArcs is arcCount from the directions alone.
func packedArcs(g *graph.Graph) int {
	if !g.Directed() {
		return g.Size()
	}
	directions := csr.Of(g).Directions
	count := 0
	for _, direction := range directions {
		count += int(direction & graph.Out)
	}
	return count
}
