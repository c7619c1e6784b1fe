package table

import (
	"reflect"
	"testing"
)

func TestFindStart(t *testing.T) {
	judge := func(cells []string, _ rune) Role {
		switch {
		case Column(cells, "name") >= 0:
			return Header
		case cells[0] == "1":
			return Data
		}
		return Title
	}
	for text, want := range map[string]Start{
		"Ages, 2020\n\n# c\nName;age\n": {Header, ';', 4, 16, []string{"Name", "age"}},
		"name,\"age\nyears\"\n":         {Header, ',', 1, 0, []string{"name", "age\nyears"}},
		"1;2\nname,age\n":               {Data, ';', 1, 0, []string{"1", "2"}},
		"a\nb\nname,age\n":              {},
	} {
		if got := FindStart(text, Dialects(",;", false), 2, judge); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}
