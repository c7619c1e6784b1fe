package generate_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

// explore returns the length of a shortest cycle (0 for none), and how many vertices vertex 0 reaches.
func explore(g *graph.Graph) (girth, reached int) {
	for root := min(g.Order(), 100) - 1; root >= 0; root-- {
		depth, parent := map[int32]int{int32(root): 0}, map[int32]int32{int32(root): -1}
		for queue := []int32{int32(root)}; len(queue) > 0; queue = queue[1:] {
			for _, u := range g.Neighbors(int(queue[0])) {
				if d, seen := depth[u]; !seen {
					depth[u], parent[u], queue = depth[queue[0]]+1, queue[0], append(queue, u)
				} else if length := d + depth[queue[0]] + 1; u != parent[queue[0]] && (girth == 0 || length < girth) {
					girth = length
				}
			}
		}
		reached = len(depth)
	}
	return girth, reached
}

func TestFamiliesHaveTheirShapes(t *testing.T) {
	for spec, want := range map[string][4]int{ // vertices, edges, largest degree, girth
		"path,n=1": {1, 0, 0, 0}, "path,n=9": {9, 8, 2, 0}, "cycle,n=9": {9, 9, 2, 9}, "star,n=9": {9, 8, 8, 0},
		"clique,n=9": {9, 36, 8, 3}, "torus,rows=5,cols=6": {30, 60, 4, 4}, "hypercube,d=5": {32, 80, 5, 4}, "hypercube,d=0": {1, 0, 0, 0},
		"mycielski,k=3": {5, 5, 2, 5}, "mycielski,k=6": {47, 236, 23, 4}, "gnp,n=9,p=1": {9, 36, 8, 3}, "gnp,n=9,p=0": {9, 0, 0, 0},
		"geometric,n=9,radius=2": {9, 36, 8, 3}, "geometric,n=9,radius=0": {9, 0, 0, 0}, "bipartite,left=3,right=5,m=15": {8, 15, 5, 4},
		"high-girth,d=5,girth=5": {50, 125, 5, 6}, "high-girth,d=5,girth=6": {250, 625, 5, 8}, "high-girth,d=3,girth=10": {4374, 6561, 3, 12},
		"high-girth,d=5,girth=8": {6250, 15625, 5, 10}, "empty,n=9": {9, 0, 0, 0},
	} {
		g := actortest.Generate(t, spec)
		if girth, _ := explore(g); [4]int{g.Order(), g.Size(), g.MaxDegree(), girth} != want {
			t.Errorf("%s: %d vertices, %d edges, degree %d, girth %d", spec, g.Order(), g.Size(), g.MaxDegree(), girth)
		}
	}
}

func TestRegularGraphsAtEveryDensity(t *testing.T) {
	for n := 1; n < 24; n++ {
		for d := 0; d < n; d += 1 + n%2 {
			if g := actortest.Generate(t, fmt.Sprintf("regular,n=%d,d=%d", n, d)); g.MaxDegree() != d || 2*g.Size() != n*d {
				t.Fatalf("n=%d, d=%d: %d edges, degree up to %d", n, d, g.Size(), g.MaxDegree())
			}
		}
	}
}

func TestEveryTreeIsDrawn(t *testing.T) {
	seen := map[string]bool{}
	for seed := range 1500 {
		g := actortest.Generate(t, fmt.Sprint("tree,n=5,seed=", seed))
		if _, reached := explore(g); reached != 5 || g.Size() != 4 {
			t.Fatalf("seed %d gave no tree", seed)
		}
		seen[g.SHA256()] = true
	}
	if len(seen) != 125 { // Cayley's formula
		t.Errorf("%d trees", len(seen))
	}
}

func TestRandomFamiliesFollowTheirSeedAndDensity(t *testing.T) {
	for spec, edges := range map[string]float64{
		"gnp,n=2000,p=0.005": 9995, "geometric,n=2000,radius=0.03": 5510, "ba,n=2000,m=3": 5991, "regular,n=2000,d=4": 4000,
		"bipartite,left=1500,right=500,m=3000": 3000,
	} {
		g := actortest.Generate(t, spec)
		if math.Abs(float64(g.Size())/edges-1) > 0.05 || g.SHA256() != actortest.Generate(t, spec).SHA256() || g.SHA256() == actortest.Generate(t, spec+",seed=2").SHA256() {
			t.Errorf("%s: %d edges, or the seed is not what decides", spec, g.Size())
		}
		if hubs := g.MaxDegree() > 60; hubs != strings.HasPrefix(spec, "ba") {
			t.Errorf("%s: the largest degree is %d", spec, g.MaxDegree())
		}
	}
}

func TestImpossibleSpecsAreRefused(t *testing.T) {
	for spec, want := range map[string]string{
		"clique,n=1000000": "limit", "hypercube,d=60": "limit", "mycielski,k=64": "limit", "gnp,n=100000000,p=0.5": "limit", "high-girth,d=101,girth=20": "limit",
		"gnp,n=9,p=nan": "from 0 to 1", "regular,n=5,d=3": "even", "high-girth,d=4,girth=6": "prime", "ba,n=3,m=3": "less than n", "cycle,n=2": "at least 3",
	} {
		if _, err := generate.Parse(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", spec, err)
		}
	}
}
