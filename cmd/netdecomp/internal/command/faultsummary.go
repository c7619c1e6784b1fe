package command

import (
	"fmt"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/node/graph"
)

const victimsShown = 12

// writeFaults names the faults of a run, and says what they did.
func writeFaults(b *strings.Builder, r *actor.Result, faults string) {
	if faults == "" {
		return
	}
	fmt.Fprintf(b, "Faults: %s\n", faults)
	fmt.Fprintf(b, "  of %s messages, %s lost and %s duplicated\n", count(r.Cost.Messages), count(r.Cost.Lost), count(r.Cost.Duplicated))
	crashed := "crashed:"
	if r.Params.Model("restarts") != "" {
		crashed = "crashed at some time:"
	}
	writeVictims(b, r.Graph, crashed, r.Crashed)
	writeVictims(b, r.Graph, "traitors:", r.Traitors)
	b.WriteString("\n")
}

func writeVictims(b *strings.Builder, g *graph.Graph, label string, victims []int32) {
	var names []string
	for _, v := range victims[:min(len(victims), victimsShown)] {
		names = append(names, shownName(g.Name(int(v))))
	}
	if more := len(victims) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("and %s more", count(more)))
	}
	if names != nil {
		b.WriteString(labelled(label, names))
	}
}

// priceRows set what the protocol itself took beside the cost of a run under a synchroniser.
func priceRows(cost actor.Cost) [][]string {
	own := cost.Synchronous
	if own == nil {
		return nil
	}
	times := func(paid, needed int) string {
		if needed == 0 {
			return "-"
		}
		return printer.Sprintf("%.1fx", float64(paid)/float64(needed))
	}
	return [][]string{
		{"synchronous", count(own.Rounds), "", count(own.Messages), count(own.Bits), "(the protocol alone)"},
		{"price", times(cost.Rounds, own.Rounds), "", times(cost.Messages, own.Messages), times(cost.Bits, own.Bits), "(of the synchroniser and the faults)"},
	}
}
