package nested

import (
	"bytes"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// GML is Himsolt's nested lists of keys and values: graph [ node [ id 1 label "a" ] edge [ source 1
// target 2 ] ]. Vertices are named by their labels, and by their ids where they have none.
var GML = codec.Format{
	Name:       "gml",
	Extensions: []string{".gml"},
	Document:   true,
	Matches:    func(s scan.Sample) bool { return gmlStart.Match(s.Text[:min(len(s.Text), 1<<14)]) },
	Read:       readGML,
	Check:      func(*graph.Graph) error { return nil },
	Write:      writeGML,
}

var gmlStart = regexp.MustCompile(`(?i)^(\s|(#|//).*\n|[a-z]\w*\s+("[^"]*"|[\d.]+\s))*graph\s*\[`)

type gmlReader struct {
	*scan.Input
	codec.Roster

	c        *codec.Collector
	keys     []string
	byKey    map[string]int
	lines    []int // by vertex: where an edge named it, or 0 once it is declared
	directed bool

	// Keys count in another case of letters only where the file does not spell them exactly.
	exact           map[string]bool
	looselyDirected bool

	spelling string           // of the key that is being visited
	values   []codec.Property // of the node or edge that was read last, if the options ask for them
	downward bool             // the program that wrote the file lets y grow downwards
}

// token returns a word, a bracket, or a string with its opening quote. It is empty at the end.
func (r *gmlReader) token() (string, error) {
	for r.SkipSpace() {
		switch {
		case scan.IsCommentLine(r.Line, '#'):
			r.Line = nil
		case r.Line[0] == '"':
			r.Line = r.Line[1:]
			text, err := r.Until("a string", 1, scan.Find(`"`))
			return `"` + html.UnescapeString(text), err
		default:
			end := bytes.IndexAny(r.Line, " \t\n\v\f[]\"")
			if end < 0 {
				end = len(r.Line)
			}
			word := r.Line[:max(1, end)]
			r.Line = r.Line[len(word):]
			return string(word), nil
		}
	}
	return "", nil
}

// list reads pairs up to a closing bracket. Visit gets "[" as the value of a list, and reports
// whether it has read that list.
func (r *gmlReader) list(depth int, visit func(key, value string) (bool, error)) error {
	if depth > scan.MaxNesting {
		return r.Errorf("%v", scan.ErrNesting)
	}
	for {
		key, err := r.token()
		if err != nil || (key == "" && depth == 0) || (key == "]" && depth > 0) {
			return err
		}
		value, err := r.token()
		switch {
		case err != nil:
			return err
		case value == "":
			return r.Errorf("the file is truncated: it ends inside a list")
		case strings.ContainsAny(key[:1], `[]"`) || value == "]":
			return r.Errorf("expected a key and its value, found %.40q and %.40q", key, value)
		}
		taken := false
		if visit != nil {
			r.spelling = key
			taken, err = visit(strings.ToLower(key), value)
		}
		if err == nil && !taken && value == "[" {
			err = r.list(depth+1, nil)
		}
		if err != nil {
			return err
		}
	}
}

func (r *gmlReader) vertex(key string) int {
	v, known := r.byKey[key]
	if !known {
		v, r.byKey[key] = len(r.keys), len(r.keys)
		r.keys, r.lines = append(r.keys, key), append(r.lines, r.Number)
	}
	return v
}

// item reads a node or an edge, and returns the values of two of its keys, in their exact spelling if it
// has that. It keeps the others if they are wanted, and reports whether there were any.
func (r *gmlReader) item(keys [2]string, wanted bool) (texts [2]string, more bool, err error) {
	var found [2]codec.Property
	r.values = r.values[:0]
	err = r.list(2, func(key, value string) (bool, error) {
		i := slices.Index(keys[:], key)
		if i < 0 || value == "[" {
			more = true
			if wanted {
				return r.keep(key, value)
			}
			return false, nil
		}
		other := codec.Property{Name: r.spelling, Text: strings.TrimPrefix(value, `"`), Line: r.Number}
		if found[i].Name != key || other.Name == key {
			found[i], other = other, found[i]
		}
		if other.Name != "" && other.Name != key {
			more, r.values = true, append(r.values, other)
		}
		return false, nil
	})
	return [2]string{found[0].Text, found[1].Text}, more, err
}

// keep takes a value of a node or an edge. Of the lists, it reads graphics for its coordinates.
func (r *gmlReader) keep(key, value string) (bool, error) {
	if value != "[" {
		r.values = append(r.values, codec.Property{Name: r.spelling, Text: strings.TrimPrefix(value, `"`), Line: r.Number})
	}
	if value != "[" || key != "graphics" {
		return false, nil
	}
	var place func(key, value string) (bool, error)
	depth := 3
	place = func(key, value string) (bool, error) {
		if key == "center" && value == "[" {
			depth++
			return true, r.list(depth, place)
		}
		if value != "[" && slices.Contains(codec.AxisNames, key) {
			text := strings.TrimPrefix(value, `"`)
			if key == "y" && r.downward {
				text = codec.Flipped(text)
			}
			r.values = append(r.values, codec.Property{Name: key, Text: text, Line: r.Number})
		}
		return false, nil
	}
	return true, r.list(depth, place)
}

func (r *gmlReader) member(key, value string) (bool, error) {
	exact := r.spelling == key
	switch {
	case key == "directed" && value == "1":
		r.directed, r.looselyDirected = r.directed || exact, r.looselyDirected || !exact
	case value != "[" || r.exact[key] && !exact:
	case key == "node":
		r.exact[key] = exact
		texts, _, err := r.item([2]string{"id", "label"}, r.c.Options.Attributes)
		id, label := texts[0], texts[1]
		if id == "" { // an isolated node needs none
			id = fmt.Sprint("node ", len(r.keys)+1)
		}
		v := r.vertex(id)
		if err == nil && r.lines[v] == 0 {
			return true, r.Errorf("a node's id is repeated: %.40q", id)
		}
		r.lines[v] = 0
		if label != "" {
			r.Label(v, label)
		}
		for _, p := range r.values {
			r.VertexValue(r.c, v, p.Name, p.Text, p.Line)
		}
		return true, err
	case key == "edge":
		r.exact[key] = exact
		ends, more, err := r.item([2]string{"source", "target"}, r.c.Weighing())
		source, target := ends[0], ends[1]
		if more {
			r.c.Weights++
		}
		if err == nil && (source == "" || target == "") {
			err = r.Errorf("an edge lacks its source or its target")
		}
		r.Add(r.c, r.vertex(source), r.vertex(target), false)
		for _, p := range r.values {
			r.c.OfferValue(p)
			r.LinkValue(r.c, p.Name, p.Text, p.Line)
		}
		return true, err
	}
	return false, nil
}

func readGML(in *scan.Input, c *codec.Collector) error {
	r, graphs := &gmlReader{Input: in, c: c, byKey: map[string]int{}, exact: map[string]bool{}}, 0
	err := r.list(0, func(key, value string) (bool, error) {
		if key == "creator" {
			r.downward = strings.Contains(value, "yFiles") || strings.Contains(value, "Cytoscape")
		}
		if key != "graph" || value != "[" {
			return false, nil
		}
		graphs++
		if graphs > 1 {
			return true, in.Errorf("%v", scan.ErrSeveral)
		}
		return true, r.list(1, r.member)
	})
	if err != nil {
		return err
	}
	for v, line := range r.lines {
		if line != 0 {
			return fmt.Errorf("line %d: an edge ends at %.40q, which is no node's id", line, r.keys[v])
		}
	}
	for i := range r.Links {
		r.Links[i].Arc = r.directed || r.looselyDirected && !r.exact["node"]
	}
	r.Hand(c, len(r.keys), func(v int) string { return r.keys[v] })
	return nil
}
