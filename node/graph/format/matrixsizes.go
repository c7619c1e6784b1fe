package format

import (
	"cmp"

	"github.com/netdecomp/netdecomp/node/graph"
)

// matrixSizes is the line "ROWS COLUMNS ENTRIES" of Matrix Market. An array's has no entries.
type matrixSizes struct{ rows, columns, entries int }

func (in *input) matrixSizes(dense bool) (s matrixSizes, err error) {
	s.rows, err = in.count("rows", graph.MaxOrder)
	if err != nil {
		return s, err
	}
	if !dense {
		s.columns, s.entries, err = in.sizes()
	} else {
		s.columns, err = in.count("columns", graph.MaxOrder)
		if err == nil {
			err = cmp.Or(in.end(), in.fits(s.columns, 0))
		}
	}
	if err == nil && s.rows != s.columns {
		err = in.errorf("the matrix is %d by %d, but a graph's is square", s.rows, s.columns)
	}
	return s, err
}

// squareSizes reports whether a line is the sizes of a square matrix, and nothing else.
func squareSizes(line fields) (matrixSizes, bool) {
	in := input{line: line}
	s, err := in.matrixSizes(false)
	return s, err == nil && len(in.line) == 0
}

// findSizes reads from the current line up to the sizes, which some collections put in a comment. It
// reports whether there is an entry, which is then the current line.
func (b matrixLayout) findSizes(in *input) (s matrixSizes, more bool, err error) {
	commented := false
	for more = true; more && (len(in.line) == 0 || isCommentLine(in.line, '%')); more = in.next() {
		text := in.line
		for text.startsWith('%') {
			text = text[1:]
		}
		if sizes, ok := squareSizes(text.trimmed()); ok && !b.dense {
			s, commented = sizes, true
		}
	}
	if !more && commented {
		return s, false, nil
	}
	if !more {
		return s, false, in.errorf("the file ends without the size of the matrix")
	}
	own, square := squareSizes(in.line)
	// An entry on the diagonal looks like sizes, but of a matrix too small to be meant.
	if commented && (!square || own != s && (own.rows == 1 || own.entries > own.rows*own.rows)) {
		return s, true, nil
	}
	if b.bare && !square {
		return s, false, in.errorf("expected the banner %q or the sizes of a square matrix; --format edgelist reads a list of edges", bannerForm)
	}
	s, err = in.matrixSizes(b.dense)
	if err != nil {
		return s, false, err
	}
	return s, in.nextRecord('%'), nil
}

// readBareEntries reads the entries of a file with no banner, which may number its rows from 0.
func readBareEntries(e *numberedEdges, more bool) error {
	in, n := e.in, int64(e.n)
	hasZero, hasLast := false, false
	end := func() (int64, error) {
		rest := in.line
		if v, ok := rest.natural(); ok && v == 0 {
			in.line, hasZero = rest, true
			return 0, nil
		}
		v, err := in.vertex(e.n)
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
			return in.errorf("a matrix of %d rows cannot have both row 0 and row %d", n, n)
		}
		e.add(u, v)
		if len(in.line) == 0 {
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
