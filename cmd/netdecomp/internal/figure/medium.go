package figure

import (
	"fmt"
	"math"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/layout"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
)

// edgeMeaning says what a plain line stands for.
func (f *Figure) edgeMeaning() string {
	switch round := f.options.Round; {
	case !f.trace.Changing:
		return "edge"
	case round > 0:
		return "in reach in this round"
	case f.network.Moving():
		return fmt.Sprintf("in reach in round %d", max(1, f.trace.Rounds))
	}
	return "met in some round"
}

// placeMoving scales the places of moving vertices, and draws their square. A part of them fills the figure instead.
func (f *Figure) placeMoving(places []layout.Point, side float64) []point {
	low, high := point{}, point{1, 1}
	if f.options.Hops > 0 {
		low, high = high, low
		for _, p := range places {
			low, high = point{min(low.x, p.X), min(low.y, p.Y)}, point{max(high.x, p.X), max(high.y, p.Y)}
		}
	} else {
		f.canvas.polygon("none", pen{class: "field", color: neutralRim, width: 1}, point{}, point{side, 0}, point{side, side}, point{0, side})
		f.room.include(box{high: point{side, side}})
	}
	scale := side / max(high.x-low.x, high.y-low.y, 1e-6)
	points := make([]point, len(places))
	for i, p := range places {
		points[i] = point{p.X, p.Y}.minus(low).times(scale)
	}
	return points
}

// drawAir marks a vertex that transmits, or that listens to a collision. The vertex is drawn afterwards.
func (f *Figure) drawAir(v int) {
	draw, meaning := drawWaves, "transmits"
	switch {
	case !f.draws("messages") || !f.transmits[v] && !f.misses[v]:
		return
	case !f.transmits[v]:
		draw, meaning = drawBurst, "collision"
	}
	draw(&f.canvas, f.at[v], f.radius)
	f.room.take(around(f.at[v], point{f.radius, f.radius}.times(markedRing)))
	f.explain(meaning, func(c *canvas, at point) { draw(c, at, 5) })
}

func drawWaves(c *canvas, at point, radius float64) {
	var path string
	for _, reach := range []float64{1.45 * radius, 1.85 * radius} {
		for _, side := range []float64{math.Pi / 2, -math.Pi / 2} {
			path += fmt.Sprintf("M%vA%v 0 0 1 %v", at.plus(polar(side-0.7, reach)), point{reach, reach}, at.plus(polar(side+0.7, reach)))
		}
	}
	c.add(`<path %v fill="none" d="%s"/>`, pen{class: "transmits", color: look.Ink, width: max(0.8, radius/10)}, path)
}

func drawBurst(c *canvas, at point, radius float64) {
	corners := make([]point, 20)
	for i := range corners {
		corners[i] = at.plus(polar(2*math.Pi*float64(i)/float64(len(corners)), radius*[]float64{1.85, 1.15}[i%2]))
	}
	c.polygon(look.Fault, pen{class: "collision", color: "none"}, corners...)
}

// arc is the way of a message by ID: a parabola.
type arc struct{ from, bend, to point }

// arcOf bends towards the middle of the drawing, and so clear of the rim of a circle. An answer bends by another amount.
func (f *Figure) arcOf(from, to point, lane int) arc {
	middle, right := from.plus(to).times(0.5), to.minus(from).right()
	by := 0.32 + 0.06*float64(lane)
	if inward := f.center.minus(middle); right.x*inward.x+right.y*inward.y < -1 {
		by = -0.16 - 0.05*float64(lane)
	}
	return arc{from, middle.plus(right.times(by)), to}
}

// blend is the parabola's polar form. With equal shares it is the point at that share of the way.
func (a arc) blend(s, t float64) point {
	return a.from.times((1 - s) * (1 - t)).plus(a.bend.times(s*(1-t) + t*(1-s))).plus(a.to.times(s * t))
}

// drawArc draws a message by ID up to its head, and returns the ends of the straight piece that is left for that.
func (f *Figure) drawArc(m message, lane int, p pen) (tail, tip point) {
	a := f.arcOf(f.at[m.from], f.at[m.to], lane)
	span := max(a.from.distance(a.to), 1e-9)
	start := min(0.3, f.radius/span)
	end := max(0.6, 1-1.1*f.radius/span)
	if m.fate.Lost != "" {
		end = 0.6
	}
	neck := max(start, end-f.headSize()/span)
	f.canvas.add(`<path %v fill="none" d="M%vQ%v %v"/>`, pen{"arc", p.color, p.width, p.dashed}, a.blend(start, start), a.blend(start, neck), a.blend(neck, neck))
	const pieces = 4
	for i := range pieces {
		s, t := float64(i)/pieces, float64(i+1)/pieces
		f.room.ink(a.blend(s, s), a.blend(t, t))
		f.room.include(around(a.blend(t, t), point{2, 2}))
	}
	return a.blend(neck, neck), a.blend(end, end)
}
