package jsongraph

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// nodeNames returns the nodes' ids, or else their labels if those differ, or else their positions.
func (j *jsonGraph) nodeNames() (names []string, identified bool, err error) {
	names = make([]string, len(j.nodes))
	identified = slices.ContainsFunc(j.nodes, func(node jsonNode) bool { return node.id != "" })
	labels := map[string]bool{"": true}
	for i, node := range j.nodes {
		switch {
		case !identified:
			names[i], labels[node.label] = node.label, true
		case node.id == "":
			return nil, false, fmt.Errorf("line %d: a node has no id", node.line)
		default:
			names[i] = node.id
		}
	}
	if !identified && len(labels) <= len(names) {
		for i := range names {
			names[i] = strconv.Itoa(i)
		}
	}
	return names, identified, nil
}

// endNames returns the name of each end. Numbers are positions among the nodes, as in d3, if all can
// be and they are not all ids.
func (j *jsonGraph) endNames(c *codec.Collector, nodes []string, identified bool) ([]string, error) {
	listed := make(map[string]bool, len(nodes))
	for _, name := range nodes {
		listed[name] = true
	}
	names, placed := make([]string, len(j.ends)), make([]string, 0, len(j.ends))
	var strangers []string
	for i, end := range j.ends {
		names[i] = end.text
		if end.position > len(nodes) {
			return nil, errors.New("there are more lists of neighbours than nodes")
		} else if end.position > 0 {
			names[i] = nodes[end.position-1]
		}
		if !listed[names[i]] {
			strangers = append(strangers, names[i])
		}
		if at, err := strconv.Atoi(end.text); err == nil && end.number && at >= 0 && at < len(nodes) {
			placed = append(placed, nodes[at])
		}
	}
	switch {
	case len(nodes) == 0 || identified && len(strangers) == 0:
	case len(placed) == len(names):
		if identified && len(strangers) < len(names) {
			c.Guess("the end %s is no node's id, so ends were read as positions among the nodes, from 0", strangers[0])
		}
		return placed, nil
	case len(strangers) == 0:
	case !identified || len(strangers) == len(names):
		return nil, fmt.Errorf("the end %.40q is neither a node's id nor a position among the %d nodes, from 0", strangers[0], len(nodes))
	default:
		c.Guess("%s not among the nodes, such as %.40q, became vertices", scan.Counted(len(strangers), "end"), strangers[0])
	}
	return names, nil
}

// collect hands the graph to the collector.
func (j *jsonGraph) collect(c *codec.Collector) error {
	nodes, identified, err := j.nodeNames()
	if err != nil {
		return err
	}
	ends, err := j.endNames(c, nodes, identified)
	if err != nil {
		return err
	}
	for i, node := range j.nodes {
		c.AddVertex(nodes[i])
		for _, value := range node.values {
			c.VertexValue(nodes[i], value.key, value.text, node.line)
		}
	}
	if j.nulls > 0 {
		c.Guess("a weight that is null was read as none")
	}
	j.collectEdges(c, ends)
	return nil
}

func (j *jsonGraph) collectEdges(c *codec.Collector, ends []string) {
	if j.networkX {
		for i := range j.edges {
			j.edges[i].stated, j.edges[i].arc = false, false
		}
	}
	stated := j.stated || slices.ContainsFunc(j.edges, func(edge jsonEdge) bool { return edge.stated })
	if !stated {
		c.Orientation = codec.Unstated
	} else if j.arcs {
		c.Orientation = codec.Directed
	}
	twoWay := !j.arcs && (stated || !c.Options.Directed)
	unanswered := map[[2]string]bool{} // listed edges whose mirror image is still to come
	values := j.values
	for i, edge := range j.edges {
		from, to := ends[edge.from], ends[edge.to]
		mirror := edge.listed && twoWay && unanswered[[2]string{to, from}]
		switch {
		case mirror:
			delete(unanswered, [2]string{to, from})
		case stated:
			c.Link(from, to, edge.arc || !edge.stated && j.arcs)
		default:
			c.Edge(from, to)
		}
		if edge.listed && twoWay && !mirror {
			unanswered[[2]string{from, to}] = true
		}
		if edge.valued && !mirror {
			c.Weights++
		}
		for ; len(values) > 0 && values[0].edge == i; values = values[1:] {
			if !mirror {
				c.OfferValue(values[0].Property)
				c.EdgeValue(values[0].Name, values[0].Text, values[0].Line)
			}
		}
	}
}
