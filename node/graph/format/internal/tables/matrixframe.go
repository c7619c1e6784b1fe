package tables

import (
	"slices"
	"strconv"
)

// frame says where the entries of a matrix lie.
type frame struct {
	order   int
	top     int      // rows above the entries
	left    int      // columns before them: 1 if rows have names
	columns []string // their names, or nil
	agreed  bool     // rows and columns have the same names
}

// countsUp reports whether the cells count up from 0 or 1.
func countsUp(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i) && cells[0] == "0" || cell != strconv.Itoa(i+1) && cells[0] != "0" {
			return false
		}
	}
	return true
}

// trimTrailing drops the empty cell that a separator at the end of every row leaves, and reports
// whether there was one.
func trimTrailing(rows []row) bool {
	if slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) < 2 || r.cells[len(r.cells)-1] != "" }) {
		return false
	}
	for i, r := range rows {
		rows[i].cells = r.cells[:len(r.cells)-1]
	}
	return true
}

// findFrame looks at the first rows, which may be all.
func findFrame(rows []row, all bool) (f frame) {
	if len(rows) > 2 && rows[0].filled() == 1 && rows[0].cell(0) != "" && len(rows[1].cells) > 2 { // a title, or the order
		f = findFrame(rows[1:], all)
		f.top++
		return f
	}
	first, body := rows[0].cells, rows[1:]
	width := len(rows[len(rows)-1].cells)
	if len(body) > 0 && (len(first) == width || len(first) == width-1) {
		f = frame{order: width - 1, top: 1, left: 1, columns: first[len(first)-(width-1):]}
		f.agreed = len(tally(body, 0)) == len(body) && !slices.ContainsFunc(body, func(r row) bool { return !slices.Contains(f.columns, r.cell(0)) })
		cornered := len(first) < width || first[0] == "" && !slices.Contains(f.columns, "")
		if cornered || f.agreed && (notEntry(first[0]) || notEntry(body[0].cell(0))) {
			return f
		}
	}
	switch {
	case len(body) > 0 && notEntry(body[0].cell(0)) && !slices.ContainsFunc(first[1:], notEntry):
		return frame{order: width - 1, left: 1}
	case slices.ContainsFunc(first, notEntry), countsUp(first) && (all && len(body) == width || !all && width > 2):
		return frame{order: width, top: 1, columns: first}
	case counts(rows) && (all && len(rows) == width-1 || !all):
		return frame{order: width - 1, left: 1}
	}
	return frame{order: width}
}
