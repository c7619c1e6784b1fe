package sweep

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node"
)

// Table is a sweep's CSV file. Rows that it had are kept, whether or not this sweep asks for them.
type Table struct {
	path    string
	earlier []*row
	fresh   []*row // by run; nil for those not made
}

// OpenTable reads the table at path, if there is one.
func OpenTable(path string) (*Table, error) {
	t := &Table{path: path}
	if info, err := os.Stat(path); path == "" || errors.Is(err, fs.ErrNotExist) || (err == nil && (info.Size() == 0 || !info.Mode().IsRegular())) {
		return t, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, node.Inputf("%w", err)
	}
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff")))).ReadAll()
	if err != nil {
		return nil, node.Inputf("%s cannot be resumed: %w", path, err)
	}
	if len(records) == 0 || !slices.Contains(records[0], digestColumn) || !slices.Contains(records[0], formatColumn) {
		return nil, node.Inputf("%s is no table of a sweep, and would be overwritten", path)
	}
	for i, record := range records[1:] {
		r := &row{cells: map[string]string{}}
		for at, column := range records[0] {
			r.set(table.Bare(column), table.Bare(record[at]))
		}
		if r.cells[formatColumn] != tableFormat {
			return nil, node.Inputf("%s: row %d has format %q, and this release reads %s", path, i+1, r.cells[formatColumn], tableFormat)
		}
		r.faulty = slices.Contains([]string{"valid", "invalid", "failed", "endless"}, r.cells[outcomeColumn])
		t.earlier = append(t.earlier, r)
	}
	return t, nil
}

// save replaces the file. A row may bring new columns, so appending would not do.
func (t *Table) save() error {
	if t.path == "" {
		return nil
	}
	return wholefile.Write(t.path, t.Write)
}

// Write writes the table as CSV.
func (t *Table) Write(w io.Writer) error {
	rows := slices.DeleteFunc(slices.Concat(t.earlier, t.fresh), func(r *row) bool { return r == nil })
	var columns []string
	known := map[string]bool{}
	for _, r := range rows {
		for i, column := range r.columns {
			if !known[column] { // it goes after the one that it follows in its row
				known[column], columns = true, slices.Insert(columns, 1+slices.Index(columns, r.columns[max(0, i-1)]), column)
			}
		}
	}
	out := table.NewWriter(w, ',')
	out.Row(columns...)
	for _, r := range rows {
		record := make([]string, len(columns))
		for i, column := range columns {
			record[i] = r.cells[column]
		}
		out.Row(record...)
	}
	return out.Flush()
}
