package message

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// There are enough bundles for equal ones to be shared, and for different ones to have the same hash.
func TestShelvesGiveBackEveryBundle(t *testing.T) {
	const n = 4 * recentBundles
	kind, packer := NewKind("bundled", "values..."), &Packer{}
	random, board := rand.New(rand.NewPCG(1, 2)), NewBoard(n)
	shelves := []*Shelf{board.NewShelf(), board.NewShelf()}
	for pass := range 2 {
		bundles, vertices, unshared := make([][]Payload, n), make([]int32, n), 0
		for v := range int32(n) {
			bundles[v] = []Payload{packer.Pack(kind, random.IntN(40)), packer.Pack(kind, random.IntN(40))}
			if random.IntN(10) == 0 {
				bundles[v] = append(bundles[v], packer.Pack(kind, random.Perm(20)...))
			}
			board.PutSeveral(v, bundles[v], shelves[v%2])
			vertices[v] = v
			unshared += 1 + len(bundles[v])
		}
		for v, want := range bundles {
			got := board.AppendAll(nil, int32(v))
			if !slices.EqualFunc(got, want, func(a, b Payload) bool { return a.Compare(b) == 0 }) {
				t.Fatalf("pass %d, vertex %d: %v, not %v", pass, v, got, want)
			}
		}
		if board.Shelved() >= unshared {
			t.Errorf("pass %d: no bundle is shared", pass)
		}
		board.Clear(vertices, false)
		for _, shelf := range shelves {
			shelf.Empty()
		}
	}
}
