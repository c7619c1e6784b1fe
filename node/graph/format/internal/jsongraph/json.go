// Package jsongraph reads the dialects of graphs in JSON, and writes one.
package jsongraph

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// NodeLink is JSON with a list of nodes and a list of edges, in the spellings of NetworkX, d3, JSON
// Graph Format, Cytoscape, graphology and vis.js; or a bare list of edges; or each vertex's neighbours.
var NodeLink = codec.Format{
	Name:       "json",
	Extensions: []string{".json", ".cyjs"},
	Document:   true,
	Attributed: true,
	Matches:    matchesJSON,
	Read:       readJSON,
	Check:      checkJSON,
	Write:      writeJSON,
}

var jsonStart = regexp.MustCompile(`^(\[\s*)?\{\s*["'][^"\n]*["']\s*:|^\[\s*\n\s*\[`)

// matchesJSON leaves alone an edge list whose names have brackets, such as "[0,0] [0,1]".
func matchesJSON(s scan.Sample) bool {
	text := bytes.TrimSpace(s.Text)
	scanner := jsonScanner{text: bufio.NewReader(bytes.NewReader(text))}
	if !scanner.atContainer() {
		return false
	}
	if err := scanner.skip(); err != nil {
		return errors.Is(err, errJSONEnds) || jsonStart.Match(text) || bytes.HasPrefix(text, []byte("[[")) && !bytes.Contains(text, []byte("\n"))
	}
	line := scanner.line()
	return scanner.peek() == 0 || scanner.line() > line
}

// jsonReader reads a document once, and holds only one node or edge at a time as JSON. As keys come
// in any order, it keeps apart what each dialect would take, and the dialect is chosen at the end.
type jsonReader struct {
	jsonScanner

	options  codec.Options
	top      jsonLevel
	keys     []string  // the first few of the outermost object
	plain    jsonValue // the outermost object's plain values
	rows     jsonLevel // the outermost object, taken as each vertex's neighbours
	notLists bool
	pairs    pairShape
}

var errOwnResult = errors.New("the file is a result of netdecomp, and no graph: give the graph that it was made from")

func readJSON(in *scan.Input, c *codec.Collector) error {
	r := jsonReader{jsonScanner: jsonScanner{text: in.Text}, options: c.Options}
	err := r.document()
	switch {
	case r.plain.get("protocol").kind == jsonString && r.plain.get("format").kind == jsonNumber:
		return errOwnResult
	case err != nil:
		return fmt.Errorf("line %d: %w", r.line(), err)
	case r.pairs.mayBeMatrix():
		return errors.New("the rows may be a matrix or a list of edges: save a matrix as CSV, or edges as objects with source and target")
	}
	j, err := r.chosen()
	if err != nil {
		return err
	}
	return j.collect(c)
}

// chosen returns the graph of the dialect that the document is in.
func (r *jsonReader) chosen() (*jsonGraph, error) {
	j, found := r.top.graph()
	rows, _ := r.rows.graph()
	switch {
	case (j.fault != nil || len(j.edges) == 0) && !r.notLists && rows.joinsItsNodes():
		return rows, nil
	case found || j.fault != nil:
		j.networkX = r.plain.exactly("multigraph") >= 0
		return j, j.fault
	case j.nodes != nil:
		return nil, errors.New(`the JSON is a table of vertices: it has no "links" or "edges"`)
	case len(r.keys) > 0:
		return nil, fmt.Errorf(`the JSON is no graph: it has no "links" or "edges", and its keys start with %.40q`, r.keys)
	}
	return nil, errors.New("the JSON is no graph: it is empty")
}

func (r *jsonReader) document() error {
	var err error
	if r.peek() == '[' {
		err = r.elements(&r.top)
	} else if r.atEdgeLines() {
		return r.edgeLines()
	} else {
		err = r.each(r.outermost)
	}
	switch {
	case err != nil:
		return err
	case r.peek() != 0:
		return errors.New("more follows the end of the JSON; a file holds one graph")
	case r.top.withEdges() == nil && isJSONEdge(r.plain): // JSON Lines, with one line
		return r.list(&r.top, "edges").addEdge(r.plain, 1)
	}
	return nil
}

// atEdgeLines reports whether the document is JSON Lines, an edge a line.
func (r *jsonReader) atEdgeLines() bool {
	first, next, ok := r.preview()
	return ok && next == '{' && isJSONEdge(first) && first.get("nodes").kind < jsonList
}

func (r *jsonReader) edgeLines() error {
	edges := r.list(&r.top, "edges")
	for r.peek() != 0 {
		value, err := r.value()
		if err == nil {
			err = edges.addEdge(value, r.line())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) outermost(key string) error {
	const shown = 5
	if len(r.keys) < shown {
		r.keys = append(r.keys, key)
	}
	if !r.atContainer() {
		value, err := r.value()
		value.key, r.notLists = key, true
		r.plain.items = append(r.plain.items, value)
		r.top.note(value)
		return err
	}
	read := r.partReader(&r.top, key)
	switch {
	case read == nil && r.notLists:
		return r.skip()
	case read == nil:
		row, err := r.value()
		r.addRow(key, row)
		return err
	case !r.notLists: // a vertex may be called "data" or "links"
		row, _, whole := r.preview()
		r.notLists = !whole
		r.addRow(key, row)
	}
	return read()
}

func (r *jsonReader) addRow(vertex string, row jsonValue) {
	row.key = vertex
	r.notLists = r.notLists || r.list(&r.rows, "adjacency").addRow(row, r.line()) != nil
}

// wrapped reads an object that may wrap the graph.
func (r *jsonReader) wrapped(level *jsonLevel) error {
	return r.each(func(key string) error {
		if !r.atContainer() {
			value, err := r.value()
			value.key = key
			level.note(value)
			return err
		}
		if read := r.partReader(level, key); read != nil {
			return read()
		}
		return r.skip()
	})
}

// partReader returns what reads the list or object under a key, or nil if no dialect has the key.
func (r *jsonReader) partReader(level *jsonLevel, key string) func() error {
	object := r.peek() == '{'
	switch lower := strings.ToLower(key); {
	case lower == "nodes" || lower == "vertices":
		return func() error { return r.items(r.list(level, key), (*jsonGraph).addNode) }
	case lower == "links" || lower == "edges":
		return func() error { return r.items(r.list(level, key), (*jsonGraph).addEdge) }
	case lower == "adjacency":
		return func() error { return r.items(r.list(level, key), (*jsonGraph).addAdjacent) }
	case lower == "hyperedges":
		refuse := func(*jsonGraph, jsonValue, int) error { return errors.New("hyperedges are not read") }
		return func() error { return r.items(r.list(level, key), refuse) }
	case lower == "elements" && !object:
		return func() error { return r.elements(level.inside(key)) }
	case object && (lower == "graph" || lower == "elements" || lower == "data"):
		return func() error { return r.wrapped(level.inside(key)) }
	case lower == "graphs":
		return func() error { return r.graphs(level.inside(key)) }
	case lower == "options" && object:
		return func() error {
			options, err := r.value()
			options.key = key
			level.note(options)
			return err
		}
	}
	return nil
}

// items reads a list. A wrong item is a fault of the document only if the list proves to be the graph's.
func (r *jsonReader) items(list *jsonGraph, add func(j *jsonGraph, item jsonValue, line int) error) error {
	return r.each(func(key string) error {
		if list.fault != nil {
			return r.skip()
		}
		item, err := r.value()
		if err == nil {
			item.key = key
			list.fail(add(list, item, r.line()), r.line())
		}
		return err
	})
}

// graphs reads the list of JSON Graph Format, which must have one.
func (r *jsonReader) graphs(level *jsonLevel) error {
	count := 0
	return r.each(func(string) error {
		count++
		if count > 1 {
			r.list(level, "edges").fail(scan.ErrSeveral, r.line())
		}
		if count > 1 || r.peek() != '{' {
			return r.skip()
		}
		return r.wrapped(level)
	})
}

// elements reads a list that may hold both nodes and edges.
func (r *jsonReader) elements(level *jsonLevel) error {
	nodes := r.list(level, "nodes")
	var edges *jsonGraph
	var pairs pairShape
	err := r.items(nodes, func(_ *jsonGraph, item jsonValue, line int) error {
		switch {
		case item.kind < jsonList:
			return errors.New("the JSON is no graph: it is a list of plain values")
		case item.kind == jsonList:
			if err := pairs.add(item); err != nil {
				return err
			}
		case item.get("nodes").kind >= jsonList && !isJSONEdge(item):
			return errors.New("the JSON is a list of graphs; give each a file of its own")
		case isEdgeElement(item):
		case edges != nil && item.get("data").kind != jsonObject:
			return errJSONEnd
		default:
			return nodes.addNode(item, line)
		}
		if edges == nil {
			edges = r.list(level, "edges")
		}
		return edges.addEdge(item, line)
	})
	if level == &r.top {
		r.pairs = pairs
	}
	return err
}

// isEdgeElement tells an edge from a node where they share a list, as in Cytoscape.
func isEdgeElement(item jsonValue) bool {
	data := item.get("data")
	switch {
	case isJSONEdge(item):
		return true
	case item.get("group").text == "nodes":
		return false
	case data.exactly("id") >= 0 && item.get("group").text != "edges":
		return data.exactly("source") >= 0 && data.exactly("target") >= 0
	}
	return isJSONEdge(data)
}

// list returns what a level has under a key, which it makes if need be.
func (r *jsonReader) list(level *jsonLevel, key string) *jsonGraph {
	name := key
	if key == "links" { // one list of edges may go on in the other
		name = "edges"
	}
	for _, list := range level.lists {
		if list.key == name {
			return list
		}
	}
	list := &jsonGraph{key: name, level: level, options: r.options}
	level.lists = append(level.lists, list)
	return list
}
