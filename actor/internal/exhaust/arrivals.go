package exhaust

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
)

// arrival is one way for the mail of a vertex to come, or not, in a round.
type arrival struct {
	choice

	inbox []message.Message
	kept  []letter // stay on their way
	drops int32    // that it takes from the bound
}

// sorter lists the arrivals of one cell.
type sorter struct {
	*search

	to      int
	letters []letter // by sender, and then in the order of sending
	key     stepKey
	yield   func(arrival)
}

// arrivals calls yield with each way for a vertex's mail to come. The lists in one arrival are reused for the next.
func (s *search) arrivals(v int, key stepKey, yield func(arrival)) {
	letters := slices.Clone(s.cells.mail.values[s.cells.at(key.cell).mail])
	slices.SortStableFunc(letters, func(a, b letter) int { return cmp.Compare(a.from, b.from) })
	t := sorter{search: s, to: v, letters: letters, key: key, yield: yield}
	blank, room := &s.blank, len(letters)
	blank.rows, blank.inbox, blank.kept = slices.Grow(blank.rows, room), slices.Grow(blank.inbox, room), slices.Grow(blank.kept, room)
	t.sort(0, *blank)
}

func (t *sorter) age(l letter) int { return t.now.overall - l.sent }

// isFirst reports whether a letter is the first that its sender's step has for the vertex.
func (t *sorter) isFirst(i int) bool {
	return i == 0 || t.letters[i-1].from != t.letters[i].from || t.letters[i-1].sent != t.letters[i].sent
}

func (t *sorter) row(l letter, event faults.Event) faults.Row {
	return faults.Row{Round: l.sent, Event: event, Vertex: int(l.from) + 1, Other: t.to + 1, Place: int(l.place)}
}

// sort chooses for the letters from i on.
func (t *sorter) sort(i int, a arrival) {
	if t.stopped() {
		return
	}
	if i == len(t.letters) {
		t.yield(a)
		return
	}
	l := t.letters[i]
	if t.age(l) != 1 || t.cells.at(t.key.cell).down() && t.Delays.Most == 1 { // it has left, or is lost anyway
		t.travel(i, l, a)
		return
	}
	t.travel(i, l, a)
	for _, told := range t.forgeries(l) {
		b := a
		b.choice = a.push(told.cost, told.rows...)
		t.travel(i, told.letter, b)
	}
	lose := func(next int, price cost, row faults.Row, drops int32) {
		b := a
		b.choice, b.drops = a.push(price, row), a.drops+drops
		t.sort(next, b)
	}
	switch {
	case !l.honest:
		lose(i+1, faultCost, t.row(l, faults.Drop), 0)
	case a.drops < t.key.drops:
		lose(i+1, faultCost, t.row(l, faults.Drop), 1)
	}
	if t.key.dying>>l.link&1 != 0 && t.isFirst(i) { // its last step did not get as far as this edge
		next, all := i+1, t.row(l, faults.Drop)
		for next < len(t.letters) && !t.isFirst(next) {
			next++
		}
		all.Place = 0
		lose(next, rowCost, all, 0)
	}
}

// travel chooses whether a letter comes in this round.
func (t *sorter) travel(i int, l letter, a arrival) {
	age := t.age(l)
	behind := !t.Reorder && len(a.kept) > 0 && a.kept[len(a.kept)-1].from == l.from
	if age >= t.Delays.Least && !behind {
		b := a
		b.inbox = append(a.inbox, message.Message{Payload: t.cells.payloads.values[l.payload], Port: int(l.port)})
		if l.late {
			b.choice = a.push(0, delayRow(l, t.to, age))
		}
		t.sort(i+1, b)
	}
	if age < t.Delays.Most {
		if age >= t.Delays.Least && !behind && !l.late {
			a.cost, l.late = a.cost+faultCost, true
		}
		a.kept = append(a.kept, l)
		t.sort(i+1, a)
	}
}

func delayRow(l letter, to, takes int) faults.Row {
	return faults.Row{Round: l.sent, Event: faults.Delay, Vertex: int(l.from) + 1, Other: to + 1, Place: int(l.place), Takes: takes}
}

// telling is a letter as it is sent.
type telling struct {
	choice
	letter letter
}

// forgeries returns a traitor's letter with each other choice of declared values.
func (t *sorter) forgeries(l letter) []telling {
	if l.honest {
		return nil
	}
	all := []telling{{letter: l}}
	payload, shape := t.cells.payloads.values[l.payload], t.lab.program.Shape()
	fields := payload.Kind().Fields()
	for at := range payload.Len() {
		sort, name := faults.SortOf(fields[min(at, len(fields)-1)])
		domain, declared := shape.LiesOf(payload.Kind().String(), name, sort)
		if !declared {
			continue
		}
		t.Lies = true
		for _, told := range all {
			all = append(all, t.lies(told, at, domain)...)
		}
	}
	return all[1:]
}

// lies returns a telling with each other value in one field.
func (t *sorter) lies(told telling, at int, domain faults.Domain) (lies []telling) {
	payload := t.cells.payloads.values[told.letter.payload]
	values := payload.AppendInts(nil)
	m := faults.Message{Round: told.letter.sent, From: int(told.letter.from) + 1, To: t.to + 1, Place: int(told.letter.place)}
	for i := 0; i < domain.Size() && t.spend(); i++ {
		values[at] = domain.At(i)
		if values[at] == payload.Int(at) {
			continue
		}
		lie := telling{told.and(faultCost, faults.ForgeRow(m, payload.Kind().Fields(), faults.Forgery{Field: at, Value: values[at]})), told.letter}
		lie.letter.payload = t.cells.payloadOf(new(message.Packer).Pack(payload.Kind(), values...))
		lies = append(lies, lie)
	}
	return lies
}
