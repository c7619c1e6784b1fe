package exhaust

import (
	"encoding/binary"
	"fmt"
	"maps"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/watcher"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/vertex"
	"github.com/netdecomp/netdecomp/internal/watch"
	"github.com/netdecomp/netdecomp/node"
)

// failure is the cheapest run that is known to fail.
type failure struct {
	past
	pending []faults.Row // the delays of letters that were still on their way
}

func (f *failure) rows() []faults.Row {
	rows := slices.Clone(f.pending)
	for t := f.trail; t != nil; t = t.before {
		rows = slices.Concat(t.rows, rows)
	}
	return rows
}

// fail takes a run that fails in the present round, from a state with a choice.
func (s *search) fail(st state, p past, c choice) {
	if s.hopeless(p.cost + c.cost) {
		return
	}
	s.best = &failure{past: p.after(c)}
	given := s.best.rows()
	for v, number := range st[:s.n] {
		for _, l := range s.cells.mail.values[s.cells.at(number).mail] {
			row := delayRow(l, v, min(s.now.overall-l.sent+1, s.Delays.Most))
			arrived := slices.ContainsFunc(given, func(r faults.Row) bool {
				r.Takes = row.Takes
				return r == row
			})
			if l.late && !arrived {
				s.best.pending = append(s.best.pending, row)
			}
		}
	}
}

// conclude judges a state at the end of its runs.
func (s *search) conclude(st state, p past) {
	if s.judge.valid(st) {
		s.Runs += p.runs
	} else {
		s.fail(st, p, choice{})
	}
}

// judge tells whether states keep the invariants and are valid results. It remembers its verdicts by what
// can be seen of a state.
type judge struct {
	*search

	watchers map[string]*watcher.Watcher // by their traitors
	watched  map[string]sighting
	verdicts map[string]bool
	key      []byte
}

// sighting is what the watched properties say of a state.
type sighting struct{ sound, settled bool }

func newJudge(s *search) *judge {
	return &judge{search: s, watchers: map[string]*watcher.Watcher{}, watched: map[string]sighting{}, verdicts: map[string]bool{}}
}

func (j *judge) keyOf(st state) []byte {
	j.key = j.key[:0]
	for _, number := range st[:j.n] {
		x := j.cells.at(number)
		word := uint64(x.local.face.number)
		for _, set := range [...]bool{x.down(), x.crashed, x.traitor} {
			word *= 2
			if set {
				word++
			}
		}
		j.key = binary.AppendUvarint(j.key, word)
	}
	return j.key
}

func (j *judge) holds(st state) bool { return j.look(st).sound }

func (j *judge) look(st state) sighting {
	program := j.lab.program.Program
	if program.Watch.Empty() {
		return sighting{true, true}
	}
	seen, known := j.watched[string(j.keyOf(st))]
	if known {
		return seen
	}
	traitors := j.those(st, func(x cell) bool { return x.traitor })
	name := fmt.Sprint(traitors)
	if j.watchers[name] == nil {
		j.watchers[name] = watcher.New(program, j.instance.Graph, traitors)
	}
	w := j.watchers[name]
	for v, number := range st[:j.n] {
		w.Set(v, j.cells.at(number).local.face.words)
		w.SetDown(v, j.cells.at(number).down())
	}
	broken, err := w.Look(1)
	seen = sighting{broken == nil && err == nil, !slices.Contains(slices.Collect(maps.Values(w.Since())), 0)}
	j.watched[string(j.key)] = seen
	j.lab.bytes += 2 * len(j.key)
	return seen
}

func (j *judge) those(st state, test func(cell) bool) (vertices []int32) {
	for v, number := range st[:j.n] {
		if test(j.cells.at(number)) {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

func (j *judge) unreached() []string {
	names := j.lab.program.Watch.Names(watch.Sometimes)
	for _, w := range j.watchers {
		names = slices.DeleteFunc(names, func(name string) bool { return !slices.Contains(w.Unreached(), name) })
	}
	return names
}

func (j *judge) valid(st state) bool {
	verdict, known := j.verdicts[string(j.keyOf(st))]
	if !known {
		verdict = j.look(st).settled && j.verifies(st)
		j.verdicts[string(j.keyOf(st))] = verdict
	}
	return verdict
}

func (j *judge) verifies(st state) (valid bool) {
	defer func() { _ = recover() }() // a verifier that fails leaves it false, and the run that shows it tells why
	outputs, wellFormed := j.outputsOf(st)
	if !wellFormed || j.protocol.Verify == nil {
		return wellFormed
	}
	report := j.protocol.Verify(j.instance.Graph, j.instance.Params, outputs)
	return report.Valid()
}

// outputsOf returns what the result of a state would hold, and false if the runtime would refuse that.
func (j *judge) outputsOf(st state) (*node.Outputs, bool) {
	program := j.lab.program
	for v, number := range st[:j.n] {
		j.lab.present[v] = nil
		j.cells.at(number).local.face.show(program.Program, v)
	}
	collected, err := host.Gather(program, &j.topology)
	if err != nil {
		return nil, false
	}
	outputs, _, err := host.Assemble([]*host.Collected{collected}, program.Outputs, j.instance.Graph)
	outputs.Crashed, outputs.Traitors = j.those(st, func(x cell) bool { return x.crashed }), j.those(st, func(x cell) bool { return x.traitor })
	return &outputs, err == nil
}

// show gives a vertex's variables the face, and leaves the others as they are.
func (f *face) show(program *vertex.Program, v int) {
	for i, output := range program.Outputs {
		output.Words()[v] = f.words[i]
	}
	for i, shares := range program.Shares {
		*shares.At(v) = f.shares[i]
	}
	if program.Edges != nil {
		*program.Edges.At(v) = f.ports
	}
}
