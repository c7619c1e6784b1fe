package format

import (
	"math"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
)

// matrixMarket is a banner and a square matrix. In coordinate form, "ROWS COLUMNS ENTRIES" is followed
// by "ROW COLUMN VALUE" for each entry, and each is an edge whatever its value. In array form,
// "ROWS COLUMNS" is followed by the values, column by column, and those other than 0 are edges. A file
// with no banner is in coordinate form.
var matrixMarket = format{
	name:       "mtx",
	extensions: []string{".mtx"},
	matches:    matchesMatrixMarket,
	read:       readMatrixMarket,
	check:      checkNumbered,
	write:      writeMatrixMarket,
}

// valuesPerEntry is by the banner's field.
var valuesPerEntry = map[string]int{"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}

// bannerWords returns the words after "%%MatrixMarket" in lower case. Some collections write one %.
func bannerWords(line fields) ([]string, bool) {
	if first := string(line.word()); !strings.EqualFold(first, "%%MatrixMarket") && first != "%MatrixMarket" {
		return nil, false
	}
	return strings.Fields(strings.ToLower(string(line))), true
}

func matchesMatrixMarket(s sample) bool {
	for line := range s.lines() {
		if len(line) > 0 && !isCommentLine(line, '/') {
			_, ok := bannerWords(line)
			return ok
		}
	}
	return false
}

// matrixLayout is what the banner says of its entries.
type matrixLayout struct {
	bare     bool // there is no banner
	dense    bool
	values   int // in an entry
	symmetry string
}

const bannerForm = "%%MatrixMarket matrix coordinate FIELD SYMMETRY"

// readBanner reads the current line as a banner, if it is one.
func readBanner(in *input) (matrixLayout, error) {
	words, ok := bannerWords(in.line)
	if !ok {
		return matrixLayout{bare: true, values: 1}, nil
	}
	if len(words) != 4 || words[0] != "matrix" {
		return matrixLayout{}, in.errorf("expected the banner %q", bannerForm)
	}
	layout, field := words[1], words[2]
	values, ok := valuesPerEntry[field]
	b := matrixLayout{dense: layout == "array", values: values, symmetry: words[3]}
	switch {
	case layout != "coordinate" && !b.dense:
		return b, in.errorf("expected coordinate or array, found %.40q", layout)
	case !ok:
		return b, in.errorf("unknown field %.40q", field)
	case b.dense && values == 0:
		return b, in.errorf("an array has values, and cannot be a pattern")
	case !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, b.symmetry):
		return b, in.errorf("unknown symmetry %.40q", b.symmetry)
	}
	return b, nil
}

func readMatrixMarket(in *input, c *collector) error {
	in.nextRecord(0)
	b, err := readBanner(in)
	if err != nil {
		return err
	}
	sizes, more, err := b.findSizes(in)
	if err != nil {
		return err
	}
	e := &numberedEdges{in: in, c: c, n: sizes.rows, promised: sizes.entries, offer: offerWeight}
	if b.bare {
		c.orientation = unstated
		return readBareEntries(e, more)
	}
	if b.symmetry == "general" {
		c.orientation = directed
	}
	if b.values == 2 {
		e.offer = offerComplex
	}
	c.AddRange(e.n)
	if b.dense {
		if !more {
			in.line = nil
		}
		return b.readArray(in, c, e.n)
	}
	values := max(b.values, 1) // some patterns have values all the same
	return e.lines('%', more, func() error { return e.edge(values) })
}

func offerComplex(c *collector, numbers fields, line int) {
	realPart, _ := parseNumber(string(numbers.word()))
	imaginaryPart, _ := parseNumber(string(numbers.word()))
	offerParts(c, realPart, imaginaryPart, line)
}

// offerParts offers the parts of a complex entry, and its modulus as the weight.
func offerParts(c *collector, realPart, imaginaryPart float64, line int) {
	c.edgeValue(weightName, shortestText(math.Hypot(realPart, imaginaryPart)), line)
	c.edgeValue("real", shortestText(realPart), line)
	c.edgeValue("imaginary", shortestText(imaginaryPart), line)
}

// firstRow is where a column of an array starts: with a symmetry only the lower triangle is stored.
func (b matrixLayout) firstRow(column int) int {
	switch b.symmetry {
	case "general":
		return 1
	case "skew-symmetric":
		return column + 1
	}
	return column
}

func (b matrixLayout) readArray(in *input, c *collector, n int) error {
	for column := 1; column <= n; column++ {
		for row := b.firstRow(column); row <= n; row++ {
			var value [2]float64
			for i := range b.values {
				if len(in.line) == 0 && !in.nextRecord('%') {
					return in.errorf("the file is truncated: it ends before row %d of column %d", row, column)
				}
				var err error
				value[i], err = in.real("a number")
				if err != nil {
					return err
				}
			}
			if value == [2]float64{} {
				continue
			}
			c.intEdge(int64(row), int64(column))
			if value != [2]float64{1} {
				c.weights++
			}
			switch {
			case !c.weighing():
			case b.values == 2:
				offerParts(c, value[0], value[1], in.number)
			default:
				c.edgeValue(weightName, shortestText(value[0]), in.number)
			}
		}
	}
	if len(in.line) > 0 || in.nextRecord('%') {
		return in.errorf("more values than a matrix of %d by %d has", n, n)
	}
	return nil
}

func writeMatrixMarket(out *output, g *graph.Graph) {
	symmetry := "symmetric"
	if g.Directed() {
		symmetry = "general"
	}
	field := "real"
	if !g.Weighted() {
		field = "pattern"
	} else if hasWholeWeights(g, math.MinInt32) {
		field = "integer"
	}
	out.text("%%MatrixMarket matrix coordinate ", field, " ", symmetry, "\n")
	out.number(g.Order(), ' ')
	out.pair("", g.Order(), arcCount(g))
	for u, v := range arcs(g) {
		if !g.Directed() { // a symmetric matrix stores its lower triangle
			u, v = v, u
		}
		out.numberedEdge("", g, u, v)
	}
}
