// Package codec holds what all formats share: the description of one, the collector that its parser
// fills, and the output that its writer uses.
package codec

import (
	"bufio"
	"cmp"
	"fmt"
	"io"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// Format is one way to store a graph. To add one, write it in the package of its family
// and list it in catalog.
type Format struct {
	Name       string
	Extensions []string
	Tabular    bool // it may have a header, and its edges in any columns
	Attributed bool // Write takes attributes
	Document   bool // it is not read a row at a time, and so is always built in memory
	Firm       bool // its extension holds even if the file looks like a table
	// Matches reports whether the start of a file has the format's signature. It is nil if there is none.
	Matches func(scan.Sample) bool
	Read    func(*scan.Input, *Collector) error
	// Check says why the format cannot hold a graph, before Write has put out anything.
	Check func(*graph.Graph) error
	Write func(*Output, *graph.Graph)
}

// Save writes a graph, unless the format cannot hold it.
func (f *Format) Save(w io.Writer, g *graph.Graph, attributes []Attribute) error {
	if len(attributes) > 0 && !f.Attributed {
		return fmt.Errorf("%s holds no attributes", f.Name)
	}
	if err := f.Check(g); err != nil {
		return fmt.Errorf("cannot write the graph as %s: %w", f.Name, err)
	}
	out := Output{Buffer: bufio.NewWriterSize(w, 1<<16), Attributes: attributes}
	f.Write(&out, g)
	return cmp.Or(out.Err, out.Buffer.Flush())
}
