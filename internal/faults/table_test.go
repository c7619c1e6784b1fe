package faults

import "testing"

func TestATitleIsNeitherAHeaderNorARow(t *testing.T) {
	read := func(text string) (rows []cells) {
		if err := readTable(text, func(c cells) error { rows = append(rows, c); return nil }); err != nil {
			t.Errorf("%q: %v", text, err)
		}
		return rows
	}
	const table = "round,event,vertex,other\n1,cut,2,3\n"
	for _, text := range []string{
		"Faults by round and event\n" + table, "2024,,,\n" + table, "3 cuts, 2 crashes, 1 drop\n" + table,
		"round event vertex other note\n1 cut 2 3 why\n",
	} {
		if rows := read(text); len(rows) != 1 || rows[0] != (cells{"1", "cut", "2", "3"}) {
			t.Errorf("%q has the rows %q", text, rows)
		}
	}
	if rows := read("1,crsh,2,\n" + table); len(rows) != 2 {
		t.Errorf("a misspelt row above the header was passed over: %q", rows)
	}
}
