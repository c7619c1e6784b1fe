package numbered

import (
	"slices"
	"strconv"

	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// METIS has a line "N M [CODE [WEIGHTS]]", then a row of neighbours for each vertex, blank if it
// has none. The code's three digits say whether a row starts with a size, whether WEIGHTS vertex
// weights come next, and whether a weight follows each neighbour. Comments start with %.
var METIS = codec.Format{
	Name:       "metis",
	Extensions: []string{".graph", ".metis"},
	Read:       ReadMETIS,
	Check:      checkMETIS,
	Write:      writeMETIS,
}

type metisHeader struct {
	n, m        int
	leading     int  // numbers in a row before its first neighbour
	sized       bool // the first of those is a size
	edgeWeights int  // numbers after each neighbour: 0 or 1
}

func readMETISHeader(in *scan.Input) (h metisHeader, err error) {
	h.n, h.m, err = in.Sizes()
	if err != nil || len(in.Line) == 0 {
		return h, err
	}
	before := in.Line
	code, ok := in.Line.Natural()
	if !ok || !slices.Contains([]int64{0, 1, 10, 11, 100, 101, 110, 111}, code) {
		return h, in.Errorf("expected a weight code of up to three digits 0 or 1, found %s", before.Quoted())
	}
	weights := 1
	if len(in.Line) > 0 {
		weights, err = in.Count("vertex weights", scan.MaxLine)
		if err != nil {
			return h, err
		}
	}
	h.leading, h.edgeWeights = int(code/100)+int(code/10%10)*max(weights, 1), int(code%10)
	h.sized = code >= 100
	return h, in.End()
}

// MatchesMETIS tells rows of neighbours from an edge list, as METIS has no signature: the rows
// must fit the header, and either add up to it or vary in width as an edge list's do not.
func MatchesMETIS(s scan.Sample) bool {
	var h *metisHeader
	rows, neighbors, widths := 0, 0, map[int]bool{}
	for line := range s.Lines() {
		if scan.IsCommentLine(line, '%') || h == nil && len(line) == 0 {
			continue
		}
		width := 0
		for rest := line; len(rest) > 0; width++ {
			if _, ok := rest.Natural(); !ok {
				return false
			}
		}
		if width > 0 {
			widths[width] = true
		}
		if h == nil {
			header, err := readMETISHeader(&scan.Input{Line: line, Start: s})
			if err != nil {
				return false
			}
			h = &header
			continue
		}
		rows++
		if width == 0 {
			continue
		}
		if rows > h.n || width < h.leading || (width-h.leading)%(1+h.edgeWeights) != 0 {
			return false
		}
		neighbors += (width - h.leading) / (1 + h.edgeWeights)
	}
	switch {
	case h == nil:
		return false
	case len(widths) > 2:
		return true
	case s.Whole:
		return rows >= h.n && neighbors == 2*h.m
	}
	// So far every vertex has the promised average degree, or the rows are unlike the header.
	return len(widths) == 2 || rows > 0 && neighbors*h.n == 2*h.m*rows
}

// metisReader keeps each edge from the row of its lower end, and checks that the other row agrees.
type metisReader struct {
	metisHeader
	in    *scan.Input
	edges numberedEdges
	// owed sums, for each vertex, a hash of the earlier vertices that list it, less those that it lists.
	owed []uint32
}

// ReadMETIS reads a METIS file, which detection also does on trial.
func ReadMETIS(in *scan.Input, c *codec.Collector) error {
	if !in.NextRecord('%') {
		return in.Errorf(`the file ends without a header "VERTICES EDGES"`)
	}
	h, err := readMETISHeader(in)
	if err != nil {
		return err
	}
	if err := memory.Check("checking the rows", 4*float64(h.n)); err != nil {
		return in.Errorf("%v", err)
	}
	c.AddRange(h.n)
	r := metisReader{metisHeader: h, in: in, owed: make([]uint32, h.n+1)}
	r.edges = numberedEdges{in: in, c: c, n: h.n, promised: h.m}
	rows := 0
	for rows < h.n && in.Next() {
		if scan.IsCommentLine(in.Line, '%') {
			continue
		}
		rows++
		if err := r.row(c, int64(rows)); err != nil {
			return err
		}
	}
	if in.NextRecord('%') {
		return in.Errorf("more than the %s that the header promises", scan.Counted(h.n, "row"))
	}
	// Editors strip final blank lines, so rows that would be blank may be missing.
	if rows < h.n && (h.leading > 0 || slices.Max(r.owed) != 0) {
		return in.Errorf("the header promises %s, but the file ends after %d", scan.Counted(h.n, "row"), rows)
	}
	proper := r.edges.listed - r.edges.loops
	switch {
	case proper <= h.m && h.m <= r.edges.listed: // writers differ on how a loop counts
		return nil
	case rows == h.n && h.m == 2*proper+r.edges.loops: // some count every neighbour
		return nil
	}
	return r.edges.checkDistinct()
}

// leadingName names a number at the start of a row: size, then weight, weight2 and so on.
func (h metisHeader) leadingName(position int) string {
	if !h.sized {
		position++
	}
	switch position {
	case 0:
		return "size"
	case 1:
		return codec.WeightName
	}
	return codec.WeightName + strconv.Itoa(position)
}

func (r *metisReader) row(c *codec.Collector, v int64) error {
	for i := range r.leading {
		if c.Options.Attributes {
			rest := r.in.Line
			numberedValue(c, v, r.leadingName(i), rest.Word(), r.in.Number)
		}
		if err := r.in.Weight(); err != nil {
			return err
		}
	}
	for len(r.in.Line) > 0 {
		u, err := r.in.Vertex(r.n)
		weight := r.in.Line
		if err == nil && r.edgeWeights > 0 {
			err = r.in.Weight()
		}
		switch {
		case err != nil:
			return err
		case u < v:
			r.owed[v] -= scramble(u)
			continue
		case u > v:
			r.owed[u] += scramble(v)
		}
		r.edges.add(v, u)
		if r.edgeWeights > 0 && c.Weighing() {
			offerWeight(c, weight, r.in.Number)
		}
		if u >= v { // an edge is in the rows of both its ends
			c.Weights += min(r.edgeWeights, 1)
		}
	}
	if r.owed[v] != 0 {
		return r.in.Errorf("vertex %d does not list exactly the earlier vertices that list it", v)
	}
	return nil
}

// scramble makes it unlikely that two different sets of vertices have the same sum.
func scramble(v int64) uint32 {
	x := uint64(v) * 0x9e3779b97f4a7c15
	return uint32((x ^ x>>32) * 0x9e3779b97f4a7c15 >> 32)
}
