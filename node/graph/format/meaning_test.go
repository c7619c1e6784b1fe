package format_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/node/graph/format"
)

func TestWeightsHaveOneSpelling(t *testing.T) {
	const open = ",a,b,c\na,0,\"1,267\",950\nb,\"1,267\",0,2\nc,950,2,0\n"
	for text, decimal := range map[string]string{
		open: "point",
		";a;b;c\na;0;1.267;950\nb;1.267;0;2,5\nc;950;2,5;0\n":      "",
		";a;b;c\na;0;1 267;950\nb;1.267,0;0;2\nc;950;2;0\n":        "",
		"Source,source,target,weight\nweb,a,b,1267\nweb,a,c,950\n": "",
	} {
		g, _, err := format.Read(strings.NewReader(text), "-", format.Options{Weighted: true, Decimal: decimal})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if a, _ := g.Index("a"); !slices.Equal(g.Weights(a), []float64{1267, 950}) {
			t.Errorf("%q: the edges of a weigh %v", text, g.Weights(a))
		}
	}
	wantRefusal(t, "-", open, format.Options{Weighted: true}, "--decimal")
	wantRefusal(t, "-", "source,target,weight\na,b,1,267\nb,c,950\n", format.Options{Weighted: true}, "in quotes")
}

func TestDamagedEdgesAreNotSentToLists(t *testing.T) {
	for _, text := range []string{"1 2\n1 3\n3\n4 5\n5 6\n", "source,target,weight\na,b,2\nb\nc,d,3\n"} {
		wantRefusal(t, "-", text, format.Options{}, "(complete or delete the line)")
	}
}

func TestTimesInStepsOfOneAreNoticed(t *testing.T) {
	var text strings.Builder
	for i := range 40 {
		fmt.Fprintln(&text, i+1, 7*i%40+1, (7*i+1+i*i%13)%40+1)
	}
	_, info, err := format.Read(strings.NewReader(text.String()), "-", format.Options{})
	if err != nil || !strings.Contains(fmt.Sprint(info.Guesses), "--columns 2,3") {
		t.Errorf("got %q, %v", info.Guesses, err)
	}
}
