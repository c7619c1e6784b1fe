package dominating

import (
	"testing"

	"github.com/netdecomp/netdecomp/protocols/solve"
	"github.com/netdecomp/netdecomp/protocols/supernode"
)

// The cluster is a path whose vertices all touch one hub outside it.
func TestCorrectionGreedyChoosesFromTheNeighborhood(t *testing.T) {
	const path = 30
	taken := func(withHub bool) (count int) {
		view := &supernode.View{Members: path, Vertices: make([]supernode.ViewVertex, path+1)}
		for v := range int32(path) {
			view.Vertices[v].Facts = []int{0, 0}
			if v > 0 {
				view.Edges = append(view.Edges, supernode.ViewEdge{From: v, To: v - 1})
			}
			if withHub {
				view.Edges = append(view.Edges, supernode.ViewEdge{From: path, To: v})
			}
		}
		dominate(view, solve.Effort{Greedy: true})
		for _, vertex := range view.Vertices {
			if vertex.Verdict == join {
				count++
			}
		}
		return count
	}
	if inside, around := taken(false), taken(true); inside < path/3 || around != 1 {
		t.Errorf("choosing inside takes %d, and from the neighbourhood %d", inside, around)
	}
}
