package table_test

import (
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/internal/table"
)

func TestNamesReadBack(t *testing.T) {
	for _, name := range []string{" lead", "trail ", " ", "x '", "=x '", "'=x", "=1+1", "-", "-3", "-a", "#a", "# a", "007", "'t Hooft", "'", "a,b", "@x", "\tx"} {
		var text strings.Builder
		w := table.NewWriter(&text, ',')
		w.Names = map[int]bool{1: true}
		w.Row(name, name)
		if err := w.Flush(); err != nil {
			t.Fatal(err)
		}
		cells := table.Dialect{Separator: ','}.Cells(text.String())
		if len(cells) != 2 || table.Bare(cells[0]) != name || table.Bare(cells[1]) != name || strings.ContainsAny(cells[0][:1], "=+@") {
			t.Errorf("%q was written as %q", name, cells)
		}
	}
}

func TestSpelling(t *testing.T) {
	for _, c := range []struct {
		cells     string
		separator rune
		want      string // the first cell; empty for a refusal
	}{
		{"1,267|950", ',', ""}, {"1,267|950", ';', "1.267"}, {"1.267|950", ';', ""}, {"1.267|950", '\t', "1.267"},
		{"1,267|2.5", ',', "1267"}, {"1,267|1,000,000", ';', "1267"}, {"1.267|2,5", ',', "1267"}, {"1,267|0,125", ',', "1.267"},
		{"1 267,5", ';', "1267.5"}, {"1'267.5", ';', "1267.5"}, {"1.267,5", ',', "1267.5"}, {"1,5|2.5", ';', ""},
	} {
		var numbers table.Numbers
		cells := strings.Split(c.cells, "|")
		for i, cell := range cells {
			numbers.Add(cell, i+1)
		}
		got := ""
		if spelling, err := numbers.Spelling(c.separator, ""); err == nil {
			got, _ = spelling.Plain(cells[0])
		}
		if got != c.want {
			t.Errorf("%s between %q: got %q, want %q", c.cells, c.separator, got, c.want)
		}
	}
}

func TestAnExactColumnWins(t *testing.T) {
	for name, want := range map[string]int{"weight": 1, "Weight": 0, "WEIGHT": 0, "cost": -1} {
		if got := table.Column([]string{"Weight", "weight"}, name); got != want {
			t.Errorf("%q is column %d, want %d", name, got, want)
		}
	}
}

func TestARateIsNoMoment(t *testing.T) {
	for name, want := range map[string]bool{"year": true, "createdAt": true, "trips per year": false} {
		if got := table.NamesMoment(name); got != want {
			t.Errorf("NamesMoment(%q) = %v", name, got)
		}
	}
}
