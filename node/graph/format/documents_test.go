package format_test

import (
	"archive/tar"
	"archive/zip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestExactKeysWinAtTheirOwnLevel(t *testing.T) {
	const nodes, edge = `"nodes":[{"id":"a"},{"id":"b"}]`, `{"source":"a","target":"b"}`
	for text, want := range map[string]string{
		`{"nodes":[{"ID":7,"id":"a"},{"id":"b"}],"links":[{"Source":"x","Target":"y","source":"a","target":"b"}]}`:        "a>b",
		`{"directed":false,"graph":{"directed":true,"edges":[1],"nodes":["x"]},` + nodes + `,"links":[` + edge + `]}`:     "a-b",
		`{"directed":false,"Directed":true,"Edges":[["x","y"]],` + nodes + `,"links":[` + edge + `]}`:                     "a-b",
		`{"directed":false,"links":[{"directed":true,"source":"a","target":"b"}],"multigraph":false}`:                     "a-b",
		`{"data":{"directed":true,"edges":[["x","y"]]},"directed":false,"elements":{"edges":[{"data":` + edge + `}]}}`:    "a-b",
		`{"nodes":[{"key":"a","attributes":{"id":"x"}},{"key":"b"}],"edges":[` + edge + `]}`:                              "a>b",
		`{"edges":[{"source":"survey","from":"a","to":"b"}]}`:                                                             "a>b",
		`{` + nodes + `,"edges":[{"Source":"a","Target":"b","from":1990,"to":1995}]}`:                                     "a>b",
		`{"Nodes":[{"ID":"a"},{"ID":"b"}],"Edges":[{"Source":"a","Target":"b"}]}`:                                         "a>b",
		`{"directed":false,` + nodes + `,"adjacency":[[{"ID":"x","id":"b"}],[{"ID":"x","id":"a"}]]}`:                      "a-b",
		`[{"group":"nodes","data":{"id":"a","source":"x","target":"y"}},{"data":{"id":"b"}},{"data":` + edge + `}]`:       "a>b",
		`{"data":{"links":{}},"links":{"nodes":{}},"nodes":{}}`:                                                           "data>links links>nodes",
		`graph [ Directed 1 node [ id 1 ID 5 label "a" Label "x" ] node [ id 2 ] edge [ source 1 target 2 Source "s" ] ]`: "2-a",
		`Graph [ Directed 1 Node [ ID 1 ] Node [ ID 2 ] Edge [ Source 1 Target 2 ] ]`:                                     "1>2",
		`<graphml xmlns:o="o"><graph><edge o:source="x" source="a" target="b"/></graph></graphml>`:                        "a-b",
	} {
		if g, _ := mustRead(t, "-", text, format.Options{Directed: true}); describe(g) != want {
			t.Errorf("%s: got %q, want %q", text, describe(g), want)
		}
	}
}

func TestDocumentsGiveTheirOwnWeights(t *testing.T) {
	link := func(values string) string { return `{"links":[{"source":"a","target":"b",` + values + `}]}` }
	gexf := func(attribute, weight string) string {
		return `<gexf><graph><attributes class="edge"><attribute id="weight" title="` + attribute + `"/></attributes><edges><edge source="a" target="b" ` +
			weight + `><attvalues><attvalue for="weight" value="9"/></attvalues></edge></edges></graph></gexf>`
	}
	for _, c := range []struct {
		text   string
		weight float64
		notice string
	}{
		{link(`"value":4`), 4, `"value"`},
		{link(`"value":"friend"`), 1, "all weigh 1"},
		{link(`"value":4,"Weight":5,"weight":2,"data":{"weight":3}`), 2, `"weight"`},
		{link(`"weight":null`), 1, "null"},
		{`{"source":"a","target":"b","data":{"weight":3}}` + "\n" + `{"source":"b","target":"c"}`, 3, ""},
		{gexf("Count", ""), 9, `"Count"`},
		{gexf("weight", `weight="2"`), 2, ""},
		{`<graphml><key id="weight" for="edge" attr.name="Count"/><graph><edge source="a" target="b"><data key="weight">9</data></edge></graph></graphml>`, 9, `"Count"`},
		{`graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 4 ] ]`, 4, `"value"`},
		{`graph { a -- b [Weight=5, weight=2] }`, 2, `"weight"`},
	} {
		g, info := mustRead(t, "-", c.text, format.Options{Weighted: true})
		if g.Weight(0, 0) != c.weight || !strings.Contains(info.Notice(), c.notice) {
			t.Errorf("%s: got %v and %q", c.text, g.Weight(0, 0), info.Notice())
		}
	}
	for _, values := range []string{`"weight":NaN`, `"value":NaN`, `"weight":-Infinity`, `"weight":[1,2]`} {
		wantRefusal(t, "-", link(values), format.Options{Weighted: true}, "no finite number")
	}
}

func TestDroppedWeightsCountEdges(t *testing.T) {
	for _, text := range []string{
		`{"directed":false,"nodes":[{"id":1,"age":3},{"id":2}],"adjacency":[[{"id":2,"weight":2}],[{"id":1,"weight":2}]]}`,
		`graph { a [color=red]; a -- b [weight=2] }`,
		gexfSample,
	} {
		if _, info := mustRead(t, "-", text, format.Options{}); info.Weights != 1 {
			t.Errorf("%s: dropped %d weights", text, info.Weights)
		}
	}
}

func TestLinkedTarMember(t *testing.T) {
	var packed strings.Builder
	w := tar.NewWriter(&packed)
	_ = w.WriteHeader(&tar.Header{Name: "./.store/1", Size: int64(len(archivedPath))})
	_, _ = io.WriteString(w, archivedPath)
	_ = w.WriteHeader(&tar.Header{Name: "./set/b.gr", Typeflag: tar.TypeLink, Linkname: "./.store/1"})
	_ = w.Close()
	path := filepath.Join(t.TempDir(), "set.tgz")
	if err := os.WriteFile(path, []byte(gzipped(packed.String())), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, member := range []string{"", "b.gr", "set/b.gr"} {
		piped, _ := mustRead(t, "-", packed.String(), format.Options{Member: member})
		g, _, err := format.ReadFile(path, format.Options{Member: member})
		if err != nil || g.Size() != 2 || piped.Size() != 2 {
			t.Errorf("member %q: %v", member, err)
		}
	}
}

func TestZipMemberFromPipe(t *testing.T) {
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	header := &zip.FileHeader{Name: "-"}
	header.SetMode(fs.ModeNamedPipe | 0o600)
	file, _ := w.CreateHeader(header)
	_, _ = io.WriteString(file, archivedPath)
	_ = w.Close()
	if g, _ := mustRead(t, "-", packed.String(), format.Options{}); g.Size() != 2 {
		t.Errorf("got %s", describe(g))
	}
}

func TestArchiveOfManyGraphsIsNotReadToItsEnd(t *testing.T) {
	var members []string
	for i := range 30 {
		members = append(members, fmt.Sprint(i, ".txt"), "1 2\n")
	}
	wantRefusal(t, "-", tarred(members...), format.Options{}, "21 graphs and 9 more files")
}
