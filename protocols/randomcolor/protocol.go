package randomcolor

import (
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/internal/colorkit"
	"github.com/netdecomp/netdecomp/protocols/internal/param"
)

// Protocol colours the network by Procedure Random-Color.
var Protocol = colorkit.Protocol(node.Protocol{
	Name:    "random-color",
	Summary: "colour with degree * n^epsilon colours in constant time (Procedure Random-Color)",
	Doc: `Each vertex tries random colours until no neighbour proposes or owns the same one. The schedule
has c/epsilon trials, and a vertex that needs more takes them as overtime.

Output: color.`,
	Example: "netdecomp run random-color gen:gnm,n=10000,m=50000 --epsilon 0.1",
	Params:  []node.Param{param.Epsilon, param.C},
}, func(params node.Params, _ int) colorkit.Colorer {
	return Config{Degree: params.Float("max-degree"), Epsilon: params.Float("epsilon"), C: params.Float("c")}
})
