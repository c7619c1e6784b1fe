package sweep

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/netdecomp/netdecomp/internal/suggest"
	"github.com/netdecomp/netdecomp/node"
)

// columnWatch finds out early that no row will have a wanted column. Which columns a row has is known
// only after its run, and depends on the protocol and its parameters.
type columnWatch struct {
	wanted  []string
	present map[string]bool

	// The methods, and the combinations of parameters, that have not been run yet.
	methods, combinations map[string]bool
}

func (p *Plan) watch(columns []string) *columnWatch {
	w := &columnWatch{present: map[string]bool{}, methods: map[string]bool{}, combinations: map[string]bool{}}
	w.wanted = slices.DeleteFunc(slices.Clone(columns), func(name string) bool { return name == "" || slices.Contains(fixedColumns, name) })
	if len(w.wanted) > 0 {
		for _, run := range p.Runs {
			w.methods[run.method()], w.combinations[run.combination()] = true, true
		}
	}
	return w
}

func (run Run) method() string { return run.Protocol.Name + " " + run.Args[methodParam] }

func (run Run) combination() string {
	args := maps.Clone(run.Args)
	delete(args, seedColumn)
	return fmt.Sprint(run.Protocol.Name, args, slices.Sorted(maps.Keys(run.choices)))
}

// see takes a run's row. It refuses a column that looks mistyped once each method has had a row, and any
// other that is missing once each combination has.
func (w *columnWatch) see(run Run, r *row) error {
	if r == nil || len(w.wanted) == 0 {
		return nil
	}
	for column, cell := range r.cells {
		if cell != "" {
			w.present[column] = true
		}
	}
	if r.invalid() && (r.faulty || r.cells[invariantColumn] != "") {
		return nil // its run may not have got as far as the column
	}
	delete(w.methods, run.method())
	delete(w.combinations, run.combination())
	w.wanted = slices.DeleteFunc(w.wanted, func(name string) bool { return w.present[name] })
	columns := slices.Sorted(maps.Keys(w.present))
	for _, name := range w.wanted {
		hint := suggest.Hint(name, slices.Values(columns))
		if len(w.combinations) == 0 || len(w.methods) == 0 && hint != "" {
			return node.Inputf("cannot plot %s: no row has it. The columns are: %s%s", name, strings.Join(columns, ", "), hint)
		}
	}
	return nil
}
