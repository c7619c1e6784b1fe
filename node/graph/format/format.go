// Package format reads and writes graph files: edge lists, CSV and TSV, DIMACS, PACE, METIS, Matrix
// Market, GraphML, GML, DOT, GEXF, node-link JSON, Pajek, graph6, sparse6 and packed graphs (.ndg),
// among others. Files to be read may be compressed with gzip, zstd, bzip2 or xz, and may be in a tar
// or zip archive.
package format

import "github.com/netdecomp/netdecomp/node/graph/format/internal/catalog"

// Names returns the names of the formats, as Options.Format and Write take them.
func Names() []string { return catalog.Names() }

// ForPath returns the name of the format that the extension of an output file picks.
func ForPath(path string) (string, error) { return catalog.ForPath(path) }
