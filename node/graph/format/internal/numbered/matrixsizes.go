package numbered

import (
	"cmp"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// matrixSizes is the line "ROWS COLUMNS ENTRIES" of Matrix Market. An array's has no entries.
type matrixSizes struct{ rows, columns, entries int }

func readSizes(in *scan.Input, dense bool) (s matrixSizes, err error) {
	s.rows, err = in.Count("rows", graph.MaxOrder)
	if err != nil {
		return s, err
	}
	if !dense {
		s.columns, s.entries, err = in.Sizes()
	} else {
		s.columns, err = in.Count("columns", graph.MaxOrder)
		if err == nil {
			err = cmp.Or(in.End(), in.Fits(s.columns, 0))
		}
	}
	if err == nil && s.rows != s.columns {
		err = in.Errorf("the matrix is %d by %d, but a graph's is square", s.rows, s.columns)
	}
	return s, err
}

// squareSizes reports whether a line is the sizes of a square matrix, and nothing else.
func squareSizes(line scan.Fields) (matrixSizes, bool) {
	in := scan.Input{Line: line}
	s, err := readSizes(&in, false)
	return s, err == nil && len(in.Line) == 0
}

// findSizes reads from the current line up to the sizes, which some collections put in a comment. It
// reports whether there is an entry, which is then the current line.
func (b matrixLayout) findSizes(in *scan.Input) (s matrixSizes, more bool, err error) {
	commented := false
	for more = true; more && (len(in.Line) == 0 || scan.IsCommentLine(in.Line, '%')); more = in.Next() {
		text := in.Line
		for text.StartsWith('%') {
			text = text[1:]
		}
		if sizes, ok := squareSizes(text.Trimmed()); ok && !b.dense {
			s, commented = sizes, true
		}
	}
	if !more && commented {
		return s, false, nil
	}
	if !more {
		return s, false, in.Errorf("the file ends without the size of the matrix")
	}
	own, square := squareSizes(in.Line)
	// An entry on the diagonal looks like sizes, but of a matrix too small to be meant.
	if commented && (!square || own != s && (own.rows == 1 || own.entries > own.rows*own.rows)) {
		return s, true, nil
	}
	if b.bare && !square {
		return s, false, in.Errorf("expected the banner %q or the sizes of a square matrix; --format edgelist reads a list of edges", bannerForm)
	}
	s, err = readSizes(in, b.dense)
	if err != nil {
		return s, false, err
	}
	return s, in.NextRecord('%'), nil
}

// readBareEntries reads the entries of a file with no banner, which may number its rows from 0.
func readBareEntries(e *numberedEdges, more bool) error {
	in, n := e.in, int64(e.n)
	hasZero, hasLast := false, false
	end := func() (int64, error) {
		rest := in.Line
		if v, ok := rest.Natural(); ok && v == 0 {
			in.Line, hasZero = rest, true
			return 0, nil
		}
		v, err := in.Vertex(e.n)
		hasLast = hasLast || v == n
		return v, err
	}
	err := e.lines('%', more, func() error {
		u, err := end()
		if err != nil {
			return err
		}
		v, err := end()
		if err != nil {
			return err
		}
		if hasZero && hasLast {
			return in.Errorf("a matrix of %d rows cannot have both row 0 and row %d", n, n)
		}
		e.add(u, v)
		if len(in.Line) == 0 {
			return nil
		}
		return e.rest(1)
	})
	if err != nil {
		return err
	}
	if !hasZero {
		e.c.AddRange(e.n)
		return nil
	}
	for v := range n {
		e.c.AddIntVertex(v)
	}
	return nil
}
