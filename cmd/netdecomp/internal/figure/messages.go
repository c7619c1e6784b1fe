package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/node"
)

// kindColors are dark, so that thin arrows show and are not taken for a vertex's value.
var kindColors = []string{"#882e72", "#117733", "#8c5a00", "#332288"}

// mostAbreast is how many messages are drawn side by side on an edge, in each direction.
const mostAbreast = 3

// payloadOf returns the names of a message's fields, and their values.
func payloadOf(t *trace.Trace, e *trace.Event) (fields, payload string) {
	var names, values []string
	for _, field := range e.Kind.Fields {
		names = append(names, field.Name)
	}
	for i, value := range e.Values[:min(len(e.Values), mostLetters)] {
		valueType := node.Number
		if field := e.Kind.Fields[min(i, len(names)-1)]; field.Vertex {
			valueType = node.Vertex
		} else if field.Real {
			valueType = node.Real
		}
		values = append(values, brief(t.Graph, valueType, value))
	}
	return strings.Join(names, ", "), shorten(strings.Join(values, ", "))
}

// payload is the text of a message, with the arrow that it belongs to.
type payload struct {
	label
	tail, tip point
}

// drawMessages draws each message as a short arrow on the right of its edge, near its sender.
func (f *Figure) drawMessages() (payloads []payload) {
	if !f.draws("messages") {
		return nil
	}
	abreast, hidden := map[[2]int]int{}, 0
	for _, m := range f.messages {
		lane := abreast[[2]int{m.from, m.to}]
		abreast[[2]int{m.from, m.to}]++
		if lane >= mostAbreast {
			hidden++
			continue
		}
		from, to := f.at[m.from], f.at[m.to]
		way, span := from.towards(to), from.distance(to)
		length := min(2.2*f.radius, 0.3*span)
		start := max(1.2*f.radius, 0.3*span-length/2)
		tail := from.plus(way.times(start)).plus(way.right().times(f.radius * (0.5 + 0.6*float64(lane))))
		tip := tail.plus(way.times(length))
		color, text := f.drawMessage(m, tail, tip)
		f.room.ink(tail, tip)
		f.room.take(around(tip.minus(way.times(3)), point{2.5, 2.5}))
		if text != "" {
			payloads = append(payloads, payload{label{class: "payload", text: text, size: 10.5, color: color}, tail, tip})
		}
	}
	f.lack("messages", hidden)
	return payloads
}

func (f *Figure) drawMessage(m message, tail, tip point) (color, text string) {
	p := pen{class: "message", color: f.colorOfKind(m.kind), width: max(0.8, f.radius/8)}
	size, meaning := max(3, 0.62*f.radius), "message "+shorten(m.kind)
	if m.fields != "" && f.draws("payloads") {
		meaning += " (" + shorten(m.fields) + ")"
	}
	text = m.payload
	if m.fate.Forged != 0 {
		p.class, p.color = "forged", look.Fault
		meaning += ", forged"
	}
	if m.fate.Lost != "" {
		p.class, p.color = "lost", look.Fault
		drawLost(&f.canvas, tail, tip, size, p)
		f.explain(meaning+", lost", func(c *canvas, at point) { drawLost(c, at.minus(arm), at.plus(arm), 8, p) })
		return p.color, text
	}
	due := m.fate.Arrived
	if due <= f.options.Round {
		due = m.fate.Again // only its copy is left
	}
	if due > m.sent+1 {
		p.class, p.dashed = "late", true
		meaning += ", late"
		text = strings.TrimSpace(fmt.Sprintf("%s (due %d)", text, due))
	}
	twice := min(m.fate.Arrived, m.fate.Again) > f.options.Round
	if twice {
		meaning += ", duplicated"
	}
	draw := func(c *canvas, tail, tip point, size float64) {
		c.arrow(tail, tip, size, p)
		if way := tail.towards(tip); twice {
			c.head(tip.minus(way.times(0.8*size)), way, size, p)
		}
	}
	draw(&f.canvas, tail, tip, size)
	f.explain(meaning, func(c *canvas, at point) { draw(c, at.minus(arm), at.plus(arm), 8) })
	return p.color, text
}

func drawLost(c *canvas, tail, tip point, size float64, p pen) {
	end := tip.minus(tail.towards(tip).times(size / 2))
	c.line(tail, end, p)
	c.cross(end, size/2, p)
}

// colorOfKind gives colours in the order in which kinds are first drawn. Further kinds share one.
func (f *Figure) colorOfKind(kind string) string {
	if !slices.Contains(f.kinds, kind) {
		f.kinds = append(f.kinds, kind)
	}
	if at := slices.Index(f.kinds, kind); at < len(kindColors) {
		return kindColors[at]
	}
	return quiet
}

// drawPayloads writes none in a round so busy that they would bury the graph.
func (f *Figure) drawPayloads(payloads []payload) {
	const mostPayloads = 120
	if !f.lettered("payloads") {
		return
	}
	missing := len(payloads)
	for _, p := range payloads {
		side := p.tail.towards(p.tip).right()
		var centers []point
		for _, share := range []float64{0.5, 0, 1} {
			at := p.tail.plus(p.tip.minus(p.tail).times(share)).plus(side.times(4))
			centers = append(centers, beside(at, side, p.half()))
		}
		if len(payloads) <= mostPayloads && f.write(p.label, centers) {
			missing--
		}
	}
	f.lack("messages' values", missing)
}
