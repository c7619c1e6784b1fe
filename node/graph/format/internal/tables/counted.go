package tables

import (
	"errors"
	"fmt"
	"math"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/codec"
	"github.com/netdecomp/netdecomp/node/graph/format/internal/scan"
)

// CountedEdges is an edge list below its counts: "N M", "N N M" as in Matrix Market, "N M P" as in
// OR-Library, "N" alone, or N and M on a line each.
// The vertices are 0..n-1 if there is a 0, and otherwise 1..n.
var CountedEdges = codec.Format{
	Name:       "counted",
	Extensions: []string{".counted"},
	Read:       func(in *scan.Input, c *codec.Collector) error { return readCounted(in, listingOf(c)) },
	Check:      codec.CheckNumbered,
	Write:      writeCounted,
}

// leadingCounts is a first row that may be counts. Only the end of the file shows whether it is,
// so it is held back while the edges are read.
type leadingCounts struct {
	row
	n, m      int64 // m is -1 if it is not given
	stated    bool  // the user, the extension or the row's shape says that these are counts
	low, high int64 // of the ends so far
	hasN      bool  // n is an end
	hasM      bool
	further   bool // numbers of the problem's own follow n and m
	unlike    bool // the next row has another length
}

// countsIn returns what the first rows would say as counts, or nil.
func countsIn(rows []row) *leadingCounts {
	if len(rows) == 0 {
		return nil
	}
	var numbers []int64
	for _, cell := range rows[0].cells[:rows[0].filled()] {
		number, whole := wholeNumber(cell)
		if !whole {
			return nil
		}
		numbers = append(numbers, number)
	}
	k := &leadingCounts{row: rows[0], m: -1, low: math.MaxInt64, high: -1}
	switch {
	case len(numbers) == 1:
		k.stated = true
		if len(rows) > 1 && rows[1].filled() == 1 {
			k.m, _ = wholeNumber(rows[1].cell(0))
			k.line = rows[1].line
		}
	case len(numbers) == 2, len(numbers) == 3 && numbers[0] == numbers[1]:
		k.m = numbers[len(numbers)-1]
	case len(numbers) == 3, len(numbers) == 4:
		k.m, k.further = numbers[1], true
	default:
		return nil
	}
	k.unlike = len(rows) > 1 && rows[1].filled() != len(numbers)
	k.n = numbers[0]
	return k
}

// counts returns the first row if the rows in sight allow it to be counts.
func (e *evidence) counts() *leadingCounts {
	k := countsIn(e.rows)
	if k == nil || k.further && k.m < k.n-1 {
		return nil
	}
	trial := *k
	for _, r := range e.rows {
		if r.line > k.line {
			trial.noteNames(r.cell(0), r.cell(1))
		}
	}
	if trial.high < 0 || !trial.inRange() {
		return nil
	}
	return k
}

func (k *leadingCounts) note(u, v int64) {
	k.low, k.high = min(k.low, u, v), max(k.high, u, v)
	k.hasN = k.hasN || u == k.n || v == k.n
	k.hasM = k.hasM || u == k.m || v == k.m
}

func (k *leadingCounts) noteNames(u, v string) {
	first, wholeU := wholeNumber(u)
	second, wholeV := wholeNumber(v)
	if !wholeU || !wholeV {
		second = math.MaxInt64
	}
	k.note(first, second)
}

func (k *leadingCounts) inRange() bool { return k.high < k.n || k.high == k.n && k.low > 0 }

// outnumbers reports whether m is too far above every end to be the next vertex.
func (k *leadingCounts) outnumbers() bool { return k.m-1 > max(k.high, k.n) }

func (k *leadingCounts) outOfRange() error {
	return fmt.Errorf("line %d promises %d vertices, but the edges' ends are not all in 1..%[2]d or in 0..%d", k.line, k.n, k.n-1)
}

// settle reads the row as counts or as an edge, and reports whether it is counts.
func (k *leadingCounts) settle(c *listing, list *codec.Format) (bool, error) {
	c.counts = nil
	edges := int64(c.Edges)
	adds := k.m < 0 || k.m == edges || 2*k.m == edges && (k.stated || edges > 20) // each may be listed both ways
	switch {
	case k.stated && !k.inRange():
		return false, k.outOfRange()
	case k.stated && !adds:
		return false, fmt.Errorf("line %d promises %s, but the file has %d", k.line, scan.Counted(int(k.m), "edge"), edges)
	case k.stated:
		return true, k.addVertices(c)
	}
	// In a few short rows, an edge equals the counts by chance, and then it joins in with the others.
	tight := k.high >= k.n-1
	likeEdge := len(k.cells) == 2 && !k.unlike && k.n != k.m && edges < 10 && (k.hasN && k.hasM || !tight || edges < 2)
	if k.further {
		likeEdge = !k.unlike && (k.m <= k.n || !tight && edges < 10)
	}
	nearly := edges >= 10 || edges > 3 && max(k.m-edges, edges-k.m) <= 2
	asCounts, asEdge := "the counts of vertices and edges (--format counted)", fmt.Sprintf("an edge (--format %s)", list.Name)
	switch {
	case !k.inRange() && adds && edges >= 10 && k.outnumbers():
		return false, k.outOfRange()
	case !k.inRange():
	case adds && !likeEdge && k.n <= 1000*edges:
		c.Guess("line %d was read as %s, and may be %s", k.line, asCounts, asEdge)
		return true, k.addVertices(c)
	case adds:
		c.Guess("line %d was read as %s, and may be %s", k.line, asEdge, asCounts)
	case tight && (nearly && k.outnumbers() || k.unlike && k.m > k.n):
		return false, fmt.Errorf("line %d looks like the counts of vertices and edges, but the file has %s and not %d, so it may be cut short: correct or delete that line, or if it is an edge, say --format %s",
			k.line, scan.Counted(c.Edges, "edge"), k.m, list.Name)
	case tight && k.m > k.n && edges >= 10:
		c.Guess("line %d was read as %s, but may be counts in a file that has %s and not %d", k.line, asEdge, scan.Counted(c.Edges, "edge"), k.m)
	}
	(&heading{ends: [2]int{0, 1}}).add(c, k.row)
	return false, nil
}

func (k *leadingCounts) addVertices(c *listing) error {
	header := scan.Input{Number: k.line, Start: scan.Sample{OnDisk: c.Scratch != ""}}
	if err := header.Fits(int(min(k.n, math.MaxInt32)), c.Edges); err != nil {
		return err
	}
	if k.n > graph.MaxOrder {
		return fmt.Errorf("line %d: %d vertices are more than the limit of %d", k.line, k.n, graph.MaxOrder)
	}
	first := min(k.low, 1)
	for v := range k.n {
		c.AddIntVertex(first + v)
	}
	return nil
}

func readCounted(in *scan.Input, c *listing) error {
	separator := separatorOf(in.Start)
	rows, _ := firstRows(in.Start, separator, 2)
	c.counts = countsIn(rows)
	if c.counts == nil {
		return errors.New(`expected a first line "VERTICES EDGES"`)
	}
	c.counts.stated = true
	if separator != 0 && separator != '\t' {
		return readTable(in, c, separator)
	}
	return readEdgeList(in, c)
}

func writeCounted(out *codec.Output, g *graph.Graph) {
	out.Pair("", g.Order(), codec.ArcCount(g))
	writeEdges(out, g)
}
