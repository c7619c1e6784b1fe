package suggest_test

import (
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/internal/suggest"
)

func TestHint(t *testing.T) {
	names := slices.Values([]string{"seed", "labels", "levels", "dominating-set", "Geneva", "k"})
	for typed, meant := range map[string]string{
		"sed": "seed", "lables": "labels", "dominating": "dominating-set", "geneva": "Geneva", "x": "", "colours": "", "": "",
	} {
		want := `; did you mean "` + meant + `"?`
		if meant == "" {
			want = ""
		}
		if got := suggest.Hint(typed, names); got != want {
			t.Errorf("%q gives %q, not %q", typed, got, want)
		}
	}
}
