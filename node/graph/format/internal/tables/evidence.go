package tables

import (
	"bytes"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// evidence is what the readings judge a file by.
type evidence struct {
	scan.Sample
	named     *codec.Format // by the extension; it may be nil
	options   codec.Options
	separator rune   // 0 for spaces
	rows      []row  // the first ones, without comments
	all       bool   // the file has no others
	long      []byte // the start of a row that outgrows the sample
}

func gather(s scan.Sample, named *codec.Format, options codec.Options) *evidence {
	e := &evidence{Sample: s, named: named, options: options, separator: cellSeparator(s)}
	e.rows, e.all = firstRows(s, e.separator, headingRows)
	if last := s.Text[bytes.LastIndexByte(s.Text, '\n')+1:]; !s.Whole && len(e.rows) < 3 && len(last) > 1<<12 && !startsComment(last) {
		e.long = last
	}
	return e
}

// cellSeparator is separator, but for a first row that outgrows the sample too.
func cellSeparator(s scan.Sample) rune {
	if !s.Whole && !bytes.Contains(s.Text, []byte("\n")) {
		return separatorOf(scan.Sample{Text: s.Text, Whole: true})
	}
	return separatorOf(s)
}

// firstRows returns at most limit rows, and whether those are all that the file has.
func firstRows(s scan.Sample, separator rune, limit int) (rows []row, all bool) {
	err := scanRows(s.Input(), separator, func(r row) error {
		if len(rows) == limit {
			return errEnough
		}
		r.cells = slices.Clone(r.cells)
		rows = append(rows, r)
		return nil
	})
	return rows, s.Whole && err == nil
}

// says reports whether the file starts with a text.
func says(s scan.Sample, start string) bool { return bytes.HasPrefix(s.Text, []byte(start)) }

// declaresEdges reports whether the first line is that of SNAP's or KONECT's edge lists.
func (e *evidence) declaresEdges() bool {
	return slices.ContainsFunc([]string{"# Undirected graph", "# Directed graph", "% sym ", "% asym ", "% bip "}, func(start string) bool { return says(e.Sample, start) })
}

// namesEnds reports whether a header calls two columns source and target, or the like.
func (e *evidence) namesEnds() bool {
	for _, r := range e.rows[:min(len(e.rows), titleRows)] {
		if scan.IsWhole(r.cell(0)) && scan.IsWhole(r.cell(1)) {
			return false
		}
		if _, named := r.namedEnds(); named {
			return true
		}
	}
	return false
}

// hashNames reports whether an edge ends at a name such as #go, so that a line may start with one.
func (e *evidence) hashNames() bool {
	return e.separator == 0 && slices.ContainsFunc(e.rows, func(r row) bool { return isHashtag(scan.Fields(r.cell(1))) })
}

// tally counts how often a column has each text.
func tally(rows []row, column int) map[string]int {
	times := make(map[string]int, len(rows))
	for _, r := range rows {
		if cell := r.cell(column); cell != "" {
			times[cell]++
		}
	}
	return times
}

func shareName(a, b map[string]int) bool {
	for name := range a {
		if b[name] > 0 {
			return true
		}
	}
	return false
}

// widths counts the rows of each number of filled cells.
func widths(rows []row) map[int]int {
	times := map[int]int{}
	for _, r := range rows {
		times[r.filled()]++
	}
	return times
}

func most(rows []row, test func(row) bool) bool {
	count := 0
	for _, r := range rows {
		if test(r) {
			count++
		}
	}
	return 2*count > len(rows)
}

// isFraction reports whether a cell is a number with a point or an exponent, as few names are.
func isFraction(cell string) bool { return strings.ContainsAny(cell, ".,eE") && scan.IsNumber(cell) }
