// Package catalog has the one list of formats, and reads a file in whichever of them it is.
package catalog

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/jsongraph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/ndg"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/nested"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/numbered"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/tables"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/xmlgraph"
)

// formats is the one list of them. Signatures are tried in its order: the surest first.
var formats = []*codec.Format{
	&numbered.MatrixMarket, &xmlgraph.GEXF, &jsongraph.NodeLink, &xmlgraph.GraphML, &nested.DOT, &nested.GML, &numbered.Pajek, &numbered.DIMACS, &numbered.PACE, &numbered.Sparse6, &numbered.Graph6,
	&numbered.METIS, &tables.CSV, &tables.TSV, &tables.EdgeList, &tables.AdjacencyMatrix, &tables.AdjacencyLists, &tables.MultilineLists, &tables.CountedEdges, &tables.SIF,
	&ndg.Format,
}

// Names returns the names of the formats, sorted.
func Names() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.Name
	}
	slices.Sort(names)
	return names
}

// ForPath returns the name of the format that the extension of an output file picks.
func ForPath(path string) (string, error) {
	if f := ByExtension(path); f != nil {
		return f.Name, nil
	}
	var known []string
	for _, f := range formats {
		known = append(known, f.Extensions...)
	}
	slices.Sort(known)
	return "", fmt.Errorf("%s: the extension picks no format that can be written; use one of %s",
		path, strings.Join(known, ", "))
}

// ByName returns the format with a name, in any case of letters.
func ByName(name string) (*codec.Format, error) {
	for _, f := range formats {
		if strings.EqualFold(f.Name, name) {
			return f, nil
		}
	}
	return nil, fmt.Errorf("unknown format %q; the formats are %s", name, strings.Join(Names(), ", "))
}

// ByExtension returns the format that a path's extension names, or nil.
func ByExtension(path string) *codec.Format {
	extension := strings.ToLower(filepath.Ext(path))
	for _, f := range formats {
		if slices.Contains(f.Extensions, extension) {
			return f
		}
	}
	return nil
}
