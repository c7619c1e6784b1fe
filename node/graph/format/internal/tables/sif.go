package tables

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// SIF is Cytoscape's simple interaction format: a vertex, then a relation and the vertices that it
// has that relation to. If the file has tabs, only they separate names.
var SIF = codec.Format{
	Name:       "sif",
	Extensions: []string{".sif"},
	Read:       readSIF,
	Check:      checkSIF,
	Write:      writeSIF,
}

var (
	usualRelations = []string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "->", "--", "-", "<->", "=>", "-->", "interacts", "interacts with"}
	relationNames  = []string{"interaction", "relation", "relationship", "predicate", "type", "edge", "edgetype", "interactiontype", "rel"}
)

// relates says how well the middle of three columns fits a relation: it has words, which hardly
// vary and are no vertices.
func relates(rows []row) fit {
	rows = slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.filled() == 1 })
	if len(rows) == 0 || slices.ContainsFunc(rows, func(r row) bool { return r.cell(2) == "" || scan.IsNumber(r.cell(1)) || r.attributes != "" }) {
		return unfit
	}
	sources, relations, targets := tally(rows, 0), tally(rows, 1), tally(rows, 2)
	if shareName(relations, sources) || shareName(relations, targets) {
		return unfit
	}
	if !slices.ContainsFunc(rows, func(r row) bool { return !slices.Contains(usualRelations, r.cell(1)) }) {
		return certain
	}
	few := len(rows) > 1 && 2*len(relations) <= len(rows) && len(relations) <= 20
	numbers := throughout(rows, 2, scan.IsNumber)
	word := len(relations) == 1 && !strings.ContainsAny(rows[0].cell(1), "0123456789")
	rated := numbers && !word && (len(relations) > 3 || len(targets) <= 10) // as in "user item stars"
	switch {
	case numbers != throughout(rows, 0, scan.IsNumber) || throughout(rows[1:], 2, isFraction):
	case shareName(sources, targets) && few && !rated:
		return good
	case shareName(sources, targets) && (few || !numbers), few && !numbers && len(targets) > len(relations):
		return possible
	}
	return unfit
}

func (e *evidence) asSIF() verdict {
	if len(e.rows) == 0 || unbalanced(e.rows[0].cell(0)) || e.namesEnds() || e.rows[0].headsRelation(e.rows[1:]) {
		return verdict{}
	}
	v := verdict{fit: relates(e.rows)}
	if v.fit == certain && e.separator != '\t' && codec.PlainName(e.rows[0].cell(1)) == "" && e.rows[0].cell(3) != "" {
		v.fit = good // in "a -> b 5", the last word may be a weight
		v.sign = "words after an arrow's target may be weights (--columns 1,3)"
	}
	return v
}

// headsRelation reports whether the row is a header whose second column is a relation.
func (r row) headsRelation(below []row) bool {
	if tally(below, 1)[r.cell(1)] > 0 || slices.Contains(usualRelations, r.cell(1)) || len(below) == 0 {
		return false
	}
	joins := slices.ContainsFunc(below, func(other row) bool {
		return slices.Contains(other.cells, r.cell(0)) || slices.Contains(other.cells, r.cell(2))
	})
	return !joins && !scan.IsNumber(r.cell(0)) && (slices.Contains(relationNames, codec.PlainName(r.cell(1))) || relates(below) > unfit)
}

func readSIF(in *scan.Input, c *codec.Collector) error {
	c.Orientation = codec.Unstated
	separator := separatorOf(in.Start)
	if bytes.IndexByte(in.Start.Text, '\t') >= 0 {
		separator = '\t'
	}
	return scanRows(in, separator, func(r row) error {
		names := r.list(false)
		if len(names) == 4 && names[3] == "." { // an RDF triple
			names = names[:3]
		}
		switch len(names) {
		case 0:
		case 1:
			c.AddVertex(names[0])
		case 2:
			return fmt.Errorf("line %d: expected a vertex, a relation and more vertices, found %.40q", r.line, names)
		default:
			for _, name := range names[2:] {
				c.Edge(names[0], name)
			}
		}
		return nil
	})
}

func checkSIF(g *graph.Graph) error {
	if g.Weighted() {
		return errors.New("it would lose the weights; use an edge list")
	}
	for v := range g.Order() {
		if name := g.Name(v); strings.ContainsAny(name, "\t") || strings.HasPrefix(name, `"`) || strings.HasPrefix(strings.ToLower(name), "sep=") {
			return fmt.Errorf("the name %q would not read back", name)
		}
	}
	return checkTable(g)
}

func writeSIF(out *codec.Output, g *graph.Graph) {
	for u, v := range codec.Arcs(g) {
		out.Text(g.Name(u), "\tpp\t", g.Name(v), "\n")
	}
	for v := range g.Order() {
		if g.Degree(v) == 0 {
			out.Text(g.Name(v), "\t\n") // the tab keeps a name with spaces whole
		}
	}
}
