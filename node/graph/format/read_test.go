package format_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ulikunitz/xz"
	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// describe lists the edges, then the isolated vertices.
func describe(g *graph.Graph) string {
	var parts []string
	for u, v := range g.Edges() {
		link := "-"
		if port, _ := g.Port(u, v); g.Directed() {
			link = []string{graph.Out: ">", graph.In: "<", graph.Both: "<>"}[g.Directions(u)[port]]
		}
		parts = append(parts, g.Name(u)+link+g.Name(v))
	}
	for v := range g.Order() {
		if g.Degree(v) == 0 {
			parts = append(parts, g.Name(v))
		}
	}
	return strings.Join(parts, " ")
}

func mustRead(t testing.TB, name, text string, opts format.Options) (*graph.Graph, format.Info) {
	t.Helper()
	g, info, err := format.Read(strings.NewReader(text), name, opts)
	if err != nil {
		t.Fatalf("%.80q: %v", text, err)
	}
	return g, info
}

const banner = "%%MatrixMarket matrix coordinate "

func TestReadTellsFormatsByContent(t *testing.T) {
	const path = "1-2 2-3 4"
	for _, c := range []struct{ text, format, graph, notice string }{
		{"\ufeff1 2\r\n\r\n 2\t3 # note\r\n4 4", "edgelist", path, "dropped 1 loop"},
		{"1 2\n2 3\n# isolated: 4\n", "edgelist", path, ""},
		{"# Directed graph\n1 2\n2 1\n", "edgelist", "1-2", "dropped 1 repeated edge, 2 directions"},
		{"% sym weighted\n1 2 0.5 99\n", "edgelist", "1-2", "dropped 1 weight"},
		{"% bip unweighted\n1 1\n", "edgelist", "L1-R1", ""},
		{"007 7\n0 12345678901234567890\n", "edgelist", "0-12345678901234567890 007-7", ""},
		{"c p {}\np é {'weight': 4}\n", "edgelist", "c-p p-é", "dropped 1 weight"},
		{"3 1\n1 2\n2 3\n1 3\n", "edgelist", "1-2 1-3 2-3", "dropped 1 repeated edge"},
		{"c hello\np edge 4 2\nn 1 5\ne 1 2\ne 3 2\n", "dimacs", path, ""},
		{"p col 4 4\ne 1 2\ne 3 2\n", "dimacs", path, ""},
		{"p edge 2 1\ne 1 2\ne 2 1\n", "dimacs", "1-2", "dropped 1 repeated edge"},
		{"p sp 2 1\na 2 1 7\n", "dimacs", "1-2", "dropped 1 weight, 1 direction"},
		{"p tw 4 2\n1 2\nc hello\n2 3\n", "pace", path, ""},
		{banner + "pattern symmetric\n% hello\n4 4 2\n2 1\n3 2\n", "mtx", path, ""},
		{banner + "complex general\n2 2 1\n1 2 1e-3 -2\n", "mtx", "1-2", "dropped 1 weight, 1 direction"},
		{"% hello\n4 2\n2\n1 3\n% hello\n2\n\n", "metis", path, ""},
		{"3 1\n\n3\n2\n", "metis", "2-3 1", ""},
	} {
		g, info := mustRead(t, "-", c.text, format.Options{})
		if describe(g) != c.graph || info.Format != c.format || info.Notice() != c.notice {
			t.Errorf("%q: read %s as %s, %q", c.text, describe(g), info.Format, info.Notice())
		}
	}
}

func TestMETISWeightCodes(t *testing.T) {
	for code, leading := range map[string]string{
		"0": "", "1": "", "001": "", "10": "9 ", "11": "9 ", "100": "9 ", "101": "9 ",
		"110": "9 9 ", "111": "9 9 ", "010 2": "9 9 ", "111 3": "9 9 9 9 ",
	} {
		weight := ""
		if strings.HasSuffix(strings.Fields(code)[0], "1") {
			weight = " 8"
		}
		text := strings.NewReplacer("L", leading, "W", weight).Replace("4 2 " + code + "\nL2W\nL1W 3W\nL2W\nL\n")
		if g, _ := mustRead(t, "-", text, format.Options{}); describe(g) != "1-2 2-3 4" {
			t.Errorf("code %s: read %s", code, describe(g))
		}
	}
}

func TestOptions(t *testing.T) {
	for _, c := range []struct {
		text  string
		opts  format.Options
		graph string
	}{
		{"1 2\n2 1\n3 2\n", format.Options{Directed: true}, "1<>2 2<3"},
		{banner + "pattern general\n2 2 1\n1 2\n", format.Options{Directed: true}, "1>2"},
		{"%%MatrixMarket matrix array integer general\n2 2\n0\n1\n0\n0\n", format.Options{Directed: true}, "1<2"},
		{"p ds 2 1\n1 2\n", format.Options{Directed: true}, "1-2"},
		{"p ds 2 1\n1 2\n", format.Options{Format: "edgelist"}, "1-2 ds-p"},
		{"3 1\n2\n1\n", format.Options{Format: "metis"}, "1-2 3"},
	} {
		if g, info := mustRead(t, "-", c.text, c.opts); describe(g) != c.graph || info.Directions != 0 {
			t.Errorf("%q with %+v: read %s, %+v", c.text, c.opts, describe(g), info)
		}
	}
	if _, _, err := format.Read(strings.NewReader("1 2"), "-", format.Options{Format: "png"}); err == nil {
		t.Error("accepted an unknown format")
	}
}

func TestRefusalsNameFileLineAndCause(t *testing.T) {
	for _, c := range [][3]string{
		{"a.txt", " \n", "the file is empty"},
		{"a.txt", "# nothing\n", "the graph is empty"},
		{"a.txt", "1 2\n3\n", "line 2: expected two vertex names"},
		{"a.txt", "1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n7 8\n8 9\n\x00", "line 9: the file is not text"},
		{"a.txt", "New York Paris\nParis Rome\n", "line 1: it is unclear which two columns"},
		{"a.txt", "1 [2, 3]\n2 [1]\n3 [1]\n", "line 1: it is unclear which two columns hold the ends of an edge: lines look like lists of neighbours in brackets"},
		{"a.txt", "Ann Lee E1 {}\nBo Ray E1 {}\n", "line 1: it is unclear which two columns hold the ends of an edge: more than two words"},
		{"a.txt", "(0, 0) (1, 0) {}\n(0, 0) (0, 1) {}\n", "the file is in no format that is read: brackets open in the first column"},
		{"a.csv", "(0, 0),(1, 0),{}\n(0, 0),(0, 1),{}\n", "the file is in no format that is read: brackets open in the first column"},
		{"a.txt", "1 2\n\"a b 3\n", "line 2: a quote is not closed"},
		{"a.csv", "person,friend\nAl,Bo\nBo,Cy\n", `line 1 may be a header, as "person" and "friend" occur nowhere else: say --header`},
		{"a.csv", "year,x,y\n2001,1,2\n2002,2,3\n", "line 2: it is unclear which two columns"},
		{"a.csv", "0,5,6\n1,6,7\n2,7,9\n", "line 1: it is unclear which two columns"},
		{"a.csv", "Id,Label\n1,Ash\n2,Elm\n", "the file is in no format that is read: it looks like a table of vertices"},
		{"a.txt", "0 1 0 1\n1 1 0 0\n0 0 1 1\n", "the file is in no format that is read: it looks like a matrix that is not square"},
		{"a.csv", "node,club\n1,A\n2,A\n3,B\n", "the file is in no format that is read: it looks like a table of vertices"},
		{"a.csv", ",a,b,c\na,0,x,0\nb,1,0,1\nc,0,1,0\n", `line 2: expected a number, found "x"`},
		{"a.counted", "3 3\n1 2\n", "line 1 promises 3 edges, but the file has 1"},
		{"a.multiline", "a 2\nb\n", "line 2: the file is truncated"},
		{"a.csv", "from,to\n1,2\n3\n", "line 3: expected names in columns 1 and 2"},
		{"a.csv", "from,to\n1,\"2\n3,4\n", "line 2: a quote is not closed"},
		{"a.graphml", "<graphml><graph>\n<node id='a'/>", "line 2: the file is truncated"},
		{"a.graphml", "<graphml><graph><edge source='a'/>", "line 1: an edge lacks"},
		{"a.graphml", "<graphml><graph/><graph/></graphml>", "line 1: the file holds more than one graph"},
		{"a.graphml", "<?xml version='1.0'?><gexf/>", "line 1: the document is <gexf>"},
		{"a.graphml", "<graphml>" + strings.Repeat("<a>", 2000), "line 1: the nesting is deeper than the limit"},
		{"a.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", `line 3: an edge ends at "2"`},
		{"a.gml", "graph [ node [ id 1 ] node [ id 1 ] ]", "line 1: a node's id is repeated"},
		{"a.gml", "graph [ node [ id 1 ]", "line 1: the file is truncated"},
		{"a.gml", "graph [" + strings.Repeat("a [", 2000), "line 1: the nesting is deeper than the limit"},
		{"a.dot", "graph {\na -> b }", "line 2: expected -- in this kind of graph"},
		{"a.dot", "graph { a -- b", "line 1: the file is truncated"},
		{"a.dot", "graph { \"a -- b\n}\n", "line 1: the file ends inside a string"},
		{"a.dot", "graph " + strings.Repeat("{", 2000), "line 1: the nesting is deeper than the limit"},
		{"a.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: vertex 3 is out of range"},
		{"a.net", "*Vertices 2\n*Matrix\n0 1\n", "line 3: the matrix ends after 1 of 2 rows"},
		{"a.g6", "DQ\n", "line 1: 5 vertices take 2 characters, and the line has 1"},
		{"a.g6", "DQc\nDQc\n", "line 2: the file holds more than one graph"},
		{"a.s6", ":~~~~~~~~\n", "line 1: 68719476735 vertices are more than the limit"},
		{"a.txt", "start a\nstart end\na end\n", "line 2 may be a header, but the lines up to it look like edges: say --header"},
		{"a.gr", "1 2\n", "line 1: expected the header"},
		{"a.gr", "p ds 4 2\n1 2\n2 9\n", "line 3: vertex 9 is out of range 1..4"},
		{"a.gr", "p ds 4 1\n0 2\n", "line 2: vertex 0 is out of range"},
		{"a.gr", "p ds 4 1\n1 18446744073709551618\n", "line 2: vertex 18446744073709551618 is out"},
		{"a.gr", "p ds 4 1\n1 2x\n", `line 2: expected a vertex number, found "2x"`},
		{"a.gr", "p hs 4 1\n1 2 3\n", "line 2: expected the end of the line"},
		{"a.gr", "p ds 4 5\n1 2\n", "line 2: the header promises 5 edges, but the file ends after 1"},
		{"a.gr", "p ds 4 1\n1 2\n2 3\n", "line 3: more than the 1 edge"},
		{"a.gr", "p ds 900000000000 1\n", "line 1: 900000000000 vertices are more than the limit"},
		{"a.col", "p edge 4 3\ne 1 2\n", "line 2: the header promises 3 edges"},
		{"a.col", "p edge 4 1\nz 1 2\n", "line 2: expected a line that starts with e"},
		{"a.col", "p edge 4 2\ne 1 2\na 2 3\n", "line 3: the file mixes"},
		{"a.graph", "3 2\n2\n1 3\n", "line 3: the header promises 3 rows"},
		{"a.graph", "2 3\n2\n1\n", "line 3: the header promises 3 edges"},
		{"a.graph", "2 1\n2\n1\n1\n", "line 4: more than the 2 rows"},
		{"a.graph", "3 1\n3\n\n2\n", "line 4: vertex 3 does not list"},
		{"a.graph", "2 1 1\n2\n1 1\n", "line 2: expected a weight"},
		{"a.graph", "2 1 2\n2\n1\n", "line 1: expected a weight code"},
		{"a.mtx", "%%MatrixMarket matrix array pattern general\n", "line 1: an array has values"},
		{"a.mtx", "%%MatrixMarket matrix array real general\n2 2\n0\n1\n", "line 4: the file is truncated: it ends before row 1 of column 2"},
		{"a.mtx", "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n1\n", "line 6: more values"},
		{"a.mtx", "%%MatrixMarket matrix array real general\n1 1\nx\n", "line 3: expected a number"},
		{"a.graphml", "<graphml><graph><locator/></graph></graphml>", "line 1: the graph is defined in another document"},
		{"a.mtx", banner + "real general\n2 3 0\n", "line 2: the matrix is 2 by 3"},
	} {
		_, _, err := format.Read(strings.NewReader(c[1]), c[0], format.Options{})
		if want := c[0] + ": " + c[2]; err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", c[1], err, want)
		}
	}
}

func pathFile(edges int) string {
	text := fmt.Appendf(nil, "p ds %d %d\n", edges+1, edges)
	for v := 1; v <= edges; v++ {
		text = fmt.Appendf(text, "%d %d\n", v, v+1)
	}
	return string(text)
}

func TestCompressedFiles(t *testing.T) {
	for name, compress := range map[string]func(io.Writer) (io.WriteCloser, error){
		"a.gr.gz": func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
		"a.gr.xz": func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	} {
		for _, edges := range []int{3, 30000} { // within the part that is sampled, and beyond it
			var packed bytes.Buffer
			w, err := compress(&packed)
			if err != nil {
				t.Fatal(err)
			}
			path := filepath.Join(t.TempDir(), name)
			_, err = io.WriteString(w, pathFile(edges))
			if err := errors.Join(err, w.Close(), os.WriteFile(path, packed.Bytes(), 0o600)); err != nil {
				t.Fatal(err)
			}
			if g, _, err := format.ReadFile(path, format.Options{}); err != nil || g.Size() != edges {
				t.Fatalf("%s with %d edges: %v", name, edges, err)
			}
			for _, length := range []int{8, packed.Len() / 2, packed.Len() - 3} {
				_, _, err := format.Read(bytes.NewReader(packed.Bytes()[:length]), name, format.Options{})
				if err == nil || !strings.Contains(err.Error(), "truncated") {
					t.Errorf("%s cut to %d of %d bytes: %v", name, length, packed.Len(), err)
				}
			}
		}
	}
}

func TestMissingFile(t *testing.T) {
	if _, _, err := format.ReadFile(filepath.Join(t.TempDir(), "a.gr"), format.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestLinesCostNoAllocation(t *testing.T) {
	allocations := func(name string, lines int) float64 {
		text := pathFile(lines)
		if name == "edgelist" {
			_, text, _ = strings.Cut(text, "\n")
		}
		return testing.AllocsPerRun(1, func() { mustRead(t, "-", text, format.Options{Format: name}) })
	}
	// The first rows of an edge list are searched for a header, at a fixed cost.
	for name, count := range map[string]float64{"pace": allocations("pace", 20000), "edgelist": allocations("edgelist", 21000) - allocations("edgelist", 1000)} {
		if count > 500 {
			t.Errorf("%s: %v allocations for 20000 lines", name, count)
		}
	}
}

func BenchmarkReadPACE(b *testing.B) {
	text := pathFile(5_000_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		mustRead(b, "-", text, format.Options{})
	}
}
