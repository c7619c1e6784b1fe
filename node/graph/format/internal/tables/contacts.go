package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/internal/table"
)

// timeColumns are those that hold the time of a contact. Spaces cut a date from its time of day, and so there
// may be several. The zero value is none.
type timeColumns struct{ first, count int }

func (t timeColumns) has(column int) bool { return t.first <= column && column < t.first+t.count }

// of returns a row's time, or "" if it has none.
func (t timeColumns) of(r row) string {
	if len(r.cells) < t.first+t.count {
		return ""
	}
	return strings.Join(r.cells[t.first:t.first+t.count], " ")
}

// headsTimes reports whether the row has a word in a numbered column, and all below it have times.
func (r row) headsTimes(below []row, column string) bool {
	number, _ := strconv.Atoi(column) // 0 if it is none
	return number > 0 && r.cell(number-1) != "" && !isTime(r.cell(number-1)) && !slices.ContainsFunc(r.cells, table.IsNumber) &&
		throughout(below, number-1, isTime)
}

// findTime finds the column that the user named.
func (h *heading) findTime(rows []row, column string, spreadsheet bool) error {
	h.time = timeColumns{h.column(column), 1}
	switch {
	case h.time.first < 0 && h.names == nil:
		return fmt.Errorf("--time %s: no header has that name; a column may be given by its number from 1, and line %d is %.40q", column, rows[0].line, rows[0].cells)
	case h.time.first < 0:
		return fmt.Errorf("--time %s: there is no such column; the header is %q%s", column, h.names, suggest.Hint(column, slices.Values(h.names)))
	}
	for !spreadsheet {
		longer := timeColumns{h.time.first, h.time.count + 1}
		if !most(rows, func(r row) bool { return table.IsDate(longer.of(r)) }) {
			break
		}
		h.time = longer
		if h.time.first < len(h.names) && len(h.names) < len(rows[0].cells) {
			h.names = slices.Insert(h.names, h.time.first+1, "")
		}
	}
	return nil
}

// endsBesideTime takes the columns i and j, or else the first two that hold no times.
func (h *heading) endsBesideTime(rows []row, c *listing) error {
	if i, j := table.Column(h.names, "i"), table.Column(h.names, "j"); min(i, j) >= 0 {
		h.ends = [2]int{i, j}
		return nil
	}
	width := len(slices.MaxFunc(rows, func(a, b row) int { return len(a.cells) - len(b.cells) }).cells)
	var free []int
	for column := range width {
		isIndex := column < h.others && width > 3
		if !isIndex && !h.time.has(column) && !throughout(rows, column, table.IsDate) {
			free = append(free, column)
		}
	}
	if len(free) < 2 {
		return fmt.Errorf("line %d: a contact needs a time and two names, and the row is %.40q", rows[0].line, rows[0].cells)
	}
	h.ends = [2]int(free)
	if len(free) > 2 && (h.names != nil || !shareName(tally(rows, free[0]), tally(rows, free[1]))) {
		c.Guess("columns %d and %d were taken for the two that meet (--columns names them)", free[0]+1, free[1]+1)
	}
	return nil
}

// addContact gives the latest edge the row's time.
func (h *heading) addContact(c *listing, r row, u, v string) {
	time := h.time.of(r)
	if time == "" && c.untimed == nil {
		c.untimed = fmt.Errorf("line %d: expected a time in column %d, found only %.40q", r.line, h.time.first+1, r.cells)
	}
	c.Contact(u, v, time, r.line)
}
