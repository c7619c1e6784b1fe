package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/foreign"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/numbered"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

const nearlyMatrix = "the file is nearly an adjacency matrix, but "

// nearMiss refuses a file that nearly fits something other than the best reading. It says what the
// file nearly is, and where it departs.
func (e *evidence) nearMiss(best reading) error {
	var tests []func() string
	switch {
	case len(e.rows) < 2:
	case best.format == &AdjacencyMatrix:
		if last := len(e.rows) - 1; len(e.rows[last].cells) != len(e.rows[last-1].cells) {
			tests = append(tests, e.nearTriangle)
		}
	case best.fit != certain:
		tests = append(tests, e.nearTGF, e.nearLGL, e.nearTriangle, e.nearNamedSquare, e.nearSquare)
		if best.format != &numbered.METIS {
			tests = append(tests, e.nearMETIS)
		}
		if best.format.Tabular {
			tests = append(tests, e.nearLists, e.nearCounted, e.brokenEdge)
		}
	}
	for _, test := range tests {
		if miss := test(); miss != "" {
			return errors.New(miss)
		}
	}
	return nil
}

// nearTGF finds vertices with their labels, a line of only #, and edges between those vertices.
func (e *evidence) nearTGF() string {
	above, below, found := strings.Cut(string(e.Text), "\n#\n")
	if !found {
		return ""
	}
	vertices, _ := firstRows(scan.Sample{Text: []byte(above), Whole: true}, 0, len(above))
	edges, _ := firstRows(scan.Sample{Text: []byte(below), Whole: e.Whole}, 0, headingRows)
	ids := tally(vertices, 0)
	isEdge := func(r row) bool { return r.cell(0) != r.cell(1) && ids[r.cell(1)] > 0 }
	strays := func(r row) bool { return ids[r.cell(0)] == 0 || ids[r.cell(1)] == 0 }
	if len(edges) == 0 || len(ids) < len(vertices) || most(vertices, isEdge) || slices.ContainsFunc(edges, strays) {
		return ""
	}
	return foreign.TrivialGraph.Refusal().Error()
}

// nearLGL finds lines "# VERTEX", each above its neighbours, which may have weights.
func (e *evidence) nearLGL() string {
	if !says(e.Sample, "# ") || slices.ContainsFunc(e.rows, func(r row) bool { return len(r.cells) > 2 || len(r.cells) == 2 && !scan.IsNumber(r.cell(1)) }) {
		return ""
	}
	names, heads, listed := tally(e.rows, 0), 0, 0
	for line := range e.Lines() {
		if string(line.Word()) == "#" {
			heads++
			if name := line.Word(); len(line) == 0 && names[string(name)] > 0 {
				listed++
			}
		}
	}
	if heads < 2 || listed == 0 {
		return ""
	}
	return foreign.LargeGraphLayout.Refusal().Error()
}

// nearTriangle finds rows of numbers that each have one more than the last, or each one fewer.
func (e *evidence) nearTriangle() string {
	for top := range 2 {
		body := e.rows[top:]
		if len(body) < 4 {
			break
		}
		step := body[1].filled() - body[0].filled()
		triangle := step == 1 || step == -1
		for i, r := range body {
			triangle = triangle && r.filled() == body[0].filled()+i*step
		}
		if triangle && mostlyEntries(body) && !listsNeighbours(body) {
			return fmt.Sprintf("the file looks like one triangle of a matrix, from line %d on: fill each row with 0 to make the matrix square", body[0].line)
		}
	}
	return ""
}

// listsNeighbours reports whether the rows are numbered, and none has a number twice or a fraction.
func listsNeighbours(rows []row) bool {
	return counts(rows) && !slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, isFraction) || len(slices.Compact(slices.Sorted(slices.Values(r.cells)))) < r.filled()
	})
}

// mostlyEntries reports whether most cells after the first of each row could be in a matrix.
func mostlyEntries(rows []row) bool {
	entries, others := 0, 0
	for _, r := range rows {
		for _, cell := range r.cells[min(1, len(r.cells)):] {
			if notEntry(cell) {
				others++
			} else {
				entries++
			}
		}
	}
	return entries > others
}

// nearNamedSquare finds numbers whose rows and columns mostly have the same names, in the same order.
func (e *evidence) nearNamedSquare() string {
	names, body := e.rows[0].cells, e.rows[1:]
	same, departure := 0, ""
	for i, r := range body {
		switch column := e.rows[0].cell(i + 1); {
		case column == r.cell(0) && notEntry(column) && !notEntry(r.cell(1)):
			same++
		case departure == "" && column != r.cell(0):
			departure = fmt.Sprintf("the row %.40q at line %d has no column of that name in its place", r.cell(0), r.line)
		}
	}
	if same < 2 || 2*same <= len(body) || e.namesEnds() {
		return ""
	}
	departure = cmp.Or(departure, frame{left: 1, order: len(names) - 1}.departure(body, e.all))
	if departure == "" {
		return ""
	}
	return nearlyMatrix + departure
}

// nearSquare finds a block with nothing on its diagonal, perhaps below or beside names.
func (e *evidence) nearSquare() string {
	for _, f := range []frame{{}, {top: 1}, {left: 1}, {top: 1, left: 1}} {
		body := e.rows[f.top:]
		f.order = usualWidth(body) - f.left
		if f.order < 4 || len(body) < 4 || len(body) > f.order+1 || !mostlyEntries(body) || !f.hollow(body) || e.namesEnds() {
			continue
		}
		if departure := f.departure(body, e.all); departure != "" {
			return nearlyMatrix + departure
		}
	}
	return ""
}

func usualWidth(rows []row) (usual int) {
	times := map[int]int{}
	for _, r := range rows {
		times[len(r.cells)]++
		if times[len(r.cells)] > times[usual] {
			usual = len(r.cells)
		}
	}
	return usual
}

// hollow reports whether the diagonal has no edge, in the rows that are of the right length.
// Among fractions, such as correlations, it may be 1.
func (f frame) hollow(body []row) bool {
	seen, fractions := 0, most(body, func(r row) bool { return isFraction(r.cell(f.left)) })
	for i, r := range body[:min(len(body), f.order)] {
		if len(r.cells) != f.left+f.order {
			continue
		}
		cell := r.cells[f.left+i]
		if value, ok := matrixEntry(cell); value != 0 && (value != 1 || !fractions) || !ok && !strings.EqualFold(cell, "x") {
			return false
		}
		seen++
	}
	return seen >= 3
}

// departure says where rows first fail to be a matrix in this frame.
func (f frame) departure(body []row, all bool) string {
	for _, r := range body {
		if len(r.cells) != f.left+f.order {
			return fmt.Sprintf("line %d has %d entries and not %d", r.line, len(r.cells)-f.left, f.order)
		}
		if at := slices.IndexFunc(r.cells[f.left:], notEntry); at >= 0 {
			return fmt.Sprintf("line %d has %.40q, which is no number", r.line, r.cells[f.left+at])
		}
	}
	if all && len(body) != f.order {
		return fmt.Sprintf("it has %s and %s, and so is not square", scan.Counted(len(body), "row"), scan.Counted(f.order, "column"))
	}
	return ""
}

// nearMETIS finds rows of which the v-th lists the neighbours of v.
func (e *evidence) nearMETIS() string {
	if e.separator != 0 && e.separator != '\t' || !scan.IsWhole(e.rows[0].cell(0)) {
		return ""
	}
	n, _ := wholeNumber(e.rows[0].cell(0))
	lengths := len(widths(e.rows[1:]))
	promised := e.all && int(n) == len(e.rows)-1 && n > 4
	if lengths == 1 && !promised {
		return ""
	}
	lists := numberLines(e.Sample)
	if len(lists) < 3 {
		return ""
	}
	// Broken rows may not agree, but they are about as many as the first line says, and hold as many ends.
	ends := slices.Concat(lists[1:]...)
	asMany := e.all && len(lists[0]) == 2 && n > 4 && within(2, int(n), len(lists)-1) && within(4, 2*lists[0][1], len(ends)) &&
		!slices.ContainsFunc(ends, func(v int) bool { return v < 1 || v > int(n) })
	const nearly = "the file is nearly METIS, with a row of neighbours for each vertex, but "
	switch {
	case agree(lists[1:], 0):
		return nearly + "it numbers the vertices from 0: add 1 to every neighbour"
	case agree(lists[1:], 1), lengths > 1 && asMany && !counts(e.rows[1:]) && !counts(e.rows):
		if !e.Whole {
			return nearly + "its first line does not fit them (--format metis says where)"
		}
		if err := numbered.ReadMETIS(e.Input(), &codec.Collector{}); err != nil {
			return nearly + "at " + err.Error()
		}
		return nearly + "its last rows are missing (--format metis takes them for vertices with no edges)"
	case agree(lists, 0), agree(lists, 1):
		return nearly + `it has no first line "VERTICES EDGES": start each row with its own vertex, to make adjacency lists`
	}
	return ""
}

func within(margin, a, b int) bool { return max(a-b, b-a) <= margin }

// numberLines returns the sample's lines of whole numbers, blank ones too, or nil if it has others.
func numberLines(s scan.Sample) (lists [][]int) {
	for line := range s.Lines() {
		if startsComment(line) || len(line) == 0 && lists == nil {
			continue
		}
		var list []int
		for len(line) > 0 {
			v, err := strconv.Atoi(string(line.Word()))
			if err != nil {
				return nil
			}
			list = append(list, v)
		}
		lists = append(lists, list)
	}
	return lists
}

// agree reports whether nearly every neighbour lists its vertex in return, if the rows are those of
// the vertices from first on. Neighbours whose rows are out of sight count for nothing.
func agree(lists [][]int, first int) bool {
	listed := map[[2]int]bool{}
	for i, list := range lists {
		for _, v := range list {
			if v >= first && v-first < len(lists) {
				listed[[2]int{i + first, v}] = true
			}
		}
	}
	mutual := 0
	for pair := range listed {
		if pair[0] != pair[1] && listed[[2]int{pair[1], pair[0]}] {
			mutual++
		}
	}
	return mutual >= 6 && 5*mutual >= 4*len(listed)
}

// nearLists finds rows in which the cells after the second are neighbours too, since their own rows
// list the vertex in return.
func (e *evidence) nearLists() string {
	if len(widths(e.rows)) == 1 {
		return ""
	}
	lists, departure := map[string][]string{}, ""
	for _, r := range e.rows {
		if _, twice := lists[r.cell(0)]; twice && departure == "" {
			departure = fmt.Sprintf("line %d is a second row for %.40q", r.line, r.cell(0))
		}
		lists[r.cell(0)] = append(lists[r.cell(0)], r.cells[min(1, len(r.cells)):]...)
	}
	further, mutual := 0, 0
	for _, r := range e.rows {
		for _, name := range r.cells[min(2, len(r.cells)):] {
			if name == "" {
				continue
			}
			further++
			if name != r.cell(0) && name != r.cell(1) && slices.Contains(lists[name], r.cell(0)) {
				mutual++
			} else if departure == "" {
				departure = fmt.Sprintf("line %d lists %.40q, which does not list %.40q", r.line, name, r.cell(0))
			}
		}
	}
	if mutual < 3 || 3*mutual < 2*further || 4*len(lists) < 3*len(e.rows) {
		return ""
	}
	if departure == "" {
		departure = "some neighbours do not list their vertex in return"
	}
	return "the file is nearly adjacency lists, but " + departure + " (--format adjlist reads every neighbour that is listed)"
}

// nearCounted finds a first line that counts the edges rightly, and the vertices wrongly.
func (e *evidence) nearCounted() string {
	k := countsIn(e.rows)
	if k == nil || !e.all || k.stated || k.m != int64(len(e.rows)-1) {
		return ""
	}
	for _, r := range e.rows[1:] {
		k.noteNames(r.cell(0), r.cell(1))
	}
	if k.inRange() || !k.outnumbers() || k.m < 10 && len(k.cells) == len(e.rows[1].cells) {
		return ""
	}
	return k.outOfRange().Error()
}

// brokenEdge finds a lone word among edges that have values, which as adjacency lists would be vertices.
func (e *evidence) brokenEdge() string {
	lengths := widths(e.rows)
	if e.separator != 0 || len(lengths) != 2 || lengths[2] > 0 || e.rows[0].filled() == 1 || len(tally(e.rows, 0)) == len(e.rows) {
		return ""
	}
	at := slices.IndexFunc(e.rows, func(r row) bool { return len(r.cells) == 1 })
	if at < 0 || !throughout(e.rows, 2, scan.IsNumber) {
		return ""
	}
	return fmt.Sprintf("line %d: expected two vertex names and their values, as in the other lines, found %.40q", e.rows[at].line, e.rows[at].cell(0))
}
