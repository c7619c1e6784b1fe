package command

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/digits"
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node/graph"
)

type graphInfo struct {
	Format           string       `json:"format"`
	Vertices         int          `json:"vertices"`
	Edges            int          `json:"edges"`
	MinDegree        int          `json:"min_degree"`
	MeanDegree       float64      `json:"mean_degree"`
	MaxDegree        int          `json:"max_degree"`
	Isolated         int          `json:"isolated"`
	Components       int          `json:"components"`
	LargestComponent int          `json:"largest_component"`
	Weights          *weightsInfo `json:"weights,omitempty"`
	SHA256           string       `json:"sha256"`
	Dropped          droppedInfo  `json:"dropped"`
	Guesses          []string     `json:"guesses,omitempty"`
}

type weightsInfo struct {
	Min float64 `json:"min"`
	Max float64 `json:"max"`
}

type droppedInfo struct {
	Loops      int `json:"loops"`
	Repeats    int `json:"repeated_edges"`
	Weights    int `json:"weights"`
	Directions int `json:"directions"`
}

func infoCommand() *cobra.Command {
	var l loader
	var asJSON bool
	cmd := &cobra.Command{
		Use: "info GRAPH", Short: "Describe a graph", Long: "Describe a graph, and what was dropped in reading it.\n\n" + graphHelp,
		Example: indent("netdecomp info network.txt --json"), Args: operands("GRAPH"),
		RunE: func(_ *cobra.Command, args []string) error {
			g, err := l.loadQuietly(args[0])
			if err != nil {
				return err
			}
			i := describe(g)
			if asJSON {
				out := json.NewEncoder(os.Stdout)
				out.SetIndent("", "  ")
				return out.Encode(i)
			}
			rows := [][]string{
				{"format", i.Format}, {"vertices", count(i.Vertices)}, {"edges", count(i.Edges)},
				{"degree", fmt.Sprintf("%s to %s, mean %.2f", count(i.MinDegree), count(i.MaxDegree), i.MeanDegree)},
				{"components", fmt.Sprintf("%s; the largest has %s vertices, and %s are isolated vertices", count(i.Components), count(i.LargestComponent), count(i.Isolated))},
				{"reading", cmp.Or(g.info.Notice(), "dropped nothing")}, {"sha256", i.SHA256},
			}
			if i.Weights != nil {
				rows = append(rows, []string{"weights", digits.Round(i.Weights.Min, -1) + " to " + digits.Round(i.Weights.Max, -1)})
			}
			_, err = fmt.Fprint(os.Stdout, g.source+"\n"+table(rows, true))
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.Flags().StringVar(&l.options.Weight, "weight", "", "keep the weights in the column or attribute of this `name`, and give their range")
	l.addFlags(cmd.Flags())
	return cmd
}

func describe(g loaded) graphInfo {
	i := graphInfo{Format: g.info.Format, Vertices: g.Order(), Edges: g.Size(), MinDegree: g.Order(), MaxDegree: g.MaxDegree(),
		MeanDegree: 2 * float64(g.Size()) / float64(g.Order()), SHA256: g.SHA256(),
		Dropped: droppedInfo{g.info.Loops, g.info.Repeats, g.info.Weights, g.info.Directions}, Guesses: g.info.Guesses}
	for v := range g.Order() {
		i.MinDegree = min(i.MinDegree, g.Degree(v))
		if g.Degree(v) == 0 {
			i.Isolated++
		}
	}
	if weights := csr.Of(g.Graph).Weights; len(weights) > 0 {
		i.Weights = &weightsInfo{slices.Min(weights), slices.Max(weights)}
	}
	i.Components, i.LargestComponent = components(g.Graph)
	return i
}

func components(g *graph.Graph) (count, largest int) {
	seen := make([]bool, g.Order())
	var queue []int32
	for root := range seen {
		if seen[root] {
			continue
		}
		seen[root], queue = true, append(queue[:0], int32(root))
		for i := 0; i < len(queue); i++ {
			for _, u := range g.Neighbors(int(queue[i])) {
				if !seen[u] {
					seen[u], queue = true, append(queue, u)
				}
			}
		}
		count, largest = count+1, max(largest, len(queue))
	}
	return count, largest
}
