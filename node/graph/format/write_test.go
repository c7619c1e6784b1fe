package format_test

import (
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

func roundTrip(t *testing.T, g *graph.Graph, name, path string) {
	t.Helper()
	var text strings.Builder
	if err := format.Write(&text, g, name); err != nil {
		t.Fatal(err)
	}
	back, info := mustRead(t, path, text.String(), format.Options{Directed: g.Directed()})
	want := format.Info{Format: name}
	for v := range g.Order() {
		if (name == "csv" || name == "tsv") && g.Degree(v) == 0 && len(info.Guesses) == 1 && strings.Contains(info.Guesses[0], "with one name") {
			want.Guesses = info.Guesses
		}
	}
	if back.SHA256() != g.SHA256() || !reflect.DeepEqual(info, want) {
		t.Errorf("%s changed a graph of %d vertices and %d edges: %+v", name, g.Order(), g.Size(), info)
	}
}

func TestEveryFormatReadsBackWhatItWrote(t *testing.T) {
	const large = 50000 // the hub's row in METIS outgrows the reader's buffer
	var star, cycle [][2]int
	for v := 1; v <= large; v++ {
		star, cycle = append(star, [2]int{1, v}), append(cycle, [2]int{v, v%large + 1})
	}
	for _, c := range []struct {
		n     int
		edges [][2]int
		path  string
	}{
		{1, nil, "-"}, {5, [][2]int{{2, 4}}, "-"}, {3, [][2]int{{1, 2}, {2, 3}, {1, 3}}, "-"},
		{large, star, "star.graph"}, {large, cycle, "-"},
	} {
		g, err := graph.FromEdges(c.n, c.edges)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range format.Names() {
			path := "-"
			if name == "metis" {
				path = c.path
			}
			if name == "sif" || name == "counted" { // nothing else tells a file that has no edges
				path = "a." + name
			}
			if !strings.HasSuffix(name, "6") && (c.n < large || !strings.Contains("graphml gml dot matrix", name)) {
				roundTrip(t, g, name, path)
			}
		}
	}
}

func TestWriteKeepsNamesAndDirectionsOrRefuses(t *testing.T) {
	arcs, _ := mustRead(t, "-", "1 2\n2 1\n3 1\n", format.Options{Directed: true})
	named, _ := mustRead(t, "-", "a 007\nb b\n", format.Options{})
	hashed, _ := mustRead(t, "-", "a #b\n", format.Options{})
	roundTrip(t, arcs, "edgelist", "-")
	roundTrip(t, arcs, "mtx", "-")
	roundTrip(t, named, "edgelist", "-")
	for name, g := range map[string]*graph.Graph{"pace": arcs, "metis": named, "mtx": named, "edgelist": hashed, "png": named} {
		var text strings.Builder
		if err := format.Write(&text, g, name); err == nil || text.Len() > 0 {
			t.Errorf("%s: wrote %q, error %v", name, text.String(), err)
		}
	}
	r, w := io.Pipe()
	if err := errors.Join(r.Close(), format.Write(w, named, "edgelist")); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a failed write gave %v", err)
	}
}

func TestForPath(t *testing.T) {
	for path, want := range map[string]string{
		"a.gr": "pace", "b/a.COL": "dimacs", "a.graph": "metis", "a.mtx": "mtx", "a.txt": "edgelist",
		"a": "", "a.png": "", "a.gr.gz": "",
	} {
		if got, err := format.ForPath(path); got != want || (err != nil) != (want == "") {
			t.Errorf("%s: got %q, %v", path, got, err)
		}
	}
}
