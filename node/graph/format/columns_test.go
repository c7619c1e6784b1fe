package format_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestColumnsMeanWhatTheirAuthorMeant(t *testing.T) {
	const contacts = "140 15 31\n160 15 22\n500 15 16\n520 15 16\n560 16 22\n580 22 31\n"
	for _, c := range []struct {
		text string
		opts format.Options
		want string // in the refusal, or in the first vertex's weights and the notice
	}{
		{"source,target,weight\na,b,\"1,267\"\na,c,950\n", format.Options{}, `"1,267" may be 1267 or 1.267: say --decimal`},
		{"source,target,weight\na,b,\"1,267\"\na,c,950\n", format.Options{Decimal: "point"}, "[1267 950]"},
		{"from;to;km\na;b;1.300\na;c;2,5\n", format.Options{}, `[1300 2.5] the column "km" was taken`},
		{"source,target,timestamp\na,b,1082040961\na,c,1082155839\n", format.Options{}, `"timestamp" seems to hold times`},
		{"source,target,edge_id,cost\na,b,1,4\na,c,2,5\n", format.Options{}, "[4 5]"},
		{"from,to,time\na,b,14\na,c,5\n", format.Options{}, "[14 5]"},
		{contacts, format.Options{}, "say --columns 2,3"},
		{contacts, format.Options{Columns: "2,3"}, `"1" seems to hold times`},
		{"t i j\n" + contacts, format.Options{}, `"t" seems to hold times`},
		{"time a b\n" + contacts, format.Options{}, "column 1 was taken for a time"},
	} {
		c.opts.Weighted = true
		g, info, err := format.Read(strings.NewReader(c.text), "-", c.opts)
		got := fmt.Sprint(err, info.Notice())
		if err == nil && g.Weighted() {
			got = fmt.Sprint(g.Weights(0), " ", info.Notice())
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}
