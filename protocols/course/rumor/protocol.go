package rumor

import (
	"math"

	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/course"
	"github.com/netdecomp/netdecomp/protocols/course/internal/news"
	"github.com/netdecomp/netdecomp/protocols/verify"
)

// Protocol tells every vertex what the root knows, in O(log n) rounds with high probability.
var Protocol = node.Protocol{
	Name:    "rumor",
	Family:  course.Family,
	Summary: "spread news by calls to random vertices: push, pull or both",
	Doc: `Any vertex can call any other, and the graph's edges play no part. Under push, each vertex that has the
news tells a random other in every round. Under pull, each that lacks it asks a random other, who
answers in the next round if it can. Push takes about log2 n + ln n rounds, and push-pull about
log3 n + O(log log n). A vertex that is still not informed after --rounds is a warning.

Output: informed, the round in which the first news that the vertex heard was sent: 0 at the root, and
null if there was none. Metrics: reached and last_informed. Series: informed.`,
	Example: "netdecomp run rumor gen:empty,n=1000 --mode push-pull",
	Medium:  node.ByID,
	Params: []node.Param{
		news.Root,
		{Name: "mode", Type: node.ChoiceParam, Default: "push", Choices: []string{"push", "pull", "push-pull"},
			Doc: "who calls: those that have the news, those that lack it, or both"},
		{Name: "rounds", Max: 1e12, Doc: "how many rounds of calls there are (default log2 n + ln n + 10, rounded up)"},
	},
	Resolve: resolve,
	Plan:    plan,
	Verify:  verify.Rumor,
}

// spareRounds go beyond the usual time of push. Each divides the chance that a vertex is left out by about e.
const spareRounds = 10

func resolve(params *node.Params, network node.Network) error {
	n := float64(max(1, network.Vertices))
	params.DefaultNumber("rounds", math.Ceil(math.Log2(n)+math.Log(n))+spareRounds)
	return nil
}
