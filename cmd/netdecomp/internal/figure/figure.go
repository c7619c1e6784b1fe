// Package figure draws one round of a trace, or its result, as plain SVG 1.1.
package figure

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/look"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/network"
	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Parts are what a figure can leave out.
var Parts = []string{"names", "values", "weights", "messages", "payloads", "arrows", "shading", "title", "legend"}

// Options says what to draw. The zero value is all of the result.
type Options struct {
	Round  int    // 0 is the result
	Layout string // empty is the first that suits
	Show   string // the output that colours the vertices; empty is the one that tells most
	Vertex string // to mark, and the root of the layers
	Hops   int    // if not 0, only the vertices so near to Vertex are drawn
	Title  string
	Hide   []string // of Parts
}

// Figure is a drawing of a run.
type Figure struct {
	trace   *trace.Trace
	options Options
	*state

	network *network.Network
	up      *graph.Graph // the edges of the figure's round

	drawn   []int         // vertices of the graph
	at      map[int]point // by vertex, for those drawn
	marked  int           // a vertex, or -1
	center  point         // of the drawn vertices
	radius  float64
	shown   int // the column that colours the vertices, or -1
	pointer int // the column that is drawn as arrows, or -1

	canvas  canvas
	room    room
	keys    []key
	kinds   []string       // of the messages drawn
	leads   map[int]bool   // the leaders of what is shaded
	outside map[int]string // values too long for their vertices
	limits  []string
}

// New reads the trace and draws it.
func New(t *trace.Trace, options Options) (*Figure, error) {
	for _, part := range options.Hide {
		if !slices.Contains(Parts, part) {
			return nil, unknown("part to hide", part, Parts)
		}
	}
	net, err := network.Of(t, cmp.Or(options.Round, t.Rounds))
	if err != nil {
		return nil, err
	}
	up, err := net.Up(options.Round)
	if err != nil {
		return nil, err
	}
	f := &Figure{trace: t, options: options, network: net, up: up, limits: t.Caveats(), leads: map[int]bool{}, outside: map[int]string{}}
	if err := f.chooseVertices(); err != nil {
		return nil, err
	}
	f.state, err = readState(t, options.Round, f.drawn)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(f.chooseColumns(), f.place()); err != nil {
		return nil, err
	}
	if f.edgesUnknown {
		f.limits = append(f.limits, "The trace does not say when edges were kept, so only a figure of the result shows them.")
	}
	f.drawShading()
	f.drawEdges()
	f.drawPointers()
	payloads := f.drawMessages()
	f.drawVertices()
	f.drawNames()
	f.drawWeights()
	f.drawPayloads(payloads)
	return f, nil
}

// Limits says, a sentence each, what the figure leaves out.
func (f *Figure) Limits() []string { return f.limits }

func (f *Figure) draws(part string) bool { return !slices.Contains(f.options.Hide, part) }

func unknown(what, name string, known []string) error {
	list := cmp.Or(strings.Join(known, ", "), "none")
	return node.Inputf("no %s is called %q (there are: %s)%s", what, name, list, suggest.Hint(name, slices.Values(known)))
}

func (f *Figure) chooseColumns() error {
	f.shown = look.Default(f.scales, f.trace.Variables)
	f.pointer = slices.IndexFunc(f.scales, func(s look.Scale) bool { return s.Role == look.Pointer })
	if f.options.Show == "" {
		return nil
	}
	var names []string
	for _, scale := range f.scales {
		names = append(names, scale.Name)
	}
	chosen := slices.Index(names, f.options.Show)
	switch {
	case chosen < 0:
		return unknown("output", f.options.Show, names)
	case f.scales[chosen].Role == look.Pointer:
		f.shown, f.pointer = -1, chosen
	default:
		f.shown = chosen
	}
	return nil
}

func (f *Figure) title() string {
	t, round := f.trace, f.options.Round
	switch {
	case f.options.Title != "":
		return f.options.Title
	case round > t.Rounds:
		return fmt.Sprintf("%s: round %d, in which the last messages are read", t.Protocol, round)
	case round > 0 && len(t.Stages) > 1:
		return fmt.Sprintf("%s: round %d of %d, %s", t.Protocol, round, t.Rounds, t.Stages[f.stage].Name)
	case round > 0:
		return fmt.Sprintf("%s: round %d of %d", t.Protocol, round, t.Rounds)
	case t.Violation != nil:
		return fmt.Sprintf("%s: the invariant “%s” is broken in round %d", t.Protocol, t.Violation.Invariant, t.Rounds)
	case t.Unfinished != "":
		return fmt.Sprintf("%s: unfinished after round %d", t.Protocol, t.Rounds)
	case len(t.Report.Checks) > 0 && !t.Report.Valid():
		return fmt.Sprintf("%s: the result after round %d, which is not valid", t.Protocol, t.Rounds)
	}
	return fmt.Sprintf("%s: the result after round %d", t.Protocol, t.Rounds)
}

// Write writes the figure: its title, the drawing, and the legend.
func (f *Figure) Write(w io.Writer) error {
	const margin, leastWidth, titleSize = 16, 520, 17
	bounds := f.room.bounds
	width, top := max(leastWidth, bounds.high.x-bounds.low.x), float64(margin)
	var page canvas
	if f.draws("title") {
		for _, line := range wrap(f.title(), titleSize, width) {
			page.text("title", point{margin, top + titleSize/2}, titleSize, "start", look.Ink, line)
			top += 1.3 * titleSize
		}
		top += margin
	}
	left := margin + (width-bounds.high.x-bounds.low.x)/2
	page.add(`<g id="drawing" transform="translate(%.1f %.1f)">`+"\n%s</g>", left, top-bounds.low.y, f.canvas.String())
	top += bounds.high.y - bounds.low.y
	if f.draws("legend") {
		top = f.drawLegend(&page, point{margin, top + margin}, width)
	}
	_, err := fmt.Fprintf(w, document, width+2*margin, top+margin, escape(f.title()), page.String())
	return err
}

const document = `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="Liberation Sans, Arial, Helvetica, sans-serif">
<title>%[3]s</title>
<rect width="100%%" height="100%%" fill="#ffffff"/>
%[4]s</svg>
`
