package stress

import (
	"context"
	"fmt"
	"strings"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/internal/faults"
)

// comment returns a script's scenario with the messages that each row hits in its run.
func (s *search) comment(ctx context.Context, c script) string {
	const mostRows, shown = 1000, 3
	rows := c.plainRows()
	if len(rows) == 0 || len(rows) > mostRows {
		return c.scenario()
	}
	_, recorded, err := s.record(ctx, attempt{args: c.runArgs()})
	if err != nil {
		return c.scenario()
	}
	// The script's IDs may be of another order of the same names.
	idOf := func(id int) int {
		v, _ := recorded.Graph.Index(c.names.Name(id - 1))
		return v + 1
	}
	byEdge := map[[2]int][]int{}
	for i, r := range rows {
		if r.Event.Rule().Of == faults.OfMessage {
			edge := [2]int{idOf(r.Vertex), idOf(r.Other)}
			byEdge[edge] = append(byEdge[edge], i)
		}
	}
	hit, counts := make([][]string, len(rows)), make([]int, len(rows))
	_ = eachMessage(recorded, func(m faults.Message, e *trace.Event, _ trace.Fate) { // a comment may be missing
		for _, i := range byEdge[[2]int{m.From, m.To}] {
			r := rows[i]
			if m.Round < r.Round || m.Round > max(r.Round, r.Last) || r.Place != 0 && r.Place != m.Place {
				continue
			}
			counts[i]++
			if counts[i] <= shown {
				hit[i] = append(hit[i], recorded.Describe(e))
			}
		}
	})
	for i := range rows {
		rows[i].Comment = strings.Join(hit[i], " and ")
		if counts[i] > shown {
			rows[i].Comment += fmt.Sprintf(" and %d more", counts[i]-shown)
		}
	}
	return faults.Format(rows, c.names)
}
