package table

import (
	"encoding/csv"
	"io"
)

// Writer writes a table in which no cell is a formula. [Bare] gives back each cell as it was.
type Writer struct {
	// Names holds the columns whose cells a spreadsheet must not rewrite either, as it does 007 and Mar-1.
	Names map[int]bool

	out   *csv.Writer
	cells []string
}

// NewWriter returns a Writer with a separator between its cells.
func NewWriter(w io.Writer, separator rune) *Writer {
	out := csv.NewWriter(w)
	out.Comma = separator
	return &Writer{out: out}
}

// Row writes a row. Flush reports any failure.
func (w *Writer) Row(cells ...string) {
	w.cells = w.cells[:0]
	for i, cell := range cells {
		if unsafe(cell) || w.Names[i] && changes(cell) {
			cell = mark(cell)
		}
		w.cells = append(w.cells, cell)
	}
	_ = w.out.Write(w.cells) // the buffer keeps the first error
}

// Flush ends the table, and returns the first error in writing it.
func (w *Writer) Flush() error {
	w.out.Flush()
	return w.out.Error()
}
