package stress

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// row is one fault of a script.
type row struct {
	faults.Row

	incident int  // numbers from 1 the one that it belongs to; 0 if it stands alone
	part     bool // it can be left out of the incident, whose other rows go together
	given    bool // by the user's own scenario
}

// script is a run whose faults are all written out.
type script struct {
	args     node.Args    // without the scenario and the random faults
	names    *graph.Graph // tells which vertex an ID of a row stands for
	rows     []row        // in the order of their rounds
	minDelay int
}

func (c script) scenario() string { return faults.Format(c.plainRows(), c.names) }

func (c script) plainRows() []faults.Row {
	var rows []faults.Row
	for _, r := range c.rows {
		rows = append(rows, r.Row)
	}
	return rows
}

// omit returns the script without some rows, and without the rest of any incident among them.
func (c script) omit(from, to int) script {
	spared := map[int]bool{}
	for _, r := range c.rows[from:to] {
		if r.incident != 0 && !r.part {
			spared[r.incident] = true
		}
	}
	c.rows = slices.DeleteFunc(slices.Concat(c.rows[:from], c.rows[to:]), func(r row) bool { return spared[r.incident] })
	return c
}

// with returns the script with one row replaced.
func (c script) with(at int, r row) script {
	c.rows = slices.Clone(c.rows)
	c.rows[at] = r
	return c
}
