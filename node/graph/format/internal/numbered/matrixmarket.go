package numbered

import (
	"math"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// MatrixMarket is a banner and a square matrix. In coordinate form, "ROWS COLUMNS ENTRIES" is followed
// by "ROW COLUMN VALUE" for each entry, and each is an edge whatever its value. In array form,
// "ROWS COLUMNS" is followed by the values, column by column, and those other than 0 are edges. A file
// with no banner is in coordinate form.
var MatrixMarket = codec.Format{
	Name:       "mtx",
	Extensions: []string{".mtx"},
	Firm:       true,
	Matches:    matchesMatrixMarket,
	Read:       readMatrixMarket,
	Check:      codec.CheckNumbered,
	Write:      writeMatrixMarket,
}

// valuesPerEntry is by the banner's field.
var valuesPerEntry = map[string]int{"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}

// bannerWords returns the words after "%%MatrixMarket" in lower case. Some collections write one %.
func bannerWords(line scan.Fields) ([]string, bool) {
	if first := string(line.Word()); !strings.EqualFold(first, "%%MatrixMarket") && first != "%MatrixMarket" {
		return nil, false
	}
	return strings.Fields(strings.ToLower(string(line))), true
}

func matchesMatrixMarket(s scan.Sample) bool {
	for line := range s.Lines() {
		if len(line) > 0 && !scan.IsCommentLine(line, '/') {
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
func readBanner(in *scan.Input) (matrixLayout, error) {
	words, ok := bannerWords(in.Line)
	if !ok {
		return matrixLayout{bare: true, values: 1}, nil
	}
	if len(words) != 4 || words[0] != "matrix" {
		return matrixLayout{}, in.Errorf("expected the banner %q", bannerForm)
	}
	layout, field := words[1], words[2]
	values, ok := valuesPerEntry[field]
	b := matrixLayout{dense: layout == "array", values: values, symmetry: words[3]}
	switch {
	case layout != "coordinate" && !b.dense:
		return b, in.Errorf("expected coordinate or array, found %.40q", layout)
	case !ok:
		return b, in.Errorf("unknown field %.40q", field)
	case b.dense && values == 0:
		return b, in.Errorf("an array has values, and cannot be a pattern")
	case !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, b.symmetry):
		return b, in.Errorf("unknown symmetry %.40q", b.symmetry)
	}
	return b, nil
}

func readMatrixMarket(in *scan.Input, c *codec.Collector) error {
	in.NextRecord(0)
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
		c.Orientation = codec.Unstated
		return readBareEntries(e, more)
	}
	if b.symmetry == "general" {
		c.Orientation = codec.Directed
	}
	if b.values == 2 {
		e.offer = offerComplex
	}
	c.AddRange(e.n)
	if b.dense {
		if !more {
			in.Line = nil
		}
		return b.readArray(in, c, e.n)
	}
	values := max(b.values, 1) // some patterns have values all the same
	return e.lines('%', more, func() error { return e.edge(values) })
}

func offerComplex(c *codec.Collector, numbers scan.Fields, line int) {
	realPart, _ := scan.ParseNumber(string(numbers.Word()))
	imaginaryPart, _ := scan.ParseNumber(string(numbers.Word()))
	offerParts(c, realPart, imaginaryPart, line)
}

// offerParts offers the parts of a complex entry, and its modulus as the weight.
func offerParts(c *codec.Collector, realPart, imaginaryPart float64, line int) {
	c.EdgeValue(codec.WeightName, codec.ShortestText(math.Hypot(realPart, imaginaryPart)), line)
	c.EdgeValue("real", codec.ShortestText(realPart), line)
	c.EdgeValue("imaginary", codec.ShortestText(imaginaryPart), line)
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

func (b matrixLayout) readArray(in *scan.Input, c *codec.Collector, n int) error {
	for column := 1; column <= n; column++ {
		for row := b.firstRow(column); row <= n; row++ {
			var value [2]float64
			for i := range b.values {
				if len(in.Line) == 0 && !in.NextRecord('%') {
					return in.Errorf("the file is truncated: it ends before row %d of column %d", row, column)
				}
				var err error
				value[i], err = in.Real("a number")
				if err != nil {
					return err
				}
			}
			if value == [2]float64{} {
				continue
			}
			c.IntEdge(int64(row), int64(column))
			if value != [2]float64{1} {
				c.Weights++
			}
			switch {
			case !c.Weighing():
			case b.values == 2:
				offerParts(c, value[0], value[1], in.Number)
			default:
				c.EdgeValue(codec.WeightName, codec.ShortestText(value[0]), in.Number)
			}
		}
	}
	if len(in.Line) > 0 || in.NextRecord('%') {
		return in.Errorf("more values than a matrix of %d by %d has", n, n)
	}
	return nil
}

func writeMatrixMarket(out *codec.Output, g *graph.Graph) {
	symmetry := "symmetric"
	if g.Directed() {
		symmetry = "general"
	}
	field := "real"
	if !g.Weighted() {
		field = "pattern"
	} else if codec.HasWholeWeights(g, math.MinInt32) {
		field = "integer"
	}
	out.Text("%%MatrixMarket matrix coordinate ", field, " ", symmetry, "\n")
	out.Number(g.Order(), ' ')
	out.Pair("", g.Order(), codec.ArcCount(g))
	for u, v := range codec.Arcs(g) {
		if !g.Directed() { // a symmetric matrix stores its lower triangle
			u, v = v, u
		}
		out.NumberedEdge("", g, u, v)
	}
}
