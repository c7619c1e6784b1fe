package numbered

import (
	"slices"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// PACE has a line "p ds N M", where any word may stand for ds, then "U V" for each edge, perhaps
// with a weight. Lines that start with c are comments.
var PACE = codec.Format{
	Name:       "pace",
	Extensions: []string{".gr"},
	Matches:    matchesPACE,
	Read:       readPACE,
	Check:      codec.CheckNumberedUndirected,
	Write:      writePACE,
}

func matchesPACE(s scan.Sample) bool {
	problem, _ := problemLine(s)
	return problem != "" && !matchesDIMACS(s)
}

// setProblems have a set or a clause on each line, so that a third number is no weight.
var setProblems = []string{"hs", "sc", "htd", "cnf", "wcnf"}

func readPACE(in *scan.Input, c *codec.Collector) error {
	problem, e, err := readProblem(in, c)
	if err != nil {
		return err
	}
	weights := 1
	if slices.Contains(setProblems, problem) {
		weights = 0
	}
	return e.lines('c', in.NextRecord('c'), func() error { return e.edge(weights) })
}

func writePACE(out *codec.Output, g *graph.Graph) {
	out.Pair("p ds ", g.Order(), g.Size())
	for u, v := range g.Edges() {
		out.NumberedEdge("", g, u, v)
	}
}
