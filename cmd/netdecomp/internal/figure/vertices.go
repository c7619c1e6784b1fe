package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
)

// leastSize is that of the smallest text inside a vertex.
const leastSize = 7

// markedRing is the size of the ring around the marked vertex, in radii.
const markedRing = 1.5

func (f *Figure) markOf(v int) look.Mark {
	if f.shown < 0 {
		return look.Mark{Color: look.Blank}
	}
	return f.scales[f.shown].Mark(f.values[f.shown][v])
}

// lettered reports whether a part that is text is wanted, and the vertices are few enough for it.
func (f *Figure) lettered(part string) bool { return f.draws(part) && len(f.drawn) <= mostLettered }

func (f *Figure) drawVertices() {
	earlier := f.keys
	f.keys = nil // those of the vertices lead the legend
	f.explainValues()
	outline := pen{class: "vertex", color: look.Ink, width: f.radius / 14}
	for _, v := range f.drawn {
		f.drawAir(v)
		if f.traitors[v] {
			drawHorns(&f.canvas, f.at[v], f.radius)
			f.room.take(around(f.at[v].minus(point{0, f.radius}), point{1.2 * f.radius, 0.7 * f.radius}))
			f.explain("traitor", func(c *canvas, at point) {
				drawHorns(c, at, 7)
				markSwatch(look.Mark{Color: look.Blank})(c, at)
			})
		}
		f.canvas.mark(f.at[v], f.radius, f.markOf(v), outline)
		if f.crashed[v] {
			p := pen{class: "crashed", color: look.Fault, width: max(1, f.radius/5)}
			f.canvas.cross(f.at[v], f.radius, p)
			f.explain("crashed", func(c *canvas, at point) { c.cross(at, 6, p) })
		} else {
			f.drawValue(v)
		}
		if f.leads[v] {
			f.ring(v, 1, "leader", pen{class: "leader", color: look.Ink, width: f.radius / 4})
		}
		if f.pointer >= 0 && f.draws("arrows") && f.values[f.pointer][v] == v+1 {
			f.ring(v, 1.25, "its own "+f.scales[f.pointer].Name, pen{class: "root", color: look.Ink, width: f.radius / 10})
		}
		if v == f.marked {
			f.ring(v, markedRing, shorten(f.trace.Graph.Name(v)), pen{class: "marked", color: look.Ink, width: 1.5, dashed: true})
			f.room.take(around(f.at[v], point{f.radius, f.radius}.times(markedRing)))
		}
	}
	f.keys = append(f.keys, earlier...)
}

// drawHorns marks a traitor. Its vertex is drawn over them.
func drawHorns(c *canvas, at point, radius float64) {
	for _, side := range []float64{-1, 1} {
		tip, foot := at.plus(polar(0.6*side, 2*radius)), at.plus(polar(1.5*side, 0.7*radius))
		c.polygon(look.Fault, pen{class: "traitor", color: "none"}, tip, foot, at.minus(point{0, 0.6 * radius}))
	}
}

func (f *Figure) ring(v int, scale float64, meaning string, p pen) {
	f.canvas.mark(f.at[v], scale*f.radius, look.Mark{Color: "none", Shape: f.markOf(v).Shape}, p)
	f.explain(meaning, func(c *canvas, at point) { c.disc(at, 7, "none", p) })
}

// drawValue writes the shown output inside a vertex, if it fits. Its colour tells it too.
func (f *Figure) drawValue(v int) {
	if f.shown < 0 || !f.lettered("values") {
		return
	}
	scale, value := f.scales[f.shown], f.values[f.shown][v]
	if scale.Role == look.Flag || !scale.Has(value) {
		return
	}
	text := brief(f.trace.Graph, scale.Type, value)
	if size := min(f.radius, 1.8*f.radius/widthOf(text, 1)); size >= leastSize {
		f.canvas.text("value", f.at[v], size, "middle", look.TextOn(f.markOf(v).Color), text)
	} else if scale.Role == look.Quantity {
		f.outside[v] = text
	}
}

// drawNames starts with the vertices of large degree, which have least room and matter most. A value
// that did not fit into its vertex follows the name.
func (f *Figure) drawNames() {
	g := f.trace.Graph
	if len(f.drawn) > mostLettered {
		f.limits = append(f.limits, fmt.Sprintf("Names and values are left out above %d vertices.", mostLettered))
	}
	if !f.lettered("names") {
		return
	}
	if f.drawNamesInside() {
		return
	}
	order, missing := slices.Clone(f.drawn), 0
	slices.SortStableFunc(order, func(u, v int) int { return cmp.Compare(g.Degree(v), g.Degree(u)) })
	for _, v := range order {
		l := label{class: "name", text: shorten(g.Name(v)), size: 12, color: quiet}
		meaning := "name, beside its vertex"
		if value, found := f.outside[v]; found {
			l.text += ": " + value
			meaning = "name: " + f.scales[f.shown].Name
		}
		smaller := l
		smaller.size = 9.5
		if f.write(l, f.placesAround(v, l)) || f.write(smaller, f.placesAround(v, smaller)) {
			f.explainText(meaning, l)
		} else {
			missing++
		}
	}
	f.lack("names", missing)
}

// drawNamesInside reports whether all names found room in vertices that show nothing else.
func (f *Figure) drawNamesInside() bool {
	g, size := f.trace.Graph, f.radius
	for _, v := range f.drawn {
		size = min(size, 1.7*f.radius/widthOf(g.Name(v), 1))
		if f.shown >= 0 || f.crashed[v] || size < leastSize {
			return false
		}
	}
	for _, v := range f.drawn {
		f.canvas.text("name", f.at[v], size, "middle", look.Ink, g.Name(v))
	}
	return true
}

// placesAround goes clockwise from the upper right.
func (f *Figure) placesAround(v int, l label) (centers []point) {
	const places = 16
	half, radius := l.half(), f.radius
	if v == f.marked || f.transmits[v] || f.misses[v] {
		radius *= markedRing
	}
	for i := range places {
		way := polar(2*math.Pi*float64(i+2)/places, 1)
		reach := (radius + 0.5) / max(math.Abs(way.x), math.Abs(way.y))
		centers = append(centers, beside(f.at[v].plus(way.times(reach)), way, half))
	}
	return centers
}
