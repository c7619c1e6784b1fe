package vertex

// lookout finds the steps of a driver that change a declared variable, for whoever watches the run.
type lookout struct {
	columns [][]int
	starts  []int
	before  []int
	changes []int // for each such step, the vertex's ID and then a word for each column
}

// Watch makes the driver collect [Driver.Changes].
func (d *Driver) Watch() {
	l := &lookout{before: make([]int, len(d.step.Program.Outputs), 16+len(d.step.Program.Outputs))}
	for _, output := range d.step.Program.Outputs {
		l.columns, l.starts = append(l.columns, output.Words()), append(l.starts, output.Start())
	}
	d.lookout = l
}

// Changes returns a record of each step since the last call that changed a declared variable: the vertex's ID,
// and then a word for each output. It is valid until the next step.
func (d *Driver) Changes() []int {
	changes := d.lookout.changes
	d.lookout.changes = changes[:0]
	return changes
}

func (l *lookout) open(s *Step) {
	if s.Position == 0 && s.Round == 0 || s.Recovered {
		copy(l.before, l.starts) // so that an input counts as a change
		return
	}
	for i, column := range l.columns {
		l.before[i] = column[s.Slot]
	}
}

func (l *lookout) close(s *Step) {
	changed := s.Recovered
	for i, column := range l.columns {
		changed = changed || l.before[i] != column[s.Slot]
	}
	if !changed {
		return
	}
	l.changes = append(l.changes, s.ID)
	for _, column := range l.columns {
		l.changes = append(l.changes, column[s.Slot])
	}
}
