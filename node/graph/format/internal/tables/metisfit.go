package tables

import (
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/numbered"
)

// asMETIS tries the rows as METIS where that is cheap, or where they could as well be edges.
func (e *evidence) asMETIS() verdict {
	if e.options.Header != "" || e.named == &CSV || e.named == &TSV || len(e.rows) == 0 || e.rows[0].cell(0) == "0" || !numbered.MatchesMETIS(e.Sample) {
		return verdict{}
	}
	ragged := len(widths(e.rows[1:])) > 1
	if ragged && !e.Whole {
		return verdict{fit: certain}
	}
	in := e.Input()
	err := numbered.ReadMETIS(in, &codec.Collector{})
	switch {
	case err == nil && !ragged && e.rows[0].filled() == 2 && e.named != &numbered.METIS && listsItself(e.rows[1:]):
		return verdict{fit: possible}
	case err == nil, !e.Whole && !in.Next():
		return verdict{fit: certain}
	case ragged:
		return verdict{fit: possible} // and broken, which its reader will explain
	}
	return verdict{}
}

// listsItself reports whether some row has its own number, which in METIS would be a loop.
func listsItself(rows []row) bool {
	for i, r := range rows {
		if len(r.cells) == 2 && slices.Contains(r.cells, strconv.Itoa(i+1)) {
			return true
		}
	}
	return false
}

// unlikeMETIS reports whether the rows are all pairs, and no METIS file could start with them.
func (e *evidence) unlikeMETIS() bool {
	if len(e.rows) < 2 || widths(e.rows)[2] != len(e.rows) || e.asMETIS().fit == certain {
		return false
	}
	n, _ := wholeNumber(e.rows[0].cell(0))
	noVertex := func(cell string) bool {
		v, _ := wholeNumber(cell)
		return v == 0
	}
	body := e.rows[1:]
	return int64(len(body)) > n || slices.ContainsFunc(body, func(r row) bool { return slices.ContainsFunc(r.cells, noVertex) })
}
