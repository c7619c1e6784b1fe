package nested

import (
	"slices"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// dotReader parses as it reads and builds no syntax tree, so a large or deeply nested file meets the
// limits before it takes the memory. After an error its token is the end.
type dotReader struct {
	*scan.Input

	c     *codec.Collector
	token string // an ID's text, a keyword in lower case, an operator, or empty at the end
	isID  bool
	fault error

	link  string   // the graph's edge operator
	named []string // the vertices that the open subgraphs have named

	defaults dotDefaults
	known    map[string]bool // the vertices so far, if their attributes are wanted
}

func (r *dotReader) fail(err error) {
	if r.fault == nil {
		r.fault = err
	}
	r.token, r.isID = "", false
}

func readDOT(in *scan.Input, c *codec.Collector) error {
	r := &dotReader{Input: in, c: c, link: "->", known: map[string]bool{}}
	r.advance()
	r.accept("strict")
	if !r.accept("digraph") {
		r.link = "--"
		r.expect("graph")
	}
	if r.isID {
		r.id()
	}
	r.block(0)
	if !r.at("") {
		r.fail(in.Errorf("%v", scan.ErrSeveral))
	}
	return r.fault
}

func (r *dotReader) block(depth int) {
	if depth > scan.MaxNesting {
		r.fail(r.Errorf("%v", scan.ErrNesting))
	}
	for r.expect("{"); r.fault == nil && !r.accept("}"); r.accept(";") {
		switch {
		case r.accept("graph"):
			r.attributes(false)
		case r.accept("node"):
			values, _ := r.attributes(r.c.Options.Attributes)
			r.defaults.node = codec.Overridden(r.defaults.node, values)
		case r.accept("edge"):
			values, _ := r.attributes(r.c.Weighing())
			r.defaults.edge = codec.Overridden(r.defaults.edge, values)
		default:
			r.statement(depth)
		}
		if depth == 0 {
			r.named = r.named[:0]
		}
	}
}

// statement reads a vertex, a subgraph, a chain of edges, or a setting.
func (r *dotReader) statement(depth int) {
	subgraph := r.at("subgraph") || r.at("{")
	tails := r.operand(depth)
	if !r.at("--") && !r.at("->") {
		values, _ := r.attributes(r.c.Options.Attributes && !subgraph)
		for _, vertex := range tails {
			r.describe(vertex, values)
		}
		return
	}
	var waiting [][]string // the operands, if their edges must wait for the values that follow
	if r.c.Weighing() {
		waiting = append(waiting, tails)
	}
	edges, before := 0, r.c.Edges
	for r.accept(r.link) {
		heads := r.operand(depth)
		edges += len(tails) * len(heads)
		if len(tails)*len(heads) > 1<<10 {
			if err := limits.Check(0, float64(max(before+edges, r.c.Edges+len(tails)*len(heads))), float64(r.c.Edges)); err != nil {
				r.fail(r.Errorf("%v", err))
				return
			}
		}
		if waiting != nil {
			waiting = append(waiting, heads)
		} else {
			r.join(tails, heads, nil)
		}
		tails = heads
	}
	if r.at("--") || r.at("->") {
		r.unexpected(r.link + " in this kind of graph")
	}
	values, some := r.attributes(waiting != nil)
	if some {
		r.c.Weights += edges
	}
	values = codec.Overridden(r.defaults.edge, values)
	for i := 1; i < len(waiting); i++ {
		r.join(waiting[i-1], waiting[i], values)
	}
}

// operand reads one end of an edge, and returns its vertices.
func (r *dotReader) operand(depth int) []string {
	first := len(r.named)
	if r.at("subgraph") || r.at("{") {
		if r.accept("subgraph") && r.isID {
			r.id()
		}
		outer := r.defaults
		r.block(depth + 1)
		r.defaults = outer
		slices.Sort(r.named[first:])
		r.named = r.named[:first+len(slices.Compact(r.named[first:]))]
		return r.named[first:]
	}
	for more := true; more; more = r.accept(",") {
		name := r.id()
		if r.accept("=") {
			r.id()
			break
		}
		for r.accept(":") { // a port
			r.id()
		}
		r.mention(name)
		r.named = append(r.named, name)
	}
	return r.named[first:]
}

// attributes reads lists of them, returns them if they are wanted, and reports whether there were any.
func (r *dotReader) attributes(wanted bool) (values []codec.Property, some bool) {
	for r.accept("[") {
		for r.fault == nil && !r.accept("]") {
			p := codec.Property{Line: r.Number, Text: "true"}
			p.Name = r.id()
			if r.accept("=") {
				p.Text = r.id()
			}
			if wanted {
				values = append(values, p)
			}
			some = true
			_ = r.accept(",") || r.accept(";")
		}
	}
	return values, some
}
