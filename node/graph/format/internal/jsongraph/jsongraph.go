package jsongraph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
)

// jsonGraph keeps nodes and edges until the document has ended. Only then is it known whether the
// edges are directed, and whether their ends are names or positions in the list of nodes.
type jsonGraph struct {
	key     string // of the list that it was read from
	level   *jsonLevel
	options codec.Options
	fault   error // of the first item that was wrong

	stated, arcs bool // the document says whether it is directed, and that it is
	networkX     bool // so an edge's "directed" is an attribute like any other

	nodes    []jsonNode
	edges    []jsonEdge
	values   []jsonEdgeValue
	ends     []jsonEnd
	endIndex map[jsonEnd]int32
	rows     int // lists of neighbours
	nulls    int // edges whose weight is null
}

type jsonNode struct {
	id, label string
	line      int
	values    []jsonValue
}

// jsonEnd is the end of an edge, as the document spells it.
type jsonEnd struct {
	text     string
	number   bool
	position int // in the list of nodes, from 1, if the end is known by that alone
}

type jsonEdge struct {
	from, to    int32 // in ends
	stated, arc bool
	valued      bool // it has attributes
	listed      bool // among a vertex's neighbours, so it may be among the other end's too
}

type jsonEdgeValue struct {
	codec.Property

	edge int
}

// The keys of an edge's ends, in pairs.
var (
	sourceKeys = []string{"source", "from", "src", "u"}
	targetKeys = []string{"target", "to", "dst", "v"}
)

var errJSONEnd = errors.New("an edge lacks its source or its target")

func (j *jsonGraph) fail(err error, line int) {
	if err != nil && j.fault == nil {
		j.fault = fmt.Errorf("line %d: %w", line, err)
	}
}

func isJSONEdge(v jsonValue) bool {
	return v.get(sourceKeys...).kind != jsonNull && v.get(targetKeys...).kind != jsonNull
}

// takeEnds removes an edge's ends from its object. They are under the first pair of keys that it has
// exactly, or else in another case of letters. Of two such pairs, one that names nodes wins.
func (j *jsonGraph) takeEnds(v *jsonValue) (from, to jsonValue) {
	exact, loose := -1, -1
	for i := 0; i < len(sourceKeys) && exact < 0; i++ {
		switch {
		case v.exactly(sourceKeys[i]) >= 0 && v.exactly(targetKeys[i]) >= 0:
			exact = i
		case loose < 0 && v.find(sourceKeys[i]) >= 0 && v.find(targetKeys[i]) >= 0:
			loose = i
		}
	}
	namesNodes := func(pair int) bool {
		return j.level.hasNode(v.get(sourceKeys[pair]).vertexName()) && j.level.hasNode(v.get(targetKeys[pair]).vertexName())
	}
	pair := exact
	if exact < 0 || loose >= 0 && namesNodes(loose) && !namesNodes(exact) {
		pair = loose
	}
	if pair < 0 {
		return v.take(sourceKeys...), v.take(targetKeys...)
	}
	return v.take(sourceKeys[pair]), v.take(targetKeys[pair])
}

// vertexName spells a value as a name. A list is a tuple of NetworkX, and an object is a node that d3
// has put in place of its name.
func (v jsonValue) vertexName() string {
	switch v.kind {
	case jsonList:
		parts := make([]string, len(v.items))
		for i, item := range v.items {
			parts[i] = item.vertexName()
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case jsonObject:
		return cmp.Or(v.get("id").vertexName(), v.get("name").vertexName())
	case jsonNaN:
		return ""
	case jsonNumber:
		return strings.TrimSuffix(v.text, ".0")
	default:
		return v.text
	}
}

// lift moves up the values that some spellings keep in an inner object. They replace none of its own.
func (v *jsonValue) lift() {
	own := *v
	for _, item := range v.items {
		switch {
		case item.kind == jsonObject && slices.Contains([]string{"data", "attributes", "metadata"}, item.key):
			for _, inner := range item.items {
				if own.exactly(inner.key) < 0 {
					v.items = append(v.items, inner)
				}
			}
		case item.kind == jsonObject && item.key == "position": // on Cytoscape's screen, y grows downwards
			y := item.get("y")
			y.text = codec.Flipped(y.text)
			v.items = append(v.items, item.get("x"), y)
		case item.kind == jsonList && item.key == "pos" && len(item.items) >= 2:
			v.items = append(v.items, jsonValue{key: "x", text: item.items[0].text}, jsonValue{key: "y", text: item.items[1].text})
		}
	}
}

// addNode takes a node, whose key is its id if it has one.
func (j *jsonGraph) addNode(v jsonValue, line int) error {
	node := jsonNode{id: v.key, line: line}
	if v.kind != jsonObject {
		node.id = cmp.Or(v.key, v.vertexName())
		j.nodes = append(j.nodes, node)
		return nil
	}
	if node.id == "" {
		node.id = v.take("id", "key").vertexName()
	}
	v.lift()
	if node.id == "" {
		node.id = v.take("id", "key").vertexName()
	}
	v.items = slices.DeleteFunc(v.items, func(item jsonValue) bool { return item.text == "" || item.kind == jsonNaN })
	node.label = v.get("name", "label").text
	if j.options.Attributes {
		node.values = v.items
	}
	j.nodes = append(j.nodes, node)
	return nil
}

func (j *jsonGraph) end(end jsonEnd) int32 {
	at, known := j.endIndex[end]
	if !known {
		if j.endIndex == nil {
			j.endIndex = map[jsonEnd]int32{}
		}
		at = int32(len(j.ends))
		j.endIndex[end], j.ends = at, append(j.ends, end)
	}
	return at
}

func (j *jsonGraph) namedEnd(v jsonValue) int32 {
	return j.end(jsonEnd{text: v.vertexName(), number: v.kind == jsonNumber})
}

// addEdge takes an object, or a list of two ends and then a weight or an object of values.
func (j *jsonGraph) addEdge(v jsonValue, line int) error {
	var from, to jsonValue
	var edge jsonEdge
	switch {
	case v.kind == jsonList && len(v.items) >= 2:
		from, to = v.items[0], v.items[1]
		v = edgeValues(v.items[2:])
	case isJSONEdge(v):
		from, to = j.takeEnds(&v)
		edge.takeDirection(&v)
		v.lift()
	default:
		v.lift()
		from, to = j.takeEnds(&v)
		edge.takeDirection(&v)
	}
	if from.vertexName() == "" || to.vertexName() == "" {
		return errJSONEnd
	}
	edge.from, edge.to = j.namedEnd(from), j.namedEnd(to)
	j.keep(edge, v, line)
	return nil
}

// takeDirection takes the flag that JSON Graph Format and graphology put beside an edge's ends.
func (e *jsonEdge) takeDirection(v *jsonValue) {
	if flag := v.take("directed", "undirected"); flag.kind == jsonFlag {
		e.stated, e.arc = true, (flag.text == "true") == strings.EqualFold(flag.key, "directed")
	}
}

// edgeValues makes an object of what follows an edge's ends.
func edgeValues(rest []jsonValue) jsonValue {
	if len(rest) == 0 {
		return jsonValue{}
	}
	if last := rest[len(rest)-1]; last.kind == jsonObject {
		return last
	}
	return jsonValue{items: []jsonValue{{kind: rest[0].kind, key: codec.WeightName, text: rest[0].text}}}
}

func (j *jsonGraph) keep(edge jsonEdge, v jsonValue, line int) {
	v.take("id")
	v.take("key")
	weighing := j.options.Weighted || j.options.Weight != ""
	for _, value := range v.items {
		edge.valued = edge.valued || value.text != ""
		if !weighing {
			continue
		}
		if value.text == "" && value.key == cmp.Or(j.options.Weight, codec.WeightName) {
			switch value.kind {
			case jsonNull:
				j.nulls++
			case jsonList:
				value.text = "[...]"
			case jsonObject:
				value.text = "{...}"
			}
		}
		if value.text != "" {
			j.values = append(j.values, jsonEdgeValue{codec.Property{Name: value.key, Text: value.text, Line: line}, len(j.edges)})
		}
	}
	j.edges = append(j.edges, edge)
}

// addAdjacent takes one of NetworkX's lists of neighbours, which are in the order of the nodes.
func (j *jsonGraph) addAdjacent(row jsonValue, line int) error {
	if row.key != "" {
		return j.addRow(row, line)
	}
	j.rows++
	return j.addNeighbours(j.end(jsonEnd{position: j.rows}), row, line)
}

// addRow takes a vertex, which is the row's key, and its neighbours.
func (j *jsonGraph) addRow(row jsonValue, line int) error {
	j.nodes = append(j.nodes, jsonNode{id: row.key, line: line})
	return j.addNeighbours(j.end(jsonEnd{text: row.key}), row, line)
}

func (j *jsonGraph) addNeighbours(from int32, row jsonValue, line int) error {
	if row.kind < jsonList {
		return errors.New("expected a list of neighbours")
	}
	for _, item := range row.items {
		name, values := item.vertexName(), jsonValue{}
		switch {
		case row.kind == jsonObject && (item.kind == jsonObject || item.kind == jsonNumber || item.kind == jsonNaN):
			name, values = item.key, edgeValues([]jsonValue{item})
		case row.kind == jsonObject:
			name = ""
		case item.kind == jsonObject:
			values = item
		case item.kind == jsonList && len(item.items) == 2:
			name, values = item.items[0].vertexName(), edgeValues(item.items[1:])
		}
		if name == "" {
			return errors.New("a neighbour has no name")
		}
		j.keep(jsonEdge{from: from, to: j.end(jsonEnd{text: name}), listed: true}, values, line)
	}
	return nil
}

// joinsItsNodes tells lists of neighbours from other lists under names: some neighbour has a list.
func (j *jsonGraph) joinsItsNodes() bool {
	owners := map[string]bool{}
	for _, node := range j.nodes {
		owners[node.id] = true
	}
	return slices.ContainsFunc(j.edges, func(edge jsonEdge) bool { return edge.from != edge.to && owners[j.ends[edge.to].text] })
}
