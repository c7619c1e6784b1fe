package tables

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

func isVertex(g *graph.Graph, name string) bool {
	_, known := g.Index(name)
	return known
}

// unmarked returns the vertex that a cell names behind an apostrophe, which keeps a spreadsheet from
// rewriting it.
func unmarked(g *graph.Graph, cell string) (string, bool) {
	for _, name := range []string{table.Bare(cell), strings.TrimPrefix(cell, "'")} {
		if name != cell && isVertex(g, name) {
			return name, true
		}
	}
	return cell, false
}

// restoreNames undoes, in any column, what a table does to names: apostrophes, and the loss of
// spaces at their ends.
func (t *vertexTable) restoreNames(g *graph.Graph) {
	marked := slices.ContainsFunc(t.rows, func(r row) bool {
		_, is := unmarked(g, r.cell(t.key))
		return is && !isVertex(g, r.cell(t.key))
	})
	padded := map[string]string{}
	for v := range g.Order() {
		if short := strings.TrimSpace(g.Name(v)); short != g.Name(v) && short != "" && !isVertex(g, short) {
			padded[short] = g.Name(v)
		}
	}
	for _, r := range t.rows {
		for i, cell := range r.cells {
			if marked {
				cell, _ = unmarked(g, cell)
			}
			r.cells[i] = cmp.Or(padded[cell], cell)
		}
	}
}

// respelled returns a name as the graph has it, where a program may have composed its accents another
// way, or written 3 as 3.0.
func respelled(g *graph.Graph, name string) string {
	if isVertex(g, name) {
		return name
	}
	for _, other := range []string{norm.NFC.String(name), norm.NFD.String(name), strings.TrimSuffix(name, ".0")} {
		if isVertex(g, other) {
			return other
		}
	}
	return name
}

// respellNumbers writes a column's numbers as strconv reads them. Cells that name vertices stay, as
// the ports "1 200" do. If the spelling is in doubt all stay, as nobody may want the column.
func (t *vertexTable) respellNumbers(name string, texts []string, lines []int32, g *graph.Graph) {
	var numbers table.Numbers
	var found []int
	isUnknown := func(word string) bool { return !isVertex(g, word) }
	for v, text := range texts {
		if scan.IsWhole(text) || isVertex(g, text) || !slices.ContainsFunc(strings.Split(text, " "), isUnknown) {
			continue
		}
		if _, _, ok := numbers.Add(text, int(lines[v])); ok {
			found = append(found, v)
		}
	}
	spelling, err := numbers.Spelling(t.separator, t.decimal)
	if err != nil {
		if t.info.Doubts == nil {
			t.info.Doubts = map[string]error{}
		}
		t.info.Doubts[name] = err
		return
	}
	for _, v := range found {
		texts[v], _ = spelling.Plain(texts[v])
	}
}
