package xmlgraph

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// GEXF is Gephi's XML. Vertices are named by their ids. Nested nodes are flattened, and so is time.
var GEXF = codec.Format{
	Name:       "gexf",
	Extensions: []string{".gexf"},
	Document:   true,
	Attributed: true,
	Matches:    func(s scan.Sample) bool { return scan.XMLRoot(s.Text) == "gexf" },
	Read:       readGEXF,
	Check:      checkGraphML,
	Write:      writeGEXF,
}

// gexfAttribute is the declaration of an attribute.
type gexfAttribute struct{ class, id, title, fallback string }

// gexfElement is an open element of the document.
type gexfElement struct {
	name    string
	owner   int    // the depth of the node or edge that it is or is in
	vertex  string // the id of a node
	counted bool   // among the edges with attributes
	weighed bool   // its tag has a weight, which no attribute replaces
}

type gexfReader struct {
	*codec.Collector

	open     []gexfElement
	declared []gexfAttribute
	class    string // of the attributes being declared
	edgeType string
	graphs   int
	line     int
}

func readGEXF(in *scan.Input, c *codec.Collector) error {
	decoder := scan.XMLDecoder(in.Text)
	r := gexfReader{Collector: c, open: []gexfElement{{}}}
	for {
		token, err := decoder.Token()
		r.line, _ = decoder.InputPos()
		in.Number = r.line
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return in.Errorf("%s", strings.Replace(syntax.Msg, "unexpected EOF", "the file is truncated", 1))
		} else if errors.Is(err, io.EOF) && r.graphs == 0 {
			return in.Errorf("the document is <gexf> with no <graph>, or no XML at all")
		} else if errors.Is(err, io.EOF) {
			return nil
		}
		switch tag := token.(type) {
		case xml.StartElement:
			err = r.start(tag)
		case xml.EndElement:
			r.open = r.open[:len(r.open)-1]
		case xml.CharData:
			if r.open[len(r.open)-1].name == "default" && len(r.declared) > 0 {
				r.declared[len(r.declared)-1].fallback += strings.TrimSpace(string(tag))
			}
		}
		if err != nil {
			return in.Errorf("%v", err)
		}
	}
}

func (r *gexfReader) start(tag xml.StartElement) error {
	parent := r.open[len(r.open)-1]
	r.open = append(r.open, gexfElement{name: tag.Name.Local, owner: parent.owner})
	if len(r.open) > scan.MaxNesting {
		return scan.ErrNesting
	}
	switch parent.name + "/" + tag.Name.Local {
	case "/gexf":
	case "gexf/graph":
		r.graphs++
		if r.graphs > 1 {
			return scan.ErrSeveral
		}
		r.edgeType = tagAttribute(tag, "defaultedgetype")
		if tagAttribute(tag, "mode") == "dynamic" {
			r.Guess("the graph changes over time, and was read with all that it ever has")
		}
	case "graph/attributes":
		r.class = tagAttribute(tag, "class")
	case "attributes/attribute":
		id := tagAttribute(tag, "id")
		r.declared = append(r.declared, gexfAttribute{class: r.class, id: id, title: cmp.Or(tagAttribute(tag, "title"), id)})
	case "graph/edges":
		r.findWeight()
	case "nodes/node":
		return r.startNode(tag)
	case "edges/edge":
		return r.startEdge(tag)
	case "attvalues/attvalue":
		r.value(r.title(cmp.Or(tagAttribute(tag, "for"), tagAttribute(tag, "id"))), tagAttribute(tag, "value"))
	case "node/position":
		r.value("x", tagAttribute(tag, "x"))
		r.value("y", tagAttribute(tag, "y"))
	default:
		if parent.name == "" {
			return fmt.Errorf("the document is <%.40s>, and not <gexf>", tag.Name.Local)
		}
	}
	return nil
}

func (r *gexfReader) startNode(tag xml.StartElement) error {
	id := tagAttribute(tag, "id")
	if id == "" {
		return errors.New("a node has no id")
	}
	r.AddVertex(id)
	r.own(id)
	if label := tagAttribute(tag, "label"); label != id {
		r.value("label", label)
	}
	return nil
}

func (r *gexfReader) startEdge(tag xml.StartElement) error {
	source, target := tagAttribute(tag, "source"), tagAttribute(tag, "target")
	if source == "" || target == "" {
		return errors.New("an edge lacks its source or its target")
	}
	kind := cmp.Or(tagAttribute(tag, "type"), r.edgeType)
	if kind == "mutual" && r.Options.Directed {
		r.Orientation = codec.Directed
	}
	r.Link(source, target, kind == "directed")
	r.own("")
	weight := tagAttribute(tag, "weight")
	r.value(codec.WeightName, weight)
	r.owner().weighed = weight != ""
	return nil
}

// findWeight gives the weights' name to the edges' attribute with the id weight, in which Gephi keeps
// them under any title, unless another has that title or the options ask for its own.
func (r *gexfReader) findWeight() {
	ids, titles := make([]string, len(r.declared)), make([]string, len(r.declared))
	for i, a := range r.declared {
		if a.class == "edge" {
			ids[i], titles[i] = a.id, a.title
		}
	}
	byID, byTitle := table.Column(ids, codec.WeightName), table.Column(titles, codec.WeightName)
	if byID < 0 || byTitle >= 0 && byTitle != byID || !strings.EqualFold(cmp.Or(r.Options.Weight, codec.WeightName), codec.WeightName) {
		return
	}
	if byTitle < 0 && r.Weighing() {
		r.Guess("the edges' %q has the id weight, and was read as their weight", r.declared[byID].title)
	}
	r.declared[byID].title = codec.WeightName
}

// own makes the newest element the owner of the values in it, and gives it the defaults.
func (r *gexfReader) own(vertex string) {
	depth := len(r.open) - 1
	r.open[depth].owner, r.open[depth].vertex = depth, vertex
	for _, a := range r.declared {
		if a.class == r.open[depth].name {
			r.value(a.title, a.fallback)
		}
	}
}

func (r *gexfReader) owner() *gexfElement { return &r.open[r.open[len(r.open)-1].owner] }

func (r *gexfReader) title(id string) string {
	for _, a := range r.declared {
		if a.id == id && a.class == r.owner().name {
			return a.title
		}
	}
	return id
}

// value gives a value to the node or edge that is open.
func (r *gexfReader) value(name, text string) {
	owner := r.owner()
	if text == "" || owner.name == "" || owner.weighed && name == codec.WeightName {
		return
	}
	if !owner.counted && owner.name == "edge" {
		owner.counted = true
		r.Weights++
	}
	if owner.name == "node" {
		r.VertexValue(owner.vertex, name, text, r.line)
	} else {
		r.EdgeValue(name, text, r.line)
	}
}
