package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// column returns the position of one that is given by name or by number from 1. It is negative if there is none.
func (h *heading) column(typed string) int {
	if at := table.Column(h.names, typed); at >= 0 {
		return at
	}
	number, _ := strconv.Atoi(typed) // 0 if it is none
	return number - 1
}

// chosenEnds returns the columns that the user named.
func (h *heading) chosenEnds(columns string) (ends [2]int, err error) {
	parts := strings.Split(columns, ",")
	for i := 0; i < 2 && len(parts) == 2; i++ {
		ends[i] = h.column(strings.TrimSpace(parts[i]))
	}
	if min(ends[0], ends[1]) < 0 || ends[0] == ends[1] {
		return ends, fmt.Errorf("--columns must be two columns, by name or by number from 1, not %q; the header is %q", columns, h.names)
	}
	return ends, nil
}

// guessEnds takes the first two columns after any index, unless a third could as well be an end.
func (h *heading) guessEnds(rows []row, c *listing, spreadsheet bool) error {
	if h.names == nil && spreadsheet && counts(rows) && throughout(rows, 2, func(cell string) bool { return !scan.IsNumber(cell) }) && !throughout(rows, 1, scan.IsNumber) {
		h.others = 1
	}
	h.ends = [2]int{h.others, h.others + 1}
	// Letters may be vertices, so these show no header, but they count in one.
	if i, j := table.Column(h.names, "i"), table.Column(h.names, "j"); min(i, j) >= 0 && slices.ContainsFunc(h.names, table.NamesTime) {
		h.ends = [2]int{i, j}
		return nil
	}
	if passed, err := h.passTimes(rows, c); passed || err != nil {
		return err
	}
	third := h.others + 2
	constant := throughout(rows, third, func(cell string) bool { return cell == rows[0].cell(third) })
	alike := throughout(rows, third, scan.IsWhole) && throughout(rows, h.others+1, scan.IsWhole)
	words := slices.ContainsFunc(rows, func(r row) bool {
		return r.cell(third) != "" && !isTime(r.cell(third)) && !table.IsNumber(r.cell(third))
	})
	ragged := !spreadsheet && len(widths(rows)) > 1 && c.Options.Format == ""
	unclear := func(why string) error {
		return fmt.Errorf("line %d: it is unclear which two columns hold the ends of an edge: %s", rows[0].line, why)
	}
	var cause string
	switch {
	case h.names == nil && rows[0].headsRelation(rows[1:]) && len(rows[0].cells) > 2:
		return fmt.Errorf("line %d looks like a header with a relation between the ends of an edge: say --header yes --columns 1,3, or --header no with those columns if it is an edge", rows[0].line)
	case slices.ContainsFunc(rows, func(r row) bool { return r.attributes != "" && len(r.cells) > third }):
		return unclear("more than two words come before the attributes; put names with spaces in quotes")
	case h.names != nil:
		if name := (row{cells: h.names}).cell(third); !slices.Contains(weightNames, codec.PlainName(name)) && !table.NamesTime(name) && !constant && (alike || words) {
			cause = fmt.Sprintf("the header is %q", h.names)
		}
	case ragged && words && slices.ContainsFunc(rows, func(r row) bool { return strings.IndexAny(r.cell(h.others+1), "[({") == 0 }):
		return unclear("lines look like lists of neighbours in brackets; take out the brackets and commas, and say --format adjlist")
	case ragged && words:
		return unclear("lines have different numbers of words; put names with spaces in quotes, or say --format adjlist if a line is a vertex and its neighbours, or --columns 1,2 if it is an edge and remarks")
	case ragged && len(widths(rows)) > 3:
		return unclear("lines have many lengths; say --format adjlist if a line is a vertex and its neighbours, or --columns 1,2 if it is an edge and its values")
	case spreadsheet && alike && !constant && counts(rows):
		cause = "the first column may be row numbers"
	case !spreadsheet && words && !constant && !throughout(rows, h.others, scan.IsNumber):
		c.Guess("words after the first two of a line were taken for attributes (put names with spaces in quotes, or say --columns 1,2)")
	}
	if cause == "" {
		return nil
	}
	return unclear(cause + "; choose them with --columns, as in --columns " + h.likelyEnds(rows))
}

// likelyEnds returns the two columns that share the most names, as --columns takes them.
func (h *heading) likelyEnds(rows []row) string {
	const looked = 8
	ends, best := h.ends, 0
	if h.names == nil && counts(rows) && len(rows[0].cells) == 3 && shareName(tally(rows, 1), tally(rows, 2)) {
		return "2,3" // row numbers share names with anything
	}
	for a := h.others; a < min(len(rows[0].cells), looked); a++ {
		names := tally(rows, a)
		for b := a + 1; b < min(len(rows[0].cells), looked); b++ {
			shared := 0
			for name := range tally(rows, b) {
				shared += min(names[name], 1)
			}
			if shared > best {
				ends, best = [2]int{a, b}, shared
			}
		}
	}
	return fmt.Sprintf("%d,%d", ends[0]+1, ends[1]+1)
}
