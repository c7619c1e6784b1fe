package steps

import (
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// View is what a vertex can know after r rounds: the vertices within r hops, and the edges that have an
// end within r - 1. An edge between two vertices that are both r hops away is not in it, since neither
// knows of the other before round 1. To have those too, look one hop further.
type View struct {
	// Graph is undirected. Its vertices are in the order of their IDs, which are also their names.
	// Its ports are not those of the network: see Neighbors.
	Graph *graph.Graph

	// Center is the index in Graph of the vertex that looks, and Neighbors has that of the vertex at
	// each of its ports. With radius 0 it is empty.
	Center    int
	Neighbors []int

	// IDs and Distances hold each vertex's ID and its hops from the centre, by its index.
	IDs, Distances []int

	sight  *Sight
	values [][]int
}

// Value returns what a variable of [Sight.Values] held at the vertex with index v when the stage began.
func (w *View) Value(variable *node.Var[int], v int) int {
	return w.values[v][position(w.sight.Values, variable)]
}

// Real is Value for a variable of [Sight.Reals].
func (w *View) Real(variable *node.Var[float64], v int) float64 {
	return node.UnpackReal(w.values[v][len(w.sight.Values)+position(w.sight.Reals, variable)])
}

func position[T any](shown []*node.Var[T], variable *node.Var[T]) int {
	i := slices.Index(shown, variable)
	if i < 0 {
		panic("the view does not show this variable: list it in the Sight's Values or Reals")
	}
	return i
}

// view puts together what a vertex has learned.
func (k *knowledge) view(ctx *node.Context, sight *Sight) *View {
	view := &View{IDs: slices.Sorted(maps.Keys(k.vertices)), sight: sight}
	var builder graph.Builder
	for _, id := range view.IDs {
		builder.AddIntVertex(int64(id))
		view.Distances = append(view.Distances, k.vertices[id].distance)
		view.values = append(view.values, k.vertices[id].values)
	}
	var weights []float64
	for ends, weight := range k.edges {
		_, hasFirst := k.vertices[ends[0]]
		_, hasSecond := k.vertices[ends[1]]
		if hasFirst && hasSecond { // only a fault keeps an end from being known
			builder.AddIntEdge(int64(ends[0]), int64(ends[1]))
			weights = append(weights, node.UnpackReal(weight))
		}
	}
	if sight.Weights {
		builder.SetWeights(weights)
	}
	var err error
	view.Graph, _, err = builder.Build()
	if err != nil {
		panic(err)
	}
	view.Center, _ = slices.BinarySearch(view.IDs, ctx.ID())
	for _, id := range k.neighbors {
		v, _ := slices.BinarySearch(view.IDs, id)
		view.Neighbors = append(view.Neighbors, v)
	}
	return view
}
