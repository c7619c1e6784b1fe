package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

// graphMLValues follows the keys and data of a document, if the options ask for any. It gives the
// collector a node's values, or an edge and its values, when that element ends.
type graphMLValues struct {
	c                          *codec.Collector
	keys                       map[string]graphMLKey // by id, and by owner and id, since nodes and edges may use the same
	latest                     graphMLKey            // the one that a default belongs to
	nodeDefaults, edgeDefaults []codec.Property

	items []graphMLItem // the open nodes and edges
	key   graphMLKey    // of the open data or default
	text  []byte
	plain bool // that element is open, and holds no others
}

type graphMLKey struct{ name, kind, owner string }

type graphMLItem struct {
	element

	values []codec.Property
	placed bool // it had a geometry
}

// tagAttribute returns an attribute of a tag. One with a namespace counts only if there is none without.
func tagAttribute(tag xml.StartElement, name string) (value string) {
	for _, a := range tag.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
		if a.Name.Local == name && value == "" {
			value = a.Value
		}
	}
	return value
}

func (r *graphMLValues) start(tag xml.StartElement, opened element, line int) {
	r.plain = false
	switch opened.name {
	case "key":
		id := tagAttribute(tag, "id")
		name := cmp.Or(tagAttribute(tag, "attr.name"), id)
		r.latest = graphMLKey{name: name, kind: tagAttribute(tag, "attr.type"), owner: tagAttribute(tag, "for")}
		r.keys[id] = r.latest
		r.keys[r.latest.owner+" "+id] = r.latest
		if strings.EqualFold(id, codec.WeightName) && r.latest.owner != "node" && r.latest.owner != "graph" {
			r.c.StandIn = name
		}
	case "default":
		r.key, r.text, r.plain = r.latest, r.text[:0], true
	case "data":
		id := tagAttribute(tag, "key")
		r.key, r.text, r.plain = cmp.Or(r.keys[r.items[len(r.items)-1].name+" "+id], r.keys[id], graphMLKey{name: id}), r.text[:0], true
	case "node", "edge":
		item := graphMLItem{element: opened}
		if weight := tagAttribute(tag, codec.WeightName); weight != "" && opened.name == "edge" { // its data comes later, and wins
			item.values = []codec.Property{{Name: codec.WeightName, Text: weight, Line: line}}
		}
		r.items = append(r.items, item)
	default:
		if tag.Name.Local == "Geometry" && len(r.items) > 0 {
			r.items[len(r.items)-1].place(tag, line)
		}
	}
}

// place takes the centre of yEd's box, which is given by its top left corner with y growing downwards.
func (item *graphMLItem) place(tag xml.StartElement, line int) {
	if item.placed {
		return
	}
	item.placed = true
	for _, axis := range []struct {
		name, extent string
		sign         float64
	}{{"x", "width", 1}, {"y", "height", -1}} {
		corner, err := strconv.ParseFloat(tagAttribute(tag, axis.name), 64)
		extent, _ := strconv.ParseFloat(tagAttribute(tag, axis.extent), 64)
		if err == nil {
			item.values = append(item.values, codec.Property{Name: axis.name, Text: codec.ShortestText(axis.sign*(corner+extent/2) + 0), Line: line})
		}
	}
}

func (r *graphMLValues) characters(text []byte) {
	if r.plain {
		r.text = append(r.text, text...)
	}
}

func (r *graphMLValues) end(closed element, line int) {
	if closed.name == "node" || closed.name == "edge" {
		r.hand(r.items[len(r.items)-1])
		r.items = r.items[:len(r.items)-1]
	}
	if !r.plain {
		return
	}
	r.plain = false
	value := codec.Property{Name: r.key.name, Text: string(r.text), Line: line}
	if r.key.kind != "string" {
		value.Text = strings.TrimSpace(value.Text)
	}
	if closed.name == "data" {
		item := &r.items[len(r.items)-1]
		item.values = append(item.values, value)
		return
	}
	both := r.key.owner == "" || r.key.owner == "all"
	if both || r.key.owner == "node" {
		r.nodeDefaults = append(r.nodeDefaults, value)
	}
	if both || r.key.owner == "edge" {
		r.edgeDefaults = append(r.edgeDefaults, value)
	}
}

func (r *graphMLValues) hand(item graphMLItem) {
	if item.name == "node" {
		for _, p := range codec.Overridden(r.nodeDefaults, item.values) {
			r.c.VertexValue(item.id, p.Name, p.Text, p.Line)
		}
		return
	}
	r.c.Link(item.id, item.target, item.arc)
	for _, p := range codec.Overridden(r.edgeDefaults, item.values) {
		r.c.EdgeValue(p.Name, p.Text, p.Line)
	}
}
