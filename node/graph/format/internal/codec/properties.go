package codec

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// Property is a named value that a parser holds until it can give it to an edge or a vertex.
type Property struct {
	Name, Text string
	Line       int
}

// Overridden returns the defaults that own does not name, and then own.
func Overridden(defaults, own []Property) []Property {
	if len(own) == 0 {
		return defaults
	}
	named := map[string]bool{}
	for _, p := range own {
		named[p.Name] = true
	}
	kept := slices.DeleteFunc(slices.Clone(defaults), func(p Property) bool { return named[p.Name] })
	return append(kept, own...)
}

// AxisNames are the attributes that hold coordinates.
var AxisNames = []string{"x", "y", "z"}

// Flipped turns a coordinate that grows downwards into one that grows upwards, or back. It changes
// only the sign, so no digit is lost.
func Flipped(text string) string {
	number, err := scan.ParseNumber(text)
	switch {
	case err != nil || number == 0:
		return text
	case number < 0:
		return text[1:]
	}
	return "-" + strings.TrimPrefix(text, "+")
}

// ShortestText is the shortest text that reads back as the number, with an exponent only if it is extreme.
func ShortestText(number float64) string {
	if size := math.Abs(number); size >= 1e-4 && size < 1e18 {
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return strconv.FormatFloat(number, 'g', -1, 64)
}

// WeightText is the weight of an edge, or of the arc from u to v.
func WeightText(g *graph.Graph, u, v int) string {
	port, _ := g.Port(u, v)
	return ShortestText(g.Weight(u, port))
}

// HasWholeWeights reports whether every weight is a whole number from least up to what 32 bits hold.
func HasWholeWeights(g *graph.Graph, least float64) bool {
	for v := range g.Order() {
		for _, weight := range g.Weights(v) {
			if weight != math.Trunc(weight) || weight < least || weight > math.MaxInt32 {
				return false
			}
		}
	}
	return true
}

// PlainNumber matches what every program reads as the same number, which "007" and "1,5" are not.
var PlainNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$`)

// typeOfTexts returns the narrowest Attribute.Type that holds them all.
func typeOfTexts(texts []string) string {
	kind := "long"
	for _, text := range texts {
		switch {
		case text == "":
		case !PlainNumber.MatchString(text):
			return "string"
		case !scan.IsWhole(text):
			kind = "double"
		}
	}
	return kind
}

// NumericTexts returns an attribute's text for each vertex, or nil unless all that it has are numbers.
func NumericTexts(g *graph.Graph, name string) []string {
	attribute, _ := g.Attribute(name)
	if typeOfTexts(attribute.Texts) == "string" {
		return nil
	}
	return attribute.Texts
}

// positions holds the coordinates of a graph's vertices, by axis. It is empty if there are none.
type positions [][]string

// PositionsOf returns the coordinates of a graph's vertices.
func PositionsOf(g *graph.Graph) (p positions) {
	for _, axis := range AxisNames {
		texts := NumericTexts(g, axis)
		if texts == nil {
			break
		}
		p = append(p, texts)
	}
	return p
}

// Of returns two or three coordinates of a vertex, or none.
func (p positions) Of(v int) (point []string) {
	for _, texts := range p {
		if texts[v] == "" {
			break
		}
		point = append(point, texts[v])
	}
	if len(point) < 2 {
		return nil
	}
	return point
}

// AddOwnValues puts the graph's attributes and weights among those to be written, unless the caller
// gave others of the same names.
func (o *Output) AddOwnValues(g *graph.Graph) {
	o.Attributes = slices.Clip(o.Attributes)
	add := func(own Attribute) {
		taken := slices.ContainsFunc(o.Attributes, func(a Attribute) bool {
			return a.Name == own.Name && (a.OfEdge == nil) == (own.OfEdge == nil)
		})
		if !taken {
			o.Attributes = append(o.Attributes, own)
		}
	}
	for _, a := range g.Attributes() {
		add(Attribute{Name: a.Name, Type: typeOfTexts(a.Texts), OfVertex: func(v int) string { return a.Texts[v] }})
	}
	if g.Weighted() {
		add(Attribute{Name: WeightName, Type: "double", OfEdge: func(u, v int) string { return WeightText(g, u, v) }})
	}
}

// NumberedEdge writes a line with the numbers of an edge's ends, and its weight if it has one.
func (o *Output) NumberedEdge(prefix string, g *graph.Graph, u, v int) {
	if !g.Weighted() {
		o.Pair(prefix, u+1, v+1)
		return
	}
	o.Text(prefix)
	o.Number(u+1, ' ')
	o.Number(v+1, ' ')
	o.Text(WeightText(g, u, v), "\n")
}
