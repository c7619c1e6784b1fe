package command

import (
	"fmt"
	"strings"

	"github.com/netdecomp/netdecomp/actor"
)

const crashedShown = 12

// writeFaults names the faults of a run, and says what they did.
func writeFaults(b *strings.Builder, r *actor.Result, faults string) {
	if faults == "" {
		return
	}
	fmt.Fprintf(b, "Faults: %s\n", faults)
	fmt.Fprintf(b, "  of %s messages, %s lost and %s duplicated\n", count(r.Cost.Messages), count(r.Cost.Lost), count(r.Cost.Duplicated))
	var names []string
	for _, v := range r.Crashed[:min(len(r.Crashed), crashedShown)] {
		names = append(names, shownName(r.Graph.Name(int(v))))
	}
	if more := len(r.Crashed) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("and %s more", count(more)))
	}
	if names != nil {
		b.WriteString(labelled("crashed:", names))
	}
	b.WriteString("\n")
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
