package format

import (
	"io"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/catalog"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

// Attribute is a value of each vertex or of each edge, as text. The empty text is no value.
type Attribute struct {
	Name string
	Type string // for GraphML: "string", "long", "double" or "boolean"

	// One of these is set.
	OfVertex func(v int) string
	OfEdge   func(u, v int) string
}

// Write writes g in the named format. It writes the graph's weights, and those of its attributes that
// the format has a place for. Only some formats, such as GraphML and DOT, take further attributes.
// Where the format cannot hold the graph's names, directions or weights, it writes nothing and says so.
func Write(w io.Writer, g *graph.Graph, format string, attributes ...Attribute) error {
	f, err := catalog.ByName(format)
	if err != nil {
		return err
	}
	further := make([]codec.Attribute, len(attributes))
	for i, a := range attributes {
		further[i] = codec.Attribute(a)
	}
	return f.Save(w, g, further)
}
