package greedy

import "github.com/netdecomp/netdecomp/node"

// arc is a kept arc or edge, by the IDs of its ends.
type arc struct{ from, to int32 }

// report tells neighbours of kept arcs, each as late as gets them there by its turn. So only the
// vertices whose turn is near hold reports.
func (v *vertex) report(ctx *node.Context, c *config) {
	const never = firstTurn + mostTurns
	round, next := ctx.Round(), never
	for port := range v.links {
		l := &v.links[port]
		if int(l.turn) <= round {
			continue
		}
		if v.start(c, l) <= round {
			v.tell(ctx, c, port)
		}
		if due := max(round+1, v.start(c, l)); due < int(l.turn) {
			next = min(next, due)
		}
	}
	if next != never && next != int(v.alarm) {
		v.alarm = int16(next)
		ctx.WakeAt(next)
	}
}

// start returns the last round in which the rest of a report can begin.
func (v *vertex) start(c *config, l *link) int {
	untold := len(v.kept[given]) + len(v.kept[chosen]) - int(l.told[given]+l.told[chosen])
	return int(l.turn) - (untold+c.batch-1)/c.batch
}

// tell sends the next batch through a port.
func (v *vertex) tell(ctx *node.Context, c *config, port int) {
	l := &v.links[port]
	out, in := make([]int, 0, 16), make([]int, 0, 16)
	for list, ends := range v.kept {
		for int(l.told[list]) < len(ends) && len(out)+len(in) < c.batch {
			switch end := ends[l.told[list]]; {
			case end == l.id || end == -l.id: // the neighbour knows its own
			case end > 0:
				out = append(out, int(end))
			default:
				in = append(in, int(-end))
			}
			l.told[list]++
		}
	}
	kind := keptEdges
	if c.directed {
		kind = keptOut
	}
	if len(out) > 0 {
		ctx.Send(port, kind, out...)
	}
	if len(in) > 0 {
		ctx.Send(port, keptIn, in...)
	}
}

// hear stores a neighbour's report.
func (v *vertex) hear(m node.Message) {
	if v.heard == nil {
		v.heard = make([]arc, 0, 8*len(v.links))
	}
	for i := range m.Len() {
		a := arc{from: v.links[m.Port].id, to: int32(m.Int(i))}
		if m.Kind() == keptIn {
			a.from, a.to = a.to, a.from
		}
		v.heard = append(v.heard, a)
	}
}
