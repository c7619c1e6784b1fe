package numbered

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"strconv"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
	"github.com/netdecomp/netdecomp/node/graph/internal/limits"
)

// graph6 and sparse6 are McKay's: one line, with six bits in each character. After n, graph6 has
// the upper triangle of the adjacency matrix, and sparse6 (which starts with a colon) a list of
// edges. Either reader takes both, and digraph6. Vertices are named from 0, as nauty names them.
var (
	Graph6 = codec.Format{
		Name: "graph6", Extensions: []string{".g6", ".graph6", ".d6"},
		Matches: func(s scan.Sample) bool { return sixBitMark(s) == '?' || sixBitMark(s) == '&' },
		Read:    readSixBits, Check: checkGraph6, Write: writeGraph6,
	}
	Sparse6 = codec.Format{
		Name: "sparse6", Extensions: []string{".s6", ".sparse6"},
		Matches: func(s scan.Sample) bool { return sixBitMark(s) == ':' },
		Read:    readSixBits, Check: checkSparse6, Write: writeSparse6,
	}
)

const sixBitBias = 63

// sixBits is a string of bits being read.
type sixBits struct {
	text []byte
	at   int
}

func (b *sixBits) left() int { return 6*len(b.text) - b.at }

func (b *sixBits) take(count int) (x int) {
	for ; count > 0; count, b.at = count-1, b.at+1 {
		x = x<<1 | int(b.text[b.at/6]-sixBitBias)>>(5-b.at%6)&1
	}
	return x
}

// openSixBits returns the mark that tells the format ('?' for none), n, and the bits after it.
func openSixBits(line []byte) (mark byte, n int, rest sixBits, err error) {
	for _, header := range []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		line = bytes.TrimPrefix(line, []byte(header))
	}
	mark, line = '?', bytes.TrimSpace(line)
	if len(line) > 0 && (line[0] == ':' || line[0] == '&') {
		mark, line = line[0], line[1:]
	}
	if at := bytes.IndexFunc(line, func(r rune) bool { return r < sixBitBias || r > '~' }); at >= 0 {
		return 0, 0, rest, fmt.Errorf("the character %q has no place in this format", line[at])
	}
	rest = sixBits{text: line}
	width := 6
	if bytes.HasPrefix(line, []byte("~~")) {
		rest.at, width = 12, 36
	} else if bytes.HasPrefix(line, []byte("~")) {
		rest.at, width = 6, 18
	}
	if rest.left() < width {
		return 0, 0, rest, errors.New("the line ends inside the number of vertices")
	}
	n = rest.take(width)
	return mark, n, rest, limits.Check(float64(n), 0, 0)
}

func matrixBits(mark byte, n int) int {
	if mark == '&' {
		return n * n
	}
	return n * (n - 1) / 2
}

func sixBitMark(s scan.Sample) byte {
	line, _, ended := bytes.Cut(bytes.TrimSpace(s.Text), []byte("\n"))
	mark, n, rest, err := openSixBits(line)
	if err != nil || (mark != ':' && (ended || s.Whole) && line[0] != '>' && rest.left()/6 != (matrixBits(mark, n)+5)/6) {
		return 0
	}
	return mark
}

func readSixBits(in *scan.Input, c *codec.Collector) error {
	in.NextData(0)
	mark, n, b, err := openSixBits(in.Line)
	if err != nil {
		return in.Errorf("%v", err)
	}
	if mark == '&' && n > 0 {
		c.Orientation = codec.Directed
	}
	if err := readEdges(&b, mark, n, c.IntEdge); err != nil {
		return in.Errorf("%v", err)
	}
	if in.NextData(0) {
		return in.Errorf("%v", scan.ErrSeveral)
	}
	for v := range n {
		c.AddIntVertex(int64(v))
	}
	return nil
}

// IsSixBitLine reports whether a line looks like a whole graph in one of the formats.
func IsSixBitLine(line []byte) bool { return sixBitMark(scan.Sample{Text: line, Whole: true}) != 0 }

// SixBitGraph returns the graph on one line, with its directions if it has any and they are wanted.
func SixBitGraph(line []byte, directed bool) (*graph.Graph, error) {
	mark, n, b, err := openSixBits(line)
	if err != nil {
		return nil, err
	}
	builder := graph.Builder{Directed: directed && mark == '&'}
	if err := readEdges(&b, mark, n, builder.AddIntEdge); err != nil {
		return nil, err
	}
	for v := range n {
		builder.AddIntVertex(int64(v))
	}
	g, _, err := builder.Build()
	return g, err
}

func readEdges(b *sixBits, mark byte, n int, edge func(u, v int64)) error {
	if mark == ':' {
		readSparse(b, n, edge)
		return nil
	}
	if want := (matrixBits(mark, n) + 5) / 6; b.left()/6 != want {
		return fmt.Errorf("%d vertices take %s, and the line has %d", n, scan.Counted(want, "character"), b.left()/6)
	}
	edges := 0
	for _, character := range b.text {
		edges += bits.OnesCount8(character - sixBitBias)
	}
	if err := limits.Check(float64(n), float64(edges), 0); err != nil {
		return err
	}
	for v := range n {
		row := v
		if mark == '&' {
			row = n
		}
		for u := range row {
			if b.take(1) == 1 {
				edge(int64(v), int64(u))
			}
		}
	}
	return nil
}

func readSparse(b *sixBits, n int, edge func(u, v int64)) {
	for v, width := 0, bits.Len(uint(max(n, 2)-1)); b.left() > width; {
		v += b.take(1)
		if x := b.take(width); x >= n || v >= n {
			return // padding
		} else if x > v {
			v = x
		} else {
			edge(int64(x), int64(v))
		}
	}
}

// checkSparse6 lets the names 1..n pass, to be read back one lower: the order of the vertices stays.
func checkSparse6(g *graph.Graph) error {
	if g.Weighted() {
		return errors.New("it would lose the weights; use graphml")
	}
	if last := g.Order() - 1; g.Directed() || g.Name(0) != "0" || g.Name(last) != strconv.Itoa(last) {
		return codec.CheckNumberedUndirected(g)
	}
	return nil
}

func checkGraph6(g *graph.Graph) error {
	if matrixBits('?', g.Order())/6 >= scan.MaxLine-8 {
		return fmt.Errorf("its line would be longer than the limit of %d bytes; use sparse6", scan.MaxLine)
	}
	return checkSparse6(g)
}

// bitWriter puts out six bits a character.
type bitWriter struct {
	*codec.Output

	held, count int
}

func (w *bitWriter) put(x, width int) {
	for width--; width >= 0; width-- {
		w.held, w.count = w.held<<1|x>>width&1, w.count+1
		if w.count == 6 {
			_ = w.Buffer.WriteByte(byte(w.held + sixBitBias))
			w.held, w.count = 0, 0
		}
	}
}

func (w *bitWriter) order(n int) {
	switch {
	case n < sixBitBias:
		w.put(n, 6)
	case n < sixBitBias<<12:
		w.put(sixBitBias<<18|n, 24)
	default:
		w.put(-1<<36|n, 48)
	}
}

func (w *bitWriter) padding() int { return (6 - w.count) % 6 }

func writeGraph6(out *codec.Output, g *graph.Graph) {
	w := bitWriter{Output: out}
	w.order(g.Order())
	for v := range g.Order() {
		next := 0
		for _, u := range g.Neighbors(v) {
			if int(u) < v {
				w.put(1, int(u)+1-next)
				next = int(u) + 1
			}
		}
		w.put(0, v-next)
	}
	w.put(0, w.padding())
	out.Text("\n")
}

func writeSparse6(out *codec.Output, g *graph.Graph) {
	w, n, current := bitWriter{Output: out}, g.Order(), 0
	width := bits.Len(uint(max(n, 2) - 1))
	out.Text(":")
	w.order(n)
	for v := range n {
		for _, u := range g.Neighbors(v) {
			if int(u) > v {
				break
			}
			if v > current+1 {
				w.put(1<<width|v, width+1)
				current = v
			}
			w.put((v-current)<<width|int(u), width+1)
			current = v
		}
	}
	if n == 1<<width && current == n-2 && w.padding() > width { // ones would read as a loop
		w.put(0, 1)
	}
	w.put(-1, w.padding())
	out.Text("\n")
}
