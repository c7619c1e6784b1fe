package format_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestNearMissesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"1 a\n2 b\n#\n1 2\n":                              "Trivial Graph",
		"# a\nb 1.5\nc 2\n# b\nc 3\n":                     "LGL",
		"<NUMBER OF ZONES> 3\n<END OF METADATA>\n":        "TNTP",
		"c x\np aux sp co 2\nv 1 5 6\nv 2 7 8\n":          "coordinates",
		"0\n5 0\n7 4 0\n9 8 6 0\n":                        "triangle",
		"0 5 7 9\n5 0 4 far\n7 4 0 6\n9 8 6 0\n":          `line 2 has "far"`,
		"0 5 7 9\n5 0 4\n7 4 0 6\n9 8 6 0\n":              "line 2 has 3 entries",
		"to,a,b,c\na,0,1,far\nb,1,0,2\nc,3,2,0\n":         "matrix",
		"to,a,b,c\na,0\nb,1,0\nc,3,2,0\n":                 "matrix",
		"4 5\n1 2 3\n0 2\n0 1 3\n0 2\n":                   "from 0",
		"to,a,b,c\na,0,5,3\nb,5,0,2\n":                    "not square",
		"1 2 5\n2 3 4\n3\n3 4 7\n":                        "their values",
		"2 3 4\n1 3\n1 2 4\n1 3\n":                        "no first line",
		"1 2 3\n2 1 3\n3 1 2 4\n4 3 5\n5 4 1\n1 5\n":      "second row",
		"4 6\n1 2 9\n2 3 9\n3 4 9\n1 4 9\n1 3 9\n":        "counts",
		"4 6 2\n1 2 9\n2 3 8\n3 4 7\n1 4 9\n1 3 9\n":      "counts",
		"3 6\n1 2 9\n2 3 9\n3 4 9\n1 4 9\n1 3 9\n2 4 9\n": "promises 3 vertices",
	} {
		wantRefusal(t, "-", text, format.Options{}, want)
	}
	for _, name := range []string{"a.tgf", "a.gw", "a.stp", "a.lgl", "a.xlsx"} {
		wantRefusal(t, name, "1 2\n2 3\n", format.Options{}, "extension")
	}
}

func TestNearMissesThatAreSureAreRead(t *testing.T) {
	for text, want := range map[string][2]int{
		"city,a,b,c\na,0,9,n/a\nb,9,0,8\nc,N/A,8,0\n":       {3, 2},
		"city;a;b;c\na;—;9;∞\nb;9;—;8\nc;null;8;—\n":        {3, 2},
		"5 6 2\n1 2 5\n2 3 6\n3 4 7\n1 4 3\n4 5 8\n1 3 9\n": {5, 6},
		"3 2 5\n1 2 4\n1 3 2\n":                             {3, 3},
		"1 2\n2 3\n3 4\n#\n1 3\n":                           {4, 4},
	} {
		if g, _ := mustRead(t, "-", text, format.Options{}); [2]int{g.Order(), g.Size()} != want {
			t.Errorf("%q read as %s", text, describe(g))
		}
	}
}
