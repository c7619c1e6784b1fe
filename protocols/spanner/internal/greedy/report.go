package greedy

import (
	"sync"

	"github.com/netdecomp/netdecomp/node"
)

// reports is what a vertex has been told. Its memory passes to another vertex after the turn.
type reports struct{ messages []node.Message }

var spareReports = sync.Pool{New: func() any { return new(reports) }}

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
		due := v.start(c, l)
		if due <= round {
			v.tell(ctx, c, port)
			due = max(round+1, v.start(c, l))
		}
		if due < int(l.turn) {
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
	untold := len(v.kept) - int(l.told)
	return int(l.turn) - int(uint32(untold+c.batch-1)/uint32(c.batch))
}

// tell sends the next batch through a port.
func (v *vertex) tell(ctx *node.Context, c *config, port int) {
	l := &v.links[port]
	batch := c.batch
	if ctx.Round() == int(v.turn) {
		batch -= 2 // leaves room for a keep message, even if an ID takes one byte
	}
	out, in := make([]int, 0, 16), make([]int, 0, 16)
	for ; int(l.told) < len(v.kept) && len(out)+len(in) < batch; l.told++ {
		switch end := v.kept[l.told]; {
		case end == l.id || end == -l.id: // the neighbour knows its own
		case end > 0:
			out = append(out, int(end))
		default:
			in = append(in, int(-end))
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
		v.heard = spareReports.Get().(*reports)
	}
	v.heard.messages = append(v.heard.messages, m)
}

// read takes a vertex's reports from it, as arcs.
func (s *sight) read(v *vertex) {
	s.arcs = s.arcs[:0]
	if v.heard == nil {
		return
	}
	for _, m := range v.heard.messages {
		for i := range m.Len() {
			a := arc{from: v.links[m.Port].id, to: int32(m.Int(i))}
			if m.Kind() == keptIn {
				a.from, a.to = a.to, a.from
			}
			s.arcs = append(s.arcs, a)
		}
	}
	clear(v.heard.messages)
	v.heard.messages = v.heard.messages[:0]
	spareReports.Put(v.heard)
	v.heard = nil
}
