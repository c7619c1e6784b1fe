// Package chart draws lines with their spread and their bounds.
package chart

import (
	"cmp"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Formats are the extensions that Write takes.
var Formats = []string{"svg", "png", "pdf"}

// Range is a mean between a least and a largest value.
type Range struct{ Low, Mean, High float64 }

// Point is one measurement.
type Point struct {
	X     float64
	Y     Range
	Bound float64 // NaN if there is none
	Label string
}

// Chart is series of points.
type Chart struct {
	Title      string
	X, Y       string
	Categories []string // if not nil, they are the x axis, at 0, 1, ...
	Share      bool     // the y axis runs from 0 to 1

	names  []string
	series map[string][]Point
}

// Add puts a point at the end of a series.
func (c *Chart) Add(series string, point Point) {
	if c.series == nil {
		c.series = map[string][]Point{}
	}
	if c.series[series] == nil {
		c.names = append(c.names, series)
	}
	c.series[series] = append(c.series[series], point)
}

// Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart.
var colors = []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255}}

// solidShapes mark a series of one point, which has no line to catch the eye.
var solidShapes = []draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}}

const (
	width, height = 520, 330
	legendRow     = 14
)

// Write draws the chart. An axis whose values span orders of magnitude is logarithmic.
func (c *Chart) Write(w io.Writer, format string) error {
	p, legend := newPlot(c.Title, c.X, c.Y), newLegend()
	rows := 0
	for i, name := range c.names {
		entries, err := c.draw(p, &legend, i, name)
		if err != nil {
			return err
		}
		rows += entries
	}
	wholeX, wholeY := c.wholeAxes()
	if c.Share {
		p.Y.Min, p.Y.Max, wholeY = 0, 1, false
	}
	scale(&p.Y, wholeY)
	if c.Categories != nil {
		p.NominalX(c.Categories...)
		p.X.Min, p.X.Max = -0.5, float64(len(c.Categories))-0.5
	} else {
		scale(&p.X, wholeX)
	}
	return writePage(w, format, height, legend, rows, p.Draw)
}

func newPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, x, y
	for _, style := range []*draw.TextStyle{&p.Title.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label} {
		style.Font.Variant, style.Font.Size = "Sans", 10
	}
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 228}, color.Gray{Y: 228}
	p.Add(grid)
	return p
}

func newLegend() plot.Legend {
	legend := plot.NewLegend()
	legend.TextStyle.Font.Variant, legend.TextStyle.Font.Size = "Sans", 10
	legend.Left, legend.Top, legend.Padding, legend.ThumbnailWidth = true, true, 3, 28
	return legend
}

// writePage writes what paint draws, above a legend of so many rows.
func writePage(w io.Writer, format string, tall vg.Length, legend plot.Legend, rows int, paint func(draw.Canvas)) error {
	room := vg.Length(legendRow * (rows + 1))
	canvas, err := draw.NewFormattedCanvas(width, tall+room, format)
	if err != nil {
		return err
	}
	page := draw.New(canvas)
	page.FillPolygon(color.White, []vg.Point{page.Min, {X: page.Max.X}, page.Max, {Y: page.Max.Y}})
	paint(draw.Crop(page, 6, -16, room, -8))
	legend.Draw(draw.Crop(page, 56, 0, 0, -tall-4))
	_, err = canvas.WriteTo(w)
	return err
}

// draw adds one series, and returns its number of entries in the legend.
func (c *Chart) draw(p *plot.Plot, legend *plot.Legend, i int, name string) (int, error) {
	points, ink := c.series[name], colors[i%len(colors)]
	if points[0].Label == "" { // labelled points follow a setting, and keep its order
		slices.SortStableFunc(points, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	}
	var spreads plotutil.ErrorPoints
	var bounds plotter.XYs
	var labels []string
	for _, point := range points {
		spreads.XYs, labels = append(spreads.XYs, plotter.XY{X: point.X, Y: point.Y.Mean}), append(labels, point.Label)
		spreads.YErrors = append(spreads.YErrors, struct{ Low, High float64 }{point.Y.Mean - point.Y.Low, point.Y.High - point.Y.Mean})
		if !math.IsNaN(point.Bound) {
			bounds = append(bounds, plotter.XY{X: point.X, Y: point.Bound})
		}
	}
	line, marks, errLine := plotter.NewLinePoints(spreads.XYs)
	bars, errBars := plotter.NewYErrorBars(spreads)
	texts, errTexts := plotter.NewLabels(plotter.XYLabels{XYs: spreads.XYs, Labels: labels})
	bound, ends, errBound := plotter.NewLinePoints(bounds)
	if err := cmp.Or(errLine, errBars, errTexts, errBound); err != nil {
		return 0, err
	}
	line.Color, line.Width, bars.Color = ink, 1.5, ink
	marks.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 3, Shape: plotutil.Shape(i)}
	if len(points) == 1 {
		marks.Radius, marks.Shape = 4.5, solidShapes[i%len(solidShapes)]
	}
	for at := range texts.TextStyle {
		texts.TextStyle[at].Font.Variant, texts.TextStyle[at].Font.Size, texts.TextStyle[at].Color = "Sans", 8, ink
	}
	texts.Offset = vg.Point{X: 5, Y: 4}
	p.Add(bars, marks, texts)
	if c.Categories == nil {
		p.Add(line)
	}
	legend.Add(name, line, marks)
	if len(bounds) == 0 {
		return 1, nil
	}
	bound.Color, bound.Dashes, ends.GlyphStyle = ink, []vg.Length{4, 3}, draw.GlyphStyle{Color: ink, Radius: 2, Shape: draw.CrossGlyph{}}
	p.Add(bound, ends)
	legend.Add(name+": bound", bound)
	return 2, nil
}
