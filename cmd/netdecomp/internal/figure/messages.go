package figure

import (
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
)

// kindColors are dark, so that thin arrows show and are not taken for a vertex's value.
var kindColors = []string{"#882e72", "#117733", "#8c5a00", "#332288"}

const unheardColor = "#8b94a1"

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

// drawMessages draws each message as a short arrow on the right of its edge, near its sender, or by ID as an arc.
func (f *Figure) drawMessages() (payloads []payload) {
	if !f.draws("messages") {
		return nil
	}
	abreast, hidden := map[[2]int]int{}, f.unlisted
	for _, m := range f.messages {
		lane := abreast[[2]int{m.from, m.to}]
		abreast[[2]int{m.from, m.to}]++
		if lane >= mostAbreast {
			hidden++
			continue
		}
		l := f.lookOf(m)
		var tail, tip point
		if f.trace.Medium == node.ByID {
			tail, tip = f.drawArc(m, lane, l.pen)
		} else {
			tail, tip = f.besideEdge(m, lane)
		}
		l.draw(&f.canvas, tail, tip, f.headSize())
		f.explain(l.meaning, func(c *canvas, at point) { l.draw(c, at.minus(arm), at.plus(arm), 8) })
		f.room.ink(tail, tip)
		f.room.take(around(tip.minus(tail.towards(tip).times(3)), point{2.5, 2.5}))
		if l.text != "" {
			payloads = append(payloads, payload{label{class: "payload", text: l.text, size: 10.5, color: l.color}, tail, tip})
		}
	}
	f.lack("messages", hidden)
	return payloads
}

func (f *Figure) headSize() float64 { return max(3, 0.62*f.radius) }

func (f *Figure) besideEdge(m message, lane int) (tail, tip point) {
	from, to := f.at[m.from], f.at[m.to]
	way, span := from.towards(to), from.distance(to)
	length := min(2.2*f.radius, 0.3*span)
	start := max(1.2*f.radius, 0.3*span-length/2)
	tail = from.plus(way.times(start)).plus(way.right().times(f.radius * (0.5 + 0.6*float64(lane))))
	return tail, tail.plus(way.times(length))
}

// messageLook is how a message is drawn, and what the legend says of it.
type messageLook struct {
	pen

	meaning, text string
	lost, twice   bool
}

func (f *Figure) lookOf(m message) messageLook {
	l := messageLook{pen: pen{class: "message", color: f.colorOfKind(m.kind), width: max(0.8, f.radius/8)}, meaning: "message " + shorten(m.kind), text: m.payload}
	if m.fields != "" && f.draws("payloads") {
		l.meaning += " (" + shorten(m.fields) + ")"
	}
	if m.fate.Forged != 0 {
		l.class, l.color = "forged", look.Fault
		l.meaning += ", forged"
	}
	if m.fate.Lost == faults.ByCollision.Name {
		l.class, l.color, l.text = "unheard", unheardColor, ""
		l.meaning += ", not heard"
		return l
	}
	if m.fate.Lost != "" {
		l.class, l.color, l.lost = "lost", look.Fault, true
		l.meaning += ", lost"
		return l
	}
	due := m.fate.Arrived
	if due <= f.options.Round {
		due = m.fate.Again // only its copy is left
	}
	if due > m.sent+1 {
		l.class, l.dashed = "late", true
		l.meaning += ", late"
		l.text = strings.TrimSpace(fmt.Sprintf("%s (due %d)", l.text, due))
	}
	l.twice = min(m.fate.Arrived, m.fate.Again) > f.options.Round
	if l.twice {
		l.meaning += ", duplicated"
	}
	return l
}

func (l messageLook) draw(c *canvas, tail, tip point, size float64) {
	if l.lost {
		drawLost(c, tail, tip, size, l.pen)
		return
	}
	c.arrow(tail, tip, size, l.pen)
	if way := tail.towards(tip); l.twice {
		c.head(tip.minus(way.times(0.8*size)), way, size, l.pen)
	}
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
