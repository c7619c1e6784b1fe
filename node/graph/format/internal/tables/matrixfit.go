package tables

import (
	"bytes"
	"slices"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// asMatrix judges the file as an adjacency matrix.
func (e *evidence) asMatrix() verdict {
	if e.long != nil {
		return e.asWideMatrix()
	}
	if len(e.rows) < 2 {
		return verdict{}
	}
	if e.namesBothSides() {
		return verdict{fit: certain}
	}
	rows := slices.Clone(e.rows)
	trimTrailing(rows)
	f := findFrame(rows[:min(len(rows), frameRows)], e.all && len(rows) < frameRows)
	body := rows[f.top:]
	if len(body) == 0 || len(body) > f.order || e.all && len(body) < f.order {
		return verdict{}
	}
	entries := make([][]float64, len(body))
	for i, r := range body {
		if len(r.cells) != f.left+f.order || slices.ContainsFunc(r.cells[f.left:], notEntry) {
			return verdict{}
		}
		for _, cell := range r.cells[f.left:] {
			value, _ := matrixEntry(cell)
			entries[i] = append(entries[i], value)
		}
	}
	hollow, symmetric, binary := traits(entries)
	shaped := hollow || symmetric || binary
	framed := f.left > 0 && f.columns != nil
	switch {
	case f.agreed && (shaped || f.order > 2 || notEntry(f.columns[0])), framed && shaped && f.order > 2 && !e.namesEnds():
		return verdict{fit: certain}
	case e.namesEnds() || f.order < 3 && !throughout(body, 0, isFraction) || f.order < 2:
		return verdict{}
	case shaped && (throughout(body, f.left, isFraction) || binary && f.left == 0 || f.order > 3 && (hollow || symmetric)):
		return verdict{fit: certain}
	case shaped && (poorEdges(body) || hollow && symmetric), f.order > 4 && (poorEdges(body) || throughout(body, f.left, isFraction)):
		return verdict{fit: good}
	case shaped || f.order > 4:
		return verdict{fit: possible}
	}
	return verdict{}
}

// namesBothSides reports whether the names above the columns also head nearly all the rows. Such
// a file is a matrix even if it is damaged, and its reader says where.
func (e *evidence) namesBothSides() bool {
	rows := e.rows
	if len(rows) > 2 && rows[0].filled() == 1 && rows[0].cell(0) != "" { // a title
		rows = rows[1:]
	}
	corner, names, body := rows[0].cell(0), rows[0].cells, rows[1:]
	if len(names) < 3 || corner == "" && len(names) < 7 && countsUp(names[1:]) { // pandas numbers a table's columns too
		return false
	}
	heads, shared := tally(body, 0), 0
	for _, name := range names {
		shared += min(heads[name], 1)
	}
	if shared < 3 || shared < len(body)-2 {
		return false
	}
	// With something in the corner, the first row could be a vertex and its neighbours.
	listed := func(r row) bool { return notEntry(r.cell(1)) && heads[r.cell(1)] > 0 }
	words := !slices.ContainsFunc(names, scan.IsNumber) || len(names) > 4 && countsUp(names[1:]) && usualWidth(body) == len(names)
	block := mostlyEntries(body) || len(names) > 3 && usualWidth(body) == len(names)
	return corner == "" || notEntry(corner) && words && block && !slices.ContainsFunc(body, listed) && !e.namesEnds()
}

// traits says of the first rows of a matrix whether the diagonal is 0, whether they equal the
// columns, and whether they hold only 0 and 1.
func traits(entries [][]float64) (hollow, symmetric, binary bool) {
	hollow, symmetric, binary = true, true, true
	for i, values := range entries {
		hollow = hollow && values[i] == 0
		for j, value := range values {
			symmetric = symmetric && (j >= len(entries) || value == entries[j][i])
			binary = binary && (value == 0 || value == 1)
		}
	}
	return hollow, symmetric, binary
}

// poorEdges reports whether the first two columns, read as edges, have a loop or a repeat.
func poorEdges(rows []row) bool {
	seen := map[[2]string]bool{}
	for _, r := range rows {
		u, v := r.cell(0), r.cell(1)
		if u == v || seen[[2]string{u, v}] || seen[[2]string{v, u}] {
			return true
		}
		seen[[2]string{u, v}] = true
	}
	return false
}

// asWideMatrix judges a row that outgrows the sample. Entries repeat, as a hub's neighbours do not,
// and a header of names starts with an empty corner.
func (e *evidence) asWideMatrix() verdict {
	cells := bytes.FieldsFunc(e.long, func(r rune) bool { return r == e.separator || r == ' ' || r == '\t' })
	distinct, entries := map[string]bool{}, 0
	for _, cell := range cells {
		distinct[string(cell)] = true
		if !notEntry(string(cell)) {
			entries++
		}
	}
	cornered := e.separator != 0 && rune(bytes.TrimPrefix(e.Text, []byte(`""`))[0]) == e.separator
	numbers := entries >= len(cells)-2 && len(cells) > 2
	if cornered || numbers && (2*len(distinct) < len(cells) || isFraction(string(cells[1]))) {
		return verdict{fit: certain}
	}
	return verdict{}
}
