package chart

import (
	"cmp"
	"image/color"
	"io"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Line is a quantity by round. Its range is drawn as a band, and its name, if it has one, in the legend.
type Line struct {
	Name   string
	Points []Point // in the order of X
}

// Panel is lines that share a y axis.
type Panel struct {
	Y     string
	Lines []Line
}

// Timeline is panels, one above another, against the round.
type Timeline struct {
	Title  string
	Panels []Panel
}

const panelHeight = 120

// Write draws the timeline, which must have a panel.
func (t *Timeline) Write(w io.Writer, format string) error {
	legend, rows, last := newLegend(), 0, 1.0
	var plots [][]*plot.Plot
	for _, panel := range t.Panels {
		p, whole := newPlot("", "", panel.Y), true
		p.Y.Min, p.Y.Max = 0, 0
		for i, line := range panel.Lines {
			stroke, err := line.draw(p, i)
			if err != nil {
				return err
			}
			if line.Name != "" {
				legend.Add(line.Name, stroke)
				rows++
			}
			whole = whole && !slices.ContainsFunc(line.Points, func(at Point) bool { return !isWhole(at.Y.Low) || !isWhole(at.Y.High) })
		}
		if p.Y.Min == p.Y.Max {
			p.Y.Max = 1
		}
		linear(&p.Y, whole)
		plots, last = append(plots, []*plot.Plot{p}), max(last, p.X.Max)
	}
	for _, row := range plots {
		row[0].X.Min, row[0].X.Max = 1, last
		linear(&row[0].X, true)
	}
	plots[0][0].Title.Text, plots[len(plots)-1][0].X.Label.Text = t.Title, "round"
	tall := vg.Length(max(height, panelHeight*len(plots)))
	return writePage(w, format, tall, legend, rows, func(area draw.Canvas) {
		for i, row := range plot.Align(plots, draw.Tiles{Rows: len(plots), Cols: 1, PadY: 10}, area) {
			plots[i][0].Draw(row[0])
		}
	})
}

// draw adds a panel's line number i, and returns its stroke.
func (l Line) draw(p *plot.Plot, i int) (*plotter.Line, error) {
	var means, outline plotter.XYs
	for _, point := range l.Points {
		means, outline = append(means, plotter.XY{X: point.X, Y: point.Y.Mean}), append(outline, plotter.XY{X: point.X, Y: point.Y.High})
	}
	for _, point := range slices.Backward(l.Points) {
		outline = append(outline, plotter.XY{X: point.X, Y: point.Y.Low})
	}
	stroke, marks, errStroke := plotter.NewLinePoints(means)
	band, errBand := plotter.NewPolygon(outline)
	if err := cmp.Or(errStroke, errBand); err != nil {
		return nil, err
	}
	ink := colors[i%len(colors)]
	stroke.Color, stroke.Width, stroke.Dashes = ink, 1.5, plotutil.Dashes(i/len(colors))
	band.Color, band.Width = color.NRGBA{R: ink.R, G: ink.G, B: ink.B, A: 50}, 0
	marks.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 3, Shape: draw.CircleGlyph{}}
	switch len(means) {
	case 0:
	case 1:
		p.Add(marks)
	default:
		p.Add(band, stroke)
	}
	return stroke, nil
}
