package engine

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// ordeals knows what faults do to the state and the words of a host's vertices.
type ordeals struct {
	marked int                      // of the plan's Marks, so far
	liars  map[int32]*faults.Liar   // by traitor
	upsets map[int32][]faults.Upset // by vertex, for this round
}

// mark carries out the plan's marks up to the present round.
func (u *unreliable) mark(e *Engine) {
	u.upsets = nil
	for ; u.marked < len(u.Marks) && u.Marks[u.marked].Round <= u.now; u.marked++ {
		r := u.Marks[u.marked]
		v := e.find(r.Vertex)
		if v < 0 || !e.Owns(v) {
			continue
		}
		if upset, corrupts := u.UpsetOf(r); corrupts {
			u.corrupt(e, v, upset)
		} else if u.liars[v] == nil {
			u.enlist(e, v)
		}
	}
}

func (u *unreliable) corrupt(e *Engine, v int32, upset faults.Upset) {
	if u.states[int(v)-e.Low] == dead {
		return
	}
	if u.upsets == nil {
		u.upsets = map[int32][]faults.Upset{}
	}
	if u.upsets[v] == nil {
		e.halted[int(v)-e.Low] = false
		u.announce(e, outage{vertex: v, note: faults.CorruptNote})
	}
	u.upsets[v] = append(u.upsets[v], upset)
}

func (u *unreliable) enlist(e *Engine, v int32) {
	if u.liars == nil {
		u.liars = map[int32]*faults.Liar{}
	}
	u.liars[v] = u.NewLiar(e.ID(v))
	u.announce(e, outage{vertex: v, note: faults.TraitorNote})
}

// prepareOrdeal tells the driver what faults do to the step of the lane's vertex.
func (l *lane) prepareOrdeal() {
	u := l.engine.unreliable
	state := &u.states[int(l.vertex)-l.engine.Low]
	l.liar = nil
	if *state != recovering && u.liars == nil && u.upsets == nil {
		return
	}
	l.liar = u.liars[l.vertex]
	l.driver.Undergo(vertex.Ordeal{Recovered: *state == recovering, Traitor: l.liar != nil, Upsets: u.upsets[l.vertex]})
	*state = alive
	for i := 0; l.liar != nil && i < len(l.inbox); i++ {
		l.liar.Learn(l.inbox[i].Payload)
	}
}

// betray returns a traitor's message as it is sent, and whether it is kept back instead.
func (l *lane) betray(m message.Message, place int, deliberate bool) (payload message.Payload, silent bool) {
	e := l.engine
	to := e.ID(e.far(l.vertex, m.Port))
	l.liar.Learn(m.Payload)
	forgeries, silent, err := l.liar.Tell(&l.sender, to, place, m.Payload, deliberate)
	if err != nil {
		l.report.Failure = &Failure{Vertex: e.ID(l.vertex), BadRow: err.Error()}
	}
	if forgeries == nil {
		return m.Payload, silent
	}
	truth := m.AppendInts(nil)
	told := slices.Clone(truth)
	for _, forgery := range forgeries {
		told[forgery.Field] = forgery.Value
	}
	for field := range told {
		if told[field] != truth[field] {
			l.noteFault(l.vertex, faults.ForgedNote, to, place, field, truth[field])
		}
	}
	return l.packer.Pack(m.Kind(), told...), false
}
