package format_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
)

var everything = format.Options{Directed: true, Weighted: true, Attributes: true}

func pack(t testing.TB, g *graph.Graph) string {
	t.Helper()
	var data strings.Builder
	if err := format.Write(&data, g, "ndg"); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// mappedFolder returns a folder whose removal may fail: Windows keeps mapped files until the process ends.
func mappedFolder(t *testing.T) string {
	t.Helper()
	folder, err := os.MkdirTemp("", "packed") //nolint:usetesting // see above
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	return folder
}

func TestPackedSampleOfVersion1(t *testing.T) {
	g, info, err := format.ReadFile("testdata/version1.ndg", everything)
	if err != nil {
		t.Fatal(err)
	}
	county, _ := g.Attribute("county")
	got := fmt.Sprint(info.Format, " ", describe(g), csr.Of(g).Weights, county.Texts)
	if want := "ndg Ayr<>Troon Irvine<Troon[7 5.5 8 5.5] [South North ]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAPackedGraphIsReadAsItsSource(t *testing.T) {
	const source = "# Directed graph\nsource target weight\na b 5\nb a 2\nb c 7\n"
	whole, _ := mustRead(t, "-", source, everything)
	for _, opts := range []format.Options{{}, {Directed: true}, {Weighted: true}, everything} {
		want, wantInfo := mustRead(t, "-", source, opts)
		got, info := mustRead(t, "-", pack(t, whole), opts)
		if got.SHA256() != want.SHA256() || info.Notice() != wantInfo.Notice() {
			t.Errorf("%+v: read %s, %v, %q", opts, describe(got), csr.Of(got).Weights, info.Notice())
		}
	}
}

func TestPackedFilesAreMappedOrHeld(t *testing.T) {
	want, _ := mustRead(t, "-", pathFile(70000), format.Options{})
	data := []byte(pack(t, want))
	var zipped bytes.Buffer
	zipper, _ := gzip.NewWriterLevel(&zipped, gzip.NoCompression)
	_, err := zipper.Write(data)
	if err := errors.Join(err, zipper.Close()); err != nil {
		t.Fatal(err)
	}
	folder := mappedFolder(t)
	for _, c := range []struct {
		name, refusal string
		data          []byte
	}{
		{"a.ndg", "", data}, {"a.ndg.gz", "", zipped.Bytes()}, {"a.bin", "", data},
		{"cut.ndg", "cut.ndg: the file is truncated", data[:len(data)-9]},
		{"text.ndg", "text.ndg: the file is damaged or is no packed graph", []byte("1 2\n")},
	} {
		path := filepath.Join(folder, c.name)
		if err := os.WriteFile(path, c.data, 0o600); err != nil {
			t.Fatal(err)
		}
		g, _, err := format.ReadFile(path, format.Options{})
		if c.refusal != "" && !strings.Contains(fmt.Sprint(err), c.refusal) || c.refusal == "" && (err != nil || g.SHA256() != want.SHA256()) {
			t.Fatalf("%s: another graph, or %v", c.name, err)
		}
	}
	first, _, _ := format.ReadFile(filepath.Join(folder, "a.ndg"), format.Options{})
	second, _, _ := format.ReadFile(filepath.Join(folder, "a.ndg"), format.Options{})
	if &first.Neighbors(0)[0] != &second.Neighbors(0)[0] {
		t.Error("a file that was opened twice is not in one mapping")
	}
}

func TestReadingOnDiskChangesNothing(t *testing.T) {
	var long strings.Builder
	long.WriteString("source,target,weight\n")
	for i := range 20000 {
		fmt.Fprintf(&long, "v%d,v%d,%s\n", i%311, i%97, []string{"", "2", "0.5"}[i%7%3])
	}
	texts := []string{long.String(), "p edge 3 2\ne 1 2 4\ne 2 1 3\ne 2 3 1\n"}
	for _, c := range samples {
		texts = append(texts, c.text)
	}
	onDisk := everything
	onDisk.Scratch = mappedFolder(t)
	for _, text := range texts {
		want, wantInfo, wantErr := format.Read(strings.NewReader(text), "-", everything)
		got, info, err := format.Read(strings.NewReader(text), "-", onDisk)
		if fmt.Sprint(err) != fmt.Sprint(wantErr) || !reflect.DeepEqual(info, wantInfo) || err == nil && pack(t, got) != pack(t, want) {
			t.Errorf("%.60q: %+v and %v, want %+v and %v", text, info, err, wantInfo, wantErr)
		}
	}
}

func TestAHeaderNeedNotFitTheMemoryOnDisk(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(256 << 20))
	_, _, err := format.Read(strings.NewReader("p ds 9 900000000\n1 2\n"), "-", format.Options{Scratch: t.TempDir()})
	if !strings.Contains(fmt.Sprint(err), "the file ends after 1") {
		t.Errorf("got %v", err)
	}
}
