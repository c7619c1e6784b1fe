package command

import (
	"fmt"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/tally"
	"github.com/netdecomp/netdecomp/node"
)

// mediumHelp is a paragraph of a protocol's help, or "" for one that uses ports.
func mediumHelp(kind node.Medium) string {
	switch kind {
	case node.Edges:
		return ""
	case node.ByID:
		return fmt.Sprintf("Medium: %s. A vertex may send to any other, and the graph is only the input.\n\n", kind)
	default:
		return fmt.Sprintf("Medium: %s. It runs on the graph's edges, on contacts (--time) or among vertices that move (--mobility).\n\n", kind)
	}
}

// writeMedium names a medium other than edges, and gives the costs that only it has.
func writeMedium(b *strings.Builder, r *actor.Result, kind node.Medium) {
	if kind == node.Edges {
		return
	}
	fmt.Fprintf(b, "Medium: %s, %s\n", kind, whoHears(kind, r.Params))
	var words []string
	for _, cost := range tally.OfMedium(kind, r.Cost.Usage) {
		words = append(words, cost.Name+" "+count(cost.Value))
	}
	b.WriteString(wrap(words, ", ") + "\n")
}

func whoHears(kind node.Medium, params node.Params) string {
	switch {
	case kind == node.ByID:
		return "from any vertex to any other"
	case params.Model(contactsParam) != "":
		return "on contacts up to round " + count(params.LastContact())
	case params.Changing():
		return "among vertices that move"
	}
	return "on the graph's edges"
}
