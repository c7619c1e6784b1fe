package tables

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/internal/table"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// ReadAttributes reads a table with a row for each vertex of g, or the vertex table of a result file.
func ReadAttributes(r io.Reader, name string, g *graph.Graph, opts codec.Options) ([]graph.Attribute, codec.Info, error) {
	t := vertexTable{decimal: table.Decimal(opts.Decimal)}
	if err := t.decimal.Check(); err != nil {
		return nil, codec.Info{}, err
	}
	if err := t.read(r, opts); err != nil {
		return nil, codec.Info{}, fmt.Errorf("%s: %w", name, err)
	}
	attributes, err := t.attributes(g, name)
	if err != nil {
		return nil, codec.Info{}, fmt.Errorf("%s: %w", name, err)
	}
	return attributes, t.info, nil
}

// vertexTable is a table with a vertex a row. The rows of a result are on line 0.
type vertexTable struct {
	header    row
	key       int // the column of the names
	rows      []row
	separator rune // 0 for spaces
	decimal   table.Decimal
	info      codec.Info
}

// keyNames are what the column of names may be called, the likeliest first.
var keyNames = []string{"name", "vertex", "node", "id"}

func (t *vertexTable) read(r io.Reader, opts codec.Options) error {
	packed := &scan.Counter{Reader: r}
	plain, err := scan.Decompress(scan.Buffer(packed), &scan.Allowance{Packed: &packed.Count})
	if err != nil {
		return scan.ReadFailure(err)
	}
	start, _ := plain.Peek(scan.TarBlock) // an error comes again to whoever reads on
	if scan.IsTar(start) || bytes.HasPrefix(start, []byte(scan.ZipMagic)) {
		return errors.New("the file is a workbook or an archive: save the table as CSV")
	}
	in, err := scan.Open(plain, opts.Encoding)
	if err != nil {
		return err
	}
	if bytes.HasPrefix(bytes.TrimSpace(in.Start.Text), []byte("{")) {
		err = t.readResult(in.Text)
	} else {
		err = t.readRows(in)
	}
	if failure := in.Failure(); failure != nil {
		return failure
	}
	if in.Cleaner.Guessed {
		t.info.Guesses = append(t.info.Guesses, "read as Windows-1252, since it is not UTF-8 (--encoding names another)")
	}
	return err
}

func (t *vertexTable) readRows(in *scan.Input) error {
	if err := t.findHeader(in.Start); err != nil {
		return err
	}
	t.info.Format = CSV.Name
	keep := func(line int, cells []string) error { //nolint:unparam // as Scan wants it
		if line > t.header.line && !slices.Equal(cells, t.header.cells) {
			t.rows = append(t.rows, row{line: line, cells: slices.Clone(cells)})
		}
		return nil
	}
	var err error
	if t.separator == 0 {
		err = scanRows(in, 0, func(r row) error { return keep(r.line, r.cells) })
	} else {
		err = table.Dialect{Separator: t.separator}.Scan(in.Text, keep) // the graph tells which apostrophes are marks
	}
	// R writes row names with no name above them. Between commas the extra cell may be a decimal part.
	if t.separator != ',' && counts(t.rows) && t.rows[0].cell(len(t.header.cells)) != "" {
		t.header.cells = slices.Insert(t.header.cells, 0, "")
		t.key++
	}
	return err
}

// findHeader finds the separator, and the first row that has a column of names.
func (t *vertexTable) findHeader(s scan.Sample) error {
	text := string(s.Text)
	separators := string(cmp.Or(separatorOf(s), ',')) + ",;\t| "
	for _, key := range keyNames {
		hasKey := func(cells []string, _ rune) table.Role {
			if table.Column(cells, key) < 0 || (row{cells: cells}).filled() < 2 {
				return table.Title
			}
			return table.Header
		}
		for _, separator := range separators { // one at a time, as a title may have the key between others
			start := table.FindStart(text, []table.Dialect{{Separator: separator}}, titleRows, hasKey)
			if start.Role == table.Header {
				t.takeHeader(s, start, key)
				return nil
			}
		}
	}
	first := table.FindStart(text, table.Dialects(separators, false), 1, func([]string, rune) table.Role { return table.Data })
	return fmt.Errorf("line %d: expected a header with the column \"name\" and one for each input, found %.40q%s",
		max(1, first.Line), first.Cells, suggest.Hint(row{cells: first.Cells}.cell(0), slices.Values(keyNames[:1])))
}

func (t *vertexTable) takeHeader(s scan.Sample, start table.Start, key string) {
	t.header, t.separator = row{line: start.Line, cells: start.Cells}, start.Separator
	if t.separator == ' ' { // cut as the rows below it are
		t.separator = 0
		for _, r := range wordRows(s) {
			if r.line == start.Line && table.Column(r.cells, key) >= 0 {
				t.header = r
			}
		}
	}
	t.key = table.Column(t.header.cells, key)
	if key != keyNames[0] {
		t.info.Guesses = append(t.info.Guesses, fmt.Sprintf("the column %q was taken for the names", t.header.cells[t.key]))
	}
}

// place says where a row is, for an error.
func (t *vertexTable) place(i int) string {
	if t.rows[i].line == 0 {
		return fmt.Sprintf("row %d", i+1)
	}
	return fmt.Sprintf("line %d", t.rows[i].line)
}

// rowsOf returns the row of each vertex.
func (t *vertexTable) rowsOf(g *graph.Graph) ([]int, error) {
	rowOf, width := slices.Repeat([]int{-1}, g.Order()), len(t.header.cells)
	for i, r := range t.rows {
		if len(r.cells) > width && (row{cells: r.cells[width:]}).filled() > 0 {
			return nil, fmt.Errorf("%s: the row has %d cells, and the header %d", t.place(i), len(r.cells), width)
		}
		name := r.cell(t.key)
		if name == "" && !isVertex(g, name) {
			return nil, fmt.Errorf("%s: the name is missing", t.place(i))
		}
		v, err := g.Find(respelled(g, name))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.place(i), err)
		}
		if rowOf[v] >= 0 {
			return nil, fmt.Errorf("%s: vertex %q is repeated from %s", t.place(i), name, t.place(rowOf[v]))
		}
		rowOf[v] = i
	}
	switch missing := slices.Index(rowOf, -1); {
	case len(t.rows) == 0:
		return nil, errors.New("the table has no rows")
	case missing >= 0:
		return nil, fmt.Errorf("%s: the table ends with no row for vertex %q; it has %d of the %d vertices",
			t.place(len(t.rows)-1), g.Name(missing), len(t.rows), g.Order())
	}
	return rowOf, nil
}

func (t *vertexTable) attributes(g *graph.Graph, source string) (attributes []graph.Attribute, err error) {
	if t.info.Format == CSV.Name {
		t.restoreNames(g)
	}
	rowOf, err := t.rowsOf(g)
	if err != nil {
		return nil, err
	}
	lines := make([]int32, g.Order())
	for v, i := range rowOf {
		lines[v] = int32(t.rows[i].line)
	}
	for column, name := range t.header.cells {
		if column == t.key || name == "" {
			continue
		}
		texts := make([]string, g.Order())
		for v, i := range rowOf {
			texts[v] = t.rows[i].cell(column)
		}
		if t.info.Format == CSV.Name {
			t.respellNumbers(name, texts, lines, g)
		}
		attributes = append(attributes, graph.Attribute{Name: name, Texts: texts, Source: source, Lines: lines})
	}
	return attributes, nil
}
