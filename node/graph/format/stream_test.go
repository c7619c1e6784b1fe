package format_test

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestReadMany(t *testing.T) {
	graphs, _ := format.ReadMany(strings.NewReader(">>graph6<<Bw\r\n\nCl\n:Fa@x^\nDh\n"), "some", format.Options{})
	var sizes []int
	var last error
	for g, err := range graphs {
		last = err
		if err == nil {
			sizes = append(sizes, g.Size())
		}
	}
	if !slices.Equal(sizes, []int{3, 4, 4}) || last == nil || !strings.HasPrefix(last.Error(), "some:5:") {
		t.Errorf("sizes %v, and %v", sizes, last)
	}
	for _, text := range []string{"Bw\n", "1 2\n2 3\n", ""} {
		graphs, whole := format.ReadMany(strings.NewReader(text), "one", format.Options{})
		if kept, _ := io.ReadAll(whole); graphs != nil || string(kept) != text {
			t.Errorf("%q is taken for many, or is left as %q", text, kept)
		}
	}
}
