package tables

import (
	"math"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// asLists judges the file as adjacency lists. Each vertex heads one row at most.
func (e *evidence) asLists() verdict {
	if says(e.Sample, listsMark) || e.named == &AdjacencyLists {
		return verdict{fit: certain}
	}
	if e.long != nil && !unbalanced(string(e.long[:1])) && len(strings.Fields(string(e.long))) > 100 {
		return verdict{fit: possible}
	}
	separator, colons := listStyle(e.Sample)
	if len(e.rows) < 2 || len(tally(e.rows, 0)) < len(e.rows) {
		return verdict{}
	}
	if !colons && (widths(e.rows)[2] == len(e.rows) || e.namesEnds() || unbalanced(e.rows[0].cell(0))) {
		return verdict{}
	}
	rows, all := firstRows(e.Sample, separator, math.MaxInt)
	t, ok := surveyLists(rows, colons)
	closed := all && t.unheaded == 0
	mutual := t.mutual > 0 && t.oneWay == 0
	switch {
	case !ok || t.widest < 3 && !colons && (t.bare == 0 || !closed && len(rows) < headingRows):
		return verdict{}
	case mutual && (closed || !all && t.mutual > 20), t.bare > 0 && closed, colons && (closed || t.numeric):
		return verdict{fit: certain}
	case colons || t.widths == 1 || e.counts() != nil && rows[0].filled() != 2:
		return verdict{}
	case !t.numeric && 2*t.unheaded > t.listed && all && separator == 0: // prose, or names with spaces
		return verdict{}
	case t.widths > 3, t.bare > 1, !all && 4*t.distinctFurther > t.further && t.further > 100:
		return verdict{fit: good}
	}
	return verdict{fit: possible}
}

// listSurvey counts what tells adjacency lists from edges with further columns.
type listSurvey struct {
	widest, widths           int
	bare                     int  // rows with a single cell
	listed, unheaded         int  // neighbours, and those that head no row
	mutual, oneWay           int  // neighbours whose row does and does not list the vertex in return
	further, distinctFurther int  // cells after the second
	numeric                  bool // all names are whole numbers
}

// surveyLists reports false if the rows cannot be lists.
func surveyLists(rows []row, colons bool) (t listSurvey, ok bool) {
	lists, pairs := map[string][]string{}, map[[2]string]bool{}
	lengths, further := map[int]bool{}, map[string]bool{}
	for _, r := range rows {
		if len(r.cells) == 1 {
			t.bare++
		}
		names := r.list(colons)
		if len(names) == 0 || lists[names[0]] != nil || r.attributes != "" && !colons {
			return t, false
		}
		lists[names[0]], lengths[len(names)], t.widest = names[1:], true, max(t.widest, len(names))
		for i, name := range names[1:] {
			pairs[[2]string{names[0], name}] = true
			if i > 0 {
				t.further++
				further[name] = true
			}
		}
	}
	t.widths, t.distinctFurther, t.numeric = len(lengths), len(further), true
	for head, neighbours := range lists {
		for _, name := range neighbours {
			t.listed++
			t.numeric = t.numeric && scan.IsWhole(name) && scan.IsWhole(head)
			switch {
			case lists[name] == nil && scan.IsWhole(head) && isFraction(name):
				return t, false
			case lists[name] == nil:
				t.unheaded++
			case pairs[[2]string{name, head}]:
				t.mutual++
			default:
				t.oneWay++
			}
		}
	}
	return t, true
}
