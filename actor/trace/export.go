package trace

import (
	"bufio"
	"io"
	"strconv"

	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/node"
)

// Export writes the selected messages as JSON Lines, one for each edge crossed, by round, sender
// and receiver. With notes set it writes those too, with null for "to" and 0 for "bits". In a
// trace with faults or collisions each message has its [Fate] too, as "arrived", "again" and "lost".
func (t *Trace) Export(w io.Writer, query Query, notes bool) error {
	out := bufio.NewWriterSize(w, 1<<16)
	query.fateNotes = notes
	for e, err := range t.singles(query, notes) {
		if err != nil {
			_ = out.Flush() // what came before the damage is sound
			return err
		}
		if _, err := out.Write(t.appendJSON(out.AvailableBuffer(), e)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (t *Trace) appendJSON(b []byte, e *Event) []byte {
	to, bits := 0, 0
	if len(e.To) > 0 {
		to, bits = int(e.To[0])+1, e.Bits
	}
	b = t.appendValue(append(b, `{"round":`...), e.Round, node.Number)
	b = t.appendValue(append(b, `,"from":`...), e.From+1, node.Vertex)
	b = t.appendValue(append(b, `,"to":`...), to, node.Vertex)
	b = wire.AppendQuoted(append(b, `,"stage":`...), t.Stages[e.Stage].Name)
	b = wire.AppendQuoted(append(b, `,"kind":`...), e.Kind.Name)
	b = append(t.appendValue(append(b, `,"bits":`...), bits, node.Number), `,"payload":{`...)
	for i, field := range e.Kind.Fields {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(wire.AppendQuoted(b, field.Name), ':')
		if field.List {
			b = append(b, '[')
		}
		for k, x := range e.of(i) {
			if k > 0 {
				b = append(b, ',')
			}
			b = t.appendValue(b, x, t.typeOf(e, i))
		}
		if field.List {
			b = append(b, ']')
		}
	}
	b = append(b, '}')
	if t.fated() && len(e.To) > 0 {
		b = appendFate(b, e.Fate(0))
	}
	return append(b, "}\n"...)
}

func appendFate(b []byte, fate Fate) []byte {
	b = appendRound(append(b, `,"arrived":`...), fate.Arrived)
	b = appendRound(append(b, `,"again":`...), fate.Again)
	if fate.Forged != 0 {
		b = append(b, `,"forged":true`...)
	}
	b = append(b, `,"lost":`...)
	if fate.Lost == "" {
		return append(b, "null"...)
	}
	return wire.AppendQuoted(b, fate.Lost)
}

func appendRound(b []byte, round int) []byte {
	if round == 0 {
		return append(b, "null"...)
	}
	return strconv.AppendInt(b, int64(round), 10)
}
