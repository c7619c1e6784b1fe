package generate_test

import (
	"math"
	"strconv"
	"testing"

	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

func buildWith(t *testing.T, spec string, options generate.Options) *graph.Graph {
	t.Helper()
	parsed, err := generate.Parse(spec)
	if err == nil {
		parsed, err = generate.Parse(parsed.String())
	}
	if err != nil {
		t.Fatal(err)
	}
	g, err := parsed.BuildWith(options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestWeightsAreEvenlyDrawnAndLeaveTheEdgesAlone(t *testing.T) {
	weighted := generate.Options{Weighted: true}
	for _, spec := range []string{"gnp,n=200,p=0.1", "grid,rows=30,cols=30", "tree,n=2000"} {
		plain, g := buildWith(t, spec, weighted), buildWith(t, spec+",weights=4", weighted)
		if plain.Weighted() || g.WithWeights(nil).SHA256() != plain.SHA256() || buildWith(t, spec+",weights=4", generate.Options{}).Weighted() {
			t.Errorf("%s: weights change the edges, or come unasked", spec)
		}
		if buildWith(t, spec+",weights=4,seed=2", weighted).SHA256() == g.SHA256() {
			t.Errorf("%s: the seed changes nothing", spec)
		}
		share := map[float64]float64{}
		for _, weight := range csr.Of(g).Weights {
			share[weight] += 1 / float64(2*g.Size())
		}
		for weight := 1.0; weight <= 4; weight++ {
			if len(share) != 4 || math.Abs(share[weight]-0.25) > 0.05 {
				t.Errorf("%s: the weights' shares are %v", spec, share)
			}
		}
	}
}

func TestARingIsDirectedOnlyOnRequest(t *testing.T) {
	if buildWith(t, "ring,n=5", generate.Options{}).SHA256() != buildWith(t, "cycle,n=5", generate.Options{Directed: true}).SHA256() {
		t.Error("a ring without directions is not the cycle")
	}
	g := buildWith(t, "ring,n=5", generate.Options{Directed: true})
	for v := range 5 {
		port, _ := g.Port(v, (v+1)%5)
		if g.Directions(v)[port] != graph.Out {
			t.Errorf("vertex %d does not point to the next", v+1)
		}
	}
}

func TestCoordinatesExplainTheEdges(t *testing.T) {
	for spec, reach := range map[string]float64{"geometric,n=60,radius=0.2": 0.2, "grid,rows=3,cols=4": 1, "path,n=4": 1, "ring,n=20": 1} {
		if buildWith(t, spec, generate.Options{}).Attributes() != nil {
			t.Errorf("%s has coordinates unasked", spec)
		}
		g := buildWith(t, spec, generate.Options{Coordinates: true})
		at := func(axis string, v int) float64 {
			attribute, _ := g.Attribute(axis)
			x, _ := strconv.ParseFloat(attribute.Texts[v], 64)
			return x
		}
		for u := range g.Order() {
			for v := range u {
				apart := math.Hypot(at("x", u)-at("x", v), at("y", u)-at("y", v))
				if _, adjacent := g.Port(u, v); adjacent != (apart <= reach) {
					t.Errorf("%s: vertices %d and %d are %v apart", spec, u+1, v+1, apart)
				}
			}
		}
	}
}
