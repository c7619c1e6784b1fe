package jsongraph

import (
	"cmp"
	"slices"
	"strings"
)

// jsonLevel is an object that may hold the graph: the outermost, or one that a dialect wraps it in.
// In other dialects the same objects hold the graph's attributes, which may have any names.
type jsonLevel struct {
	key      string
	outer    *jsonLevel
	inner    []*jsonLevel
	lists    []*jsonGraph // of nodes or of edges
	settings jsonValue    // what may say whether the graph is directed

	ids map[string]bool // of the nodes, once hasNode has been asked
}

func (l *jsonLevel) inside(key string) *jsonLevel {
	inner := &jsonLevel{key: key, outer: l}
	l.inner = append(l.inner, inner)
	return inner
}

func (l *jsonLevel) note(value jsonValue) {
	if strings.EqualFold(value.key, "directed") || strings.EqualFold(value.key, "options") {
		l.settings.items = append(l.settings.items, value)
	}
}

// list returns the level's list under the first of the keys that it has, or nil.
func (l *jsonLevel) list(keys ...string) *jsonGraph {
	for _, key := range keys {
		if at := slices.IndexFunc(l.lists, func(list *jsonGraph) bool { return list.key == key }); at >= 0 {
			return l.lists[at]
		}
	}
	for _, list := range l.lists {
		if slices.Contains(keys, strings.ToLower(list.key)) {
			return list
		}
	}
	return nil
}

func (l *jsonLevel) nodes() *jsonGraph { return l.list("nodes", "vertices") }

func (l *jsonLevel) edges() *jsonGraph { return l.list("edges", "links", "adjacency") }

// all returns the level and those in it, the likeliest to hold the graph first.
func (l *jsonLevel) all() []*jsonLevel {
	rank := func(inner *jsonLevel) int {
		return -slices.Index([]string{"data", "graphs", "graph", "elements"}, inner.key)
	}
	slices.SortStableFunc(l.inner, func(a, b *jsonLevel) int { return cmp.Compare(rank(a), rank(b)) })
	levels := []*jsonLevel{l}
	for _, inner := range l.inner {
		levels = append(levels, inner.all()...)
	}
	return levels
}

// withEdges returns the level that holds the graph's edges, or nil. One that has nodes too comes first.
func (l *jsonLevel) withEdges() *jsonLevel {
	levels := slices.DeleteFunc(l.all(), func(level *jsonLevel) bool { return level.edges() == nil })
	if len(levels) == 0 {
		return nil
	}
	if levels[0] == l && len(l.edges().edges) > 0 {
		return l
	}
	return levels[max(0, slices.IndexFunc(levels, func(level *jsonLevel) bool { return level.nodes() != nil }))]
}

// graph puts the document's graph together, and reports whether it has a list of edges. What the level
// of the edges does not say is taken from those around it, and last from the others.
func (l *jsonLevel) graph() (j *jsonGraph, found bool) {
	j = &jsonGraph{}
	var levels []*jsonLevel
	for level := l.withEdges(); level != nil; level = level.outer {
		levels = append(levels, level)
	}
	found = levels != nil
	if found {
		j = levels[0].edges()
	}
	levels = append(levels, l.all()...)
	if at := slices.IndexFunc(levels, func(level *jsonLevel) bool { return level.nodes() != nil }); at >= 0 {
		nodes := levels[at].nodes()
		j.nodes, j.fault = slices.Concat(nodes.nodes, j.nodes), cmp.Or(nodes.fault, j.fault)
	}
	for i, level := range levels {
		if hyperedges := level.list("hyperedges"); hyperedges != nil && (i == 0 || !found) {
			j.fault = cmp.Or(j.fault, hyperedges.fault)
		}
		if !j.stated {
			j.arcs, j.stated = level.direction()
		}
	}
	return j, found
}

// direction returns whether the level calls the graph directed, and whether it says either.
func (l *jsonLevel) direction() (arcs, stated bool) {
	kind := l.settings.get("options").get("type").text // graphology's
	if (kind == "undirected" || kind == "directed" || kind == "mixed") && l.settings.exactly("directed") < 0 {
		return kind != "undirected", true
	}
	flag := l.settings.get("directed")
	return flag.text == "true" || flag.text == "1", flag.key != ""
}

// hasNode reports whether a node that has been read has the id.
func (l *jsonLevel) hasNode(id string) bool {
	if nodes := l.nodes(); l.ids == nil && nodes != nil {
		l.ids = map[string]bool{}
		for _, node := range nodes.nodes {
			l.ids[node.id] = true
		}
	}
	return l.ids[id]
}
