package format_test

import (
	"bytes"
	"compress/gzip"
	"encoding/hex"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/unicode"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

const cities = "New York-Zoë Zoë-東京"

// samples are well-formed files, with the format, graph and start of the notice that they give.
var samples = []struct{ text, format, graph, notice string }{
	{"\"New York\" Zoë 1,5\rZoë 東京\r", "edgelist", cities, "dropped 1 weight"},
	{"1 Zo\xeb\n", "edgelist", "1-Zoë", "text that is not UTF-8"},
	{"My graph\nFromNodeId ToNodeId\n1 2\n", "edgelist", "1-2", ""},
	{"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"c\" \"d\"\n", "edgelist", "a-b b-c c-d", ""},
	{"a b {'w': 1, 'x': 2}\nb c {'w': 1, 'x': 2}\n", "edgelist", "a-b b-c", "dropped 2 weights"},
	{"Ann Lee E1\nAnn Ray E2\n", "edgelist", "Ann-Lee Ann-Ray", "dropped 2 weights; words after the first two"},
	{"from to\n1 2\nfrom to\n2 3\n", "edgelist", "1-2 2-3", "line 3 repeats the header, and was skipped"},
	{"source,target\nsource,target\na,target\n", "csv", "a-target source-target", "line 1 was taken for a header (--header no reads it as an edge); line 2 is the same"},
	{"start end\nstart a\n", "edgelist", "a-start", "line 1 was taken for a header"},
	{"start end 2\na b 1\n", "edgelist", "a-b", "dropped 1 weight; line 1 was taken for a header"},
	{"Graph 1\nfrom to\n1 2\n", "edgelist", "1-2", ""},
	{"source,target,w\nsource,a,\nsource,target,w\n", "csv", "a-source", "line 1 was taken for a header"},
	{"\"(0, 0)\",\"(0, 1)\",2\n\"(0, 1)\",\"(1, 1)\",3\n", "csv", "(0, 0)-(0, 1) (0, 1)-(1, 1)", "dropped 2 weights"},
	{"New York, Zoë\n\n Zoë ,\"東京\"\n", "csv", cities, ""},
	{"Trips, 2024;;\n\nWeight;TO;From\n1,5;Zoë;New York\n2,5;東京;Zoë\n;;\n", "csv", cities, "dropped 2 weights"},
	{"sep=;\nsource;target\na,b;c\nsource;target\nd;\n", "csv", "a,b-c d", "1 row with one name, first at line 5, gave a vertex and no edge; line 4 repeats the header"},
	{",0,1\n0,5,6\n1,6,7\n2,7,9\n", "csv", "5-6 6-7 7-9", "line 1 was taken for a header"},
	{"u,v\n1,2\n2,3\n", "csv", "1-2 2-3", "line 1 was taken for a header"},
	{"a,b\nb,c\n#tag,c\n", "csv", "#tag-c a-b b-c", ""},
	{"from,to\n1,2.0\n2,3\n", "csv", "1-2.0 2-3", `"2" and "2.0" look alike`},
	{"from,to\n1E+00,20\n2E+01,3\n", "csv", "1E+00-20 2E+01-3", `"20" and "2E+01" look alike`},
	{"1,2\n3,4\n4,NaN\n", "csv", "1-2 3-4 4-NaN", `all but 1 name are whole numbers: "NaN"`},
	{"# note\nNew York\tZoë\nZoë\t東京\n", "tsv", cities, ""},
	{`<?xml version="1.0" encoding="ISO-8859-2"?><graphml><key id="k"/><graph edgedefault="undirected"><node id="` + "\xb3" +
		`"><data key="k"><node id="no"/></data><graph><node id="a&amp;b"/></graph></node><edge source="x" target="y" directed="true"/></graph></graphml>`,
		"graphml", "x-y a&b ł", "dropped 1 direction"},
	{"# note\nCreator \"me\"\ngraph\n[ edge [ source 7 target 8 value 2.5 ] node [ id 7 label \"New York\" ]\nnode [ id 8 label \"Zo&#235;\" graphics [ x 1 ] ] directed 1 ]",
		"gml", "New York-Zoë", "dropped 1 weight, 1 direction"},
	{`graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]`, "gml", "1 2", "two vertices have the label"},
	{"/* a\nnote */ strict GRAPH g { rankdir=LR; node [shape=box] \"New \" + \"Yo\\\nrk\":n -- Zoë -- <東京> [w=1, x=\"]\"] // c\n}", "dot", cities, "dropped 2 weights"},
	{`digraph { a -> { b subgraph s { c } } -> "d\"" ; -1.5 "node" }`, "dot", `a-b a-c b-d" c-d" -1.5 node`, "dropped 4 directions"},
	{"% note\n*Vertices 3\n1 \"New York\" 0.1 0.2\n2 Zoë\n3 \"東京\"\n*Arcs\n1 2 1.5\n*edgeslist\n2 3\n", "pajek", cities, "dropped 1 weight, 1 direction"},
	{"*Network n\n*Vertices 3 1\n*Matrix\n0 1\n*Partition p\n*Vertices 3\n1\n", "pajek", "1-3 2", ""},
	{"*Vertices 3\n*Edges :1 \"knows\"\n1 2\n*Edges\n2: 2 3\n", "pajek", "1-2 2-3", ""},
	{`graph [ node [ label "a" ] node [ ] node [ id 1 ] ]`, "gml", "1 a node 2", ""},
	{"# Undirected graph\n# Nodes: 3 Edges: 2\n1 2\n", "edgelist", "1-2", "the file may be cut short: its comment promises 2 edges, and it has 1"},
	{"% sym unweighted\n% 3 3 3\n1 2\n", "edgelist", "1-2", "the file may be cut short: its comment promises 3 edges"},
	{"% sym unweighted\n% 1 2 2\n1 2\n", "edgelist", "1-2", ""},
	{"p edge 2 1\nd 2 L2\nv 0.1 0.2\nv 0.3 0.2\nx MAXLENGTH 0.5\ne 1 2\ns col 2\nb 2\nl 1 1\nl 2 2\n", "dimacs", "1-2", ""},
	{"p min 2 1\nn 1 4\na 1 2 0 4 2\n", "dimacs", "1-2", "dropped 1 weight, 1 direction"},
	{"%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n2.5\n0\n", "mtx", "1-2 2-3", "dropped 1 weight"},
	{"%%MatrixMarket matrix array complex skew-symmetric\n3 3\n0 0\n0 1\n0 0\n", "mtx", "1-3 2", "dropped 1 weight"},
	{",a,b,c\na,0.0,1.0,0.0\nb,1.0,0.0,0.0\nc,0.0,0.0,0.0\n", "matrix", "a-b c", ""},
	{";a;b\nb;2,5;0\na;0;2,5\n", "matrix", "a-b", "dropped 1 weight"},
	{"\"a\" \"b\"\n\"a\" FALSE TRUE\n\"b\" TRUE FALSE\n", "matrix", "a-b", ""},
	{"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",0,0,1\n\"3\",0,0,0\n", "matrix", "1-2 2-3", ""},
	{"0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "matrix", "0-1 1-2", ""},
	{"0,1,1,\n1,0,0,\n1,0,0,\n", "matrix", "0-1 0-2", ""},
	{"0 1 1\n1 0 0\n1 0 0\n", "matrix", "0-1 0-2", ""},
	{"1 2 5\n2 3 7\n3 1 2\n", "edgelist", "1-2 1-3 2-3", "dropped 3 weights"},
	{"0 1 2\n1 2\n2\n", "adjlist", "0-1 0-2 1-2", ""},
	{"0 1\n1\n2 3\n3\n", "adjlist", "0-1 2-3", ""},
	{"0,1,2\n1\n2\n", "adjlist", "0-1 0-2", ""},
	{"1: [2, 3]\n2: []\n", "adjlist", "1-2 1-3", ""},
	{"0 1\n1 {'weight': 2, 'a': 1}\n1 0\n", "multiline", "0-1", "dropped 1 weight"},
	{"a pd b c\nb pp c\nd\n", "sif", "a-b a-c b-c d", ""},
	{"New York\tnear\tZoë\nZoë\tnear\t東京\n", "sif", cities, "the file was read as lines of source"},
	{"4 2\n0 1\n1 3\n", "counted", "0-1 1-3 2", "line 1 was read as the counts"},
	{"3\n2\n1 2\n2 3\n", "counted", "1-2 2-3", ""},
	{"// note\n1 2 // first\n//more\n2 3\n", "edgelist", "1-2 2-3", ""},
	{"a #b\n#b #c\n", "edgelist", "#b-#c #b-a", "line 2 was read as an edge"},
	{"u,v,key\n1,2,0\n1,2,1\n", "csv", "1-2", "dropped 1 repeated edge"},
	{"% bip unweighted\n1,1\n", "csv", "L1-R1", ""},
	{"DQc\n", "graph6", "0-2 0-4 1-3 3-4", ""},
	{">>graph6<<A_", "graph6", "0-1", ""},
	{"&AO\n", "graph6", "0-1", "dropped 1 direction"},
	{":Fa@x^\n", "sparse6", "0-1 0-2 1-2 5-6 3 4", ""},
}

func TestSamplesInEveryEncodingAndLineEnding(t *testing.T) {
	for _, c := range samples {
		forms := []string{c.text, "\ufeff" + c.text, strings.ReplaceAll(c.text, "\n", "\r\n")}
		if strings.ToValidUTF8(c.text, "") != c.text {
			forms = forms[:1]
		} else {
			for _, policy := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
				wide, _ := unicode.UTF16(unicode.LittleEndian, policy).NewEncoder().String(c.text)
				forms = append(forms, wide)
			}
		}
		for _, text := range forms {
			g, info := mustRead(t, "-", text, format.Options{})
			if notice := info.Notice(); describe(g) != c.graph || info.Format != c.format || !strings.HasPrefix(notice, c.notice) || (c.notice == "" && notice != "") {
				t.Errorf("%q: read %q as %s, with %q", text, describe(g), info.Format, notice)
			}
		}
	}
}

func TestFlagsSettleWhatIsUnclear(t *testing.T) {
	for _, c := range []struct {
		text    string
		options format.Options
		graph   string
	}{
		{"p,q\na,b\nb,c\n", format.Options{Header: "yes"}, "a-b b-c"},
		{"p,q\na,b\nb,c\n", format.Options{Header: "no"}, "a-b b-c p-q"},
		{"start a\nstart end\na end\n", format.Options{Header: "no"}, "a-end a-start end-start"},
		{"start a\nstart end\na end\n", format.Options{Header: "yes"}, "a-end"},
		{"year,x,y\n2001,1,2\n", format.Options{Columns: "X,y"}, "1-2"},
		{"0 5 6\n1 6 7\n", format.Options{Columns: "2,3"}, "5-6 6-7"},
		{"1 \xff\n", format.Options{Encoding: "windows-1251"}, "1-я"},
		{"*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n", format.Options{Directed: true}, "1<2 2<>3"},
	} {
		if g, info := mustRead(t, "-", c.text, c.options); describe(g) != c.graph || len(info.Guesses) > 0 {
			t.Errorf("%q with %+v: %s, %+v", c.text, c.options, describe(g), info)
		}
	}
}

func TestAwkwardNamesReadBack(t *testing.T) {
	g, _ := mustRead(t, "-", "from,to\n\"a \"\"b\"\"\",<&>\n007,c\\\\\n=1,\"x,y\"\nnode,Zoë\nd\\,d\\\n", format.Options{Directed: true})
	for _, name := range []string{"csv", "tsv", "graphml", "gml", "dot"} {
		roundTrip(t, g, name, "-")
	}
}

func TestAnEdgeThatSpellsTheHeaderIsKept(t *testing.T) {
	// pandas calls unnamed columns 0 and 1.
	if g, _ := mustRead(t, "-", "0,1\n0,1\n2,3\n", format.Options{Header: "yes"}); describe(g) != "0-1 2-3" {
		t.Errorf("read %s", describe(g))
	}
	for _, edges := range []string{"source target\n", "source target\na b\n", "source target\nsource a\n"} {
		g, _ := mustRead(t, "-", edges, format.Options{Header: "no"})
		var text strings.Builder
		if err := format.Write(&text, g, "csv"); err != nil {
			t.Fatal(err)
		}
		if back, _ := mustRead(t, "-", text.String(), format.Options{}); back.SHA256() != g.SHA256() {
			t.Errorf("%s read back as %s", describe(g), describe(back))
		}
	}
}

func TestZstdAndBzip2(t *testing.T) {
	encoder, err := zstd.NewWriter(nil)
	if err != nil {
		t.Fatal(err)
	}
	bzipped, _ := hex.DecodeString("425a68393141592653593b17f9f000000258000010400038002000221e8d0668152a185dc914e14240ec5fe7c0")
	for _, packed := range [][]byte{encoder.EncodeAll([]byte("1 2\n2 3\n"), nil), bzipped} {
		if g, _ := mustRead(t, "-", string(packed), format.Options{}); describe(g) != "1-2 2-3" {
			t.Errorf("read %s", describe(g))
		}
		if _, _, err := format.Read(bytes.NewReader(packed[:len(packed)-5]), "-", format.Options{}); err == nil || !strings.Contains(err.Error(), "truncated") {
			t.Errorf("a truncated file gave %v", err)
		}
	}
}

func TestWhatWouldNotFitIsRefused(t *testing.T) {
	var member bytes.Buffer
	zipper := gzip.NewWriter(&member)
	if _, err := zipper.Write(bytes.Repeat([]byte("#"+strings.Repeat(" ", 1<<14)+"\n"), 1<<6)); err != nil || zipper.Close() != nil {
		t.Fatal(err)
	}
	if _, _, err := format.Read(bytes.NewReader(bytes.Repeat(member.Bytes(), 500)), "-", format.Options{}); err == nil || !strings.Contains(err.Error(), "expands by more than the limit") {
		t.Errorf("a bomb gave %v", err)
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(1 << 30))
	if _, _, err := format.Read(strings.NewReader("p ds 9 2000000000\n"), "-", format.Options{}); err == nil || !strings.Contains(err.Error(), "line 1: the graph would take about 40.0 GB") {
		t.Errorf("a huge header gave %v", err)
	}
}
