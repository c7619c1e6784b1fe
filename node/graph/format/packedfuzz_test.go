package format_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

// withFittingSums returns a packed file of one block with the checksums of its header and its block repaired.
func withFittingSums(data []byte) []byte {
	const headerSize = 56
	data = bytes.Clone(data)
	if len(data) >= headerSize {
		for _, end := range []int{headerSize - 4, len(data) - 4} {
			binary.LittleEndian.PutUint32(data[end:], crc32.Checksum(data[:end], crc32.MakeTable(crc32.Castagnoli)))
		}
	}
	return data
}

// FuzzPacked gives the reader any bytes, with fitting checksums. What it accepts must be the graph
// that a Builder makes of the same edges.
func FuzzPacked(f *testing.F) {
	for _, text := range []string{"1 2 5\n2 1 3\n3 2 1\n", "0 7 5\n7 -4 3\n", "01 2 5\n2 3 1\n", "digraph { a [x=1]; a -> b [weight=2]; b -> c }"} {
		for _, opts := range []format.Options{{}, {Directed: true}, {Weighted: true}, everything} {
			g, _ := mustRead(f, "-", text, opts)
			f.Add([]byte(pack(f, g)))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		opts := everything
		opts.Format = "ndg"
		g, _, err := format.Read(bytes.NewReader(withFittingSums(data)), "-", opts)
		if err != nil {
			return
		}
		b := graph.Builder{Directed: g.Directed()}
		var weights []float64
		for u := range g.Order() {
			b.AddVertex(g.Name(u))
			for port, v := range g.Neighbors(u) {
				if !g.Directed() || g.Directions(u)[port]&graph.Out != 0 {
					b.AddEdge(g.Name(u), g.Name(int(v)))
					weights = append(weights, g.Weight(u, port))
				}
			}
		}
		if g.Weighted() {
			b.SetWeights(weights)
		}
		built, _, err := b.Build()
		if err != nil || built.WithWeights(nil).SHA256() != g.WithWeights(nil).SHA256() || !slices.Equal(csr.Of(built).Weights, csr.Of(g).Weights) {
			t.Fatalf("accepted an unsound graph: %v", err)
		}
		g.Undirected().SHA256()
	})
}
