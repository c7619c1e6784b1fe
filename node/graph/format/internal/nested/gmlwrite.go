package nested

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

func writeGML(out *codec.Output, g *graph.Graph) {
	out.AddOwnValues(g)
	keys := gmlKeys(out.Attributes)
	points := codec.PositionsOf(g)
	out.Text("graph [\n")
	if g.Directed() {
		out.Text("  directed 1\n")
	}
	for v := range g.Order() {
		out.Text("  node [ id ", strconv.Itoa(v), " label ")
		writeString(out, g.Name(v))
		point := points.Of(v)
		for i, value := range out.Values(v, v) {
			if !slices.Contains(codec.AxisNames[:len(point)], out.Attributes[i].Name) {
				writePair(out, keys[i], value)
			}
		}
		if point != nil {
			out.Text(" graphics [")
			for i, text := range point {
				writePair(out, codec.AxisNames[i], text)
			}
			out.Text(" ]")
		}
		out.Text(" ]\n")
	}
	for u, v := range codec.Arcs(g) {
		out.Text("  edge [ source ", strconv.Itoa(u), " target ", strconv.Itoa(v))
		if g.Weighted() {
			writePair(out, codec.WeightName, codec.WeightText(g, u, v))
		}
		out.Text(" ]\n")
	}
	out.Text("]\n")
}

var notInGMLKey = regexp.MustCompile(`\W`)

// gmlKeys spells the names of attributes as keys, which start with a letter and go on with letters,
// digits and underscores. One that is taken gets an underscore more.
func gmlKeys(attributes []codec.Attribute) (keys []string) {
	for _, a := range attributes {
		key := notInGMLKey.ReplaceAllString(a.Name, "_")
		if key == "" || key[0] == '_' || key[0] <= '9' {
			key = "a" + key
		}
		for slices.Contains(keys, key) || slices.Contains([]string{"id", "label", "graphics"}, strings.ToLower(key)) {
			key += "_"
		}
		keys = append(keys, key)
	}
	return keys
}

func writePair(o *codec.Output, key, value string) {
	o.Text(" ", key, " ")
	exponent := strings.IndexAny(value, "eE")
	switch {
	case !codec.PlainNumber.MatchString(value):
		writeString(o, value)
	case exponent >= 0 && !strings.Contains(value, "."): // a real number needs a point
		o.Text(value[:exponent], ".0", value[exponent:])
	default:
		o.Text(value)
	}
}

func writeString(o *codec.Output, text string) {
	o.Text(`"`)
	for _, r := range text {
		if r < ' ' || r > '~' || r == '"' || r == '&' {
			o.Text("&#", strconv.Itoa(int(r)), ";")
		} else {
			o.Text(string(r))
		}
	}
	o.Text(`"`)
}
