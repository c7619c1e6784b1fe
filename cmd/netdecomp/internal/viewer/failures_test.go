package viewer

import (
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
)

func TestVerticesAreToldFromValuesInADetail(t *testing.T) {
	g := actortest.Generate(t, "path,n=12")
	for text, want := range map[string][]int{
		"vertex 3 decided 1, and vertex 12 decided 2": {2, 11},
		"vertex 3 has 4, 5 and 6":                     {2},
		"the edge 1 -- 2 has the weight 7":            {0, 1},
		"4 and 5 are both members":                    {3, 4},
		"3 vertices are between 2 and 5 apart":        nil,
		"vertex 120 is unknown":                       nil,
	} {
		if got := namedIn(text, g); !slices.Equal(got, want) {
			t.Errorf("%q names %v, not %v", text, got, want)
		}
	}
}
