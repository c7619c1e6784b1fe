// Package ndg reads and writes packed graphs.
package ndg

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
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// Format is a graph's own arrays. It is no text, so it is read before any parser is chosen.
var Format = codec.Format{
	Name:       "ndg",
	Extensions: []string{".ndg"},
	Check:      func(*graph.Graph) error { return nil },
	Write:      func(out *codec.Output, g *graph.Graph) { out.Err = g.Pack(out.Buffer) },
}

// LeastMapped is the size from which a file is mapped. A mapping lasts as long as the process,
// which a small file is not worth.
const LeastMapped = 1 << 20

// HasSignature reports whether a file starts as a packed graph does.
func HasSignature(start []byte) bool {
	return bytes.HasPrefix(start, []byte(graph.PackedSignature))
}

// Map uses the graph in a file in place.
func Map(file *os.File, opts codec.Options) (g *graph.Graph, info codec.Info, err error) {
	err = ondisk.Map(file, func(data []byte) (err error) {
		g, info, err = openPacked(data, opts)
		return err
	})
	return g, info, err
}

// Read reads a packed graph into memory.
func Read(r io.Reader, opts codec.Options) (*graph.Graph, codec.Info, error) {
	data, err := scan.ReadAll(r, "holding a packed graph that is not a plain file")
	if err != nil {
		return nil, codec.Info{}, scan.ReadFailure(err)
	}
	return openPacked(data, opts)
}

// openPacked returns as much of the graph in data as the options ask for.
func openPacked(data []byte, opts codec.Options) (*graph.Graph, codec.Info, error) {
	switch {
	case opts.Format != "" && !strings.EqualFold(opts.Format, Format.Name):
		return nil, codec.Info{}, fmt.Errorf("--format %s: the file is a packed graph (ndg)", opts.Format)
	case opts.Header+opts.Columns != "":
		return nil, codec.Info{}, errors.New("--header and --columns are for tables and edge lists, and this file is ndg")
	case opts.Time != "":
		return nil, codec.Info{}, errors.New("--time is for tables and edge lists, and this file is ndg")
	}
	g, err := graph.Unpack(data, opts.Attributes)
	switch {
	case err != nil:
		return nil, codec.Info{}, err
	case g.Order() == 0:
		return nil, codec.Info{}, errors.New("the graph is empty: it has no vertices")
	case opts.Weight != "" && (!g.Weighted() || !strings.EqualFold(opts.Weight, codec.WeightName)):
		return nil, codec.Info{}, fmt.Errorf("--weight %s: a packed graph has only the value called weight, and only if it was packed with weights", opts.Weight)
	}
	info := codec.Info{Format: Format.Name}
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
