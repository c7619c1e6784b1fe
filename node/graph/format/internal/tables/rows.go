package tables

import (
	"bytes"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// wholeNumber reads a cell that is all digits.
func wholeNumber(cell string) (int64, bool) {
	value, err := strconv.ParseUint(cell, 10, 63)
	return int64(value), err == nil
}

// scanRows calls visit for each row that has something and is no comment. The separator 0 stands
// for spaces. The slice of cells is used again for the next row.
func scanRows(in *scan.Input, separator rune, visit func(row) error) error {
	if separator != 0 {
		return scanTable(in.Text, separator, visit)
	}
	var cells []string
	for in.Next() {
		if len(in.Line) == 0 || startsComment(in.Line) {
			continue
		}
		r, err := splitLine(in, cells[:0], 1)
		if err == nil {
			err = visit(r)
		}
		if err != nil {
			return err
		}
		cells = r.cells
	}
	return nil
}

// splitLine takes the line's words up to any comment or NetworkX attributes, which can only start after
// the given number of names. A hashtag is a name in the second place too.
func splitLine(in *scan.Input, cells []string, names int) (row, error) {
	r := row{line: in.Number, cells: cells}
	for len(in.Line) > 0 {
		comment := startsComment(in.Line) && (len(r.cells) != 1 || !isHashtag(in.Line))
		if len(r.cells) >= names && (comment || in.Line.StartsWith('{')) {
			break
		}
		word, err := in.Name()
		if err != nil {
			return r, err
		}
		r.cells = append(r.cells, word)
	}
	if in.Line.StartsWith('{') {
		r.attributes = string(bytes.TrimSpace(in.Line))
	}
	return r, nil
}
