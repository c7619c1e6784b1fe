package epidemic

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/news"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol finds the earliest round in which news from the root can reach each vertex.
var Protocol = node.Protocol{
	Name:    "epidemic",
	Family:  course.Family,
	Summary: "the informed tell all that they meet, on edges, on contacts or on the move",
	Doc: `In every round each vertex that has the news tells all that it meets: its neighbours in the graph, its
contacts of that round (--time), or those in range (--mobility). So each hears it as early as any
chain of meetings allows, at one meeting a round.

Output: informed, the round in which the first news that the vertex heard was sent: 0 at the root, and
null if there was none. Metrics: reached and last_informed. Series: informed.`,
	Example: "netdecomp run epidemic gen:empty,n=500 --mobility waypoint --range 0.02 --speed 0.02 --rounds 200",
	Medium:  node.Nearby,
	Params: []node.Param{
		news.Root,
		{Name: "rounds", Max: 1e12, Doc: "how long the news spreads (default: to the last contact; 100 under movement; on edges n - 1, up to 100)"},
	},
	Resolve: resolve,
	Plan:    plan,
	Verify:  verify.EarliestArrivals,
}

// usualRounds is the length of a run on a network that has no end of its own.
const usualRounds = 100

func resolve(params *node.Params, network node.Network) error {
	rounds := usualRounds
	switch {
	case params.LastContact() > 0:
		rounds = params.LastContact()
	case !params.Changing():
		rounds = min(usualRounds, max(0, network.Vertices-1))
	}
	params.DefaultNumber("rounds", float64(rounds))
	return nil
}
