// Package table reads and writes the tables of graphs, inputs, scenarios and results, as people and
// spreadsheets save them: their separators, titles and comments, their numbers, and their names.
package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Dialect says how a text is cut into rows and cells.
type Dialect struct {
	Separator rune
	// Strict is for a table whose rows never start with a name: any line that starts with # is a
	// comment, and a stray quote is an error.
	Strict bool
}

// IsRemark reports whether a line is a comment, and no row that starts with a name such as #go.
func IsRemark(line []byte) bool {
	if bytes.HasPrefix(line, []byte("// ")) {
		return true
	}
	if len(line) == 0 || line[0] != '#' && line[0] != '%' {
		return false
	}
	return len(line) == 1 || line[1] == ' ' || line[1]-'\t' <= '\r'-'\t' || !bytes.ContainsAny(line, ",;|\t")
}

// Scan calls visit for each row that has something and is no comment, with its cells trimmed. The
// slice of cells is used again for the next row.
func (d Dialect) Scan(text io.Reader, visit func(line int, cells []string) error) error {
	r := csv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.ReuseRecord, r.LazyQuotes, r.TrimLeadingSpace = d.Separator, -1, true, !d.Strict, d.Separator != '\t'
	if d.Strict {
		r.Comment = '#'
	}
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := r.FieldPos(0)
		filled := false
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
			filled = filled || cells[i] != ""
			if i < 2 && !d.Strict && d.swallows(cell) {
				return fmt.Errorf("line %d: a quote is not closed", line)
			}
		}
		remark := IsRemark([]byte(cells[0])) && (len(cells) == 1 || len(cells[0]) > 1 && (cells[0][1] == ' ' || cells[0][0] == '/'))
		setting := line == 1 && strings.HasPrefix(strings.ToLower(cells[0]), "sep=")
		if filled && !remark && !setting {
			if err := visit(line, cells); err != nil {
				return err
			}
		}
	}
}

// swallows reports whether a cell holds the rows after it. Lazy quotes, which let 5" be a name, do
// that with a quote that is left open.
func (d Dialect) swallows(cell string) bool {
	_, rest, broken := strings.Cut(cell, "\n")
	return broken && (rest == "" || strings.ContainsRune(rest, d.Separator))
}

// Cells returns the cells of one line, or nil if it is no row.
func (d Dialect) Cells(line string) (cells []string) {
	_ = d.Scan(strings.NewReader(line), func(_ int, found []string) error { // a title may have any quotes
		cells = found
		return io.EOF
	})
	return cells
}

// Column returns the position of a name in a header, in any letter case, or -1. An exact match wins.
func Column(header []string, name string) int {
	if at := slices.Index(header, name); at >= 0 {
		return at
	}
	return slices.IndexFunc(header, func(cell string) bool { return strings.EqualFold(cell, name) })
}
