package supernode

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/node"
)

// Several bags take turns with one workspace, so memory that two of them held at once would show.
func TestBagsKeepTheLeastDistinctPayloads(t *testing.T) {
	var packer node.Context
	kinds := []node.Kind{node.NewKind("pear", "x"), node.NewKind("apple", "x")}
	random, space := rand.New(rand.NewPCG(3, 4)), &workspace{}
	for _, limit := range []int{0, 1, 5, 100} {
		bags, added := make([]bag, 4), make([][]node.Payload, 4)
		for range 20000 {
			i := random.IntN(len(bags))
			payload := packer.Pack(kinds[random.IntN(2)], random.IntN(150)-10)
			bags[i].add(item{payload: payload}, limit, space)
			added[i] = append(added[i], payload)
			if random.IntN(3+100*i) > 0 {
				continue
			}
			slices.SortFunc(added[i], node.Payload.Compare)
			want := slices.CompactFunc(added[i], func(p, q node.Payload) bool { return p.Compare(q) == 0 })
			if limit > 0 {
				want = want[:min(limit, len(want))]
			}
			same := func(s slot, p node.Payload) bool { return bags[i].item(&s).payload.Compare(p) == 0 }
			if got := bags[i].settle(limit); !slices.EqualFunc(got, want, same) {
				t.Fatalf("with the limit %d the bag has %v, want %v", limit, got, want)
			}
			bags[i].empty(space)
			added[i] = nil
		}
	}
}
