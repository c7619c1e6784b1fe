package engine

import (
	"math"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// unreliable is the layer between sending and delivery in a run with faults. The sender's lane works out
// the fate of each message. If any can be late, all travel as parcels, and otherwise by the post.
type unreliable struct {
	*faults.Oracle

	now    int            // the round being played, counted from 1 over the whole run
	fates  faults.Round   // of what is sent in it
	latest []int          // by arc: the round of its last arrival, if edges must keep the order
	due    []*consignment // what arrives in this round
	outages
	ordeals
}

func newUnreliable(e *Engine) *unreliable {
	u := &unreliable{Oracle: faults.NewOracle(e.Faults, e.Order)}
	if u.Uneven && !u.Reorders() {
		u.latest = make([]int, e.First[e.High])
	}
	u.init(e)
	return u
}

// begin makes the changes that are due in a round, and queues the shards that have parcels.
func (u *unreliable) begin(e *Engine, now int) {
	u.flipping = u.Flippings != nil && now != u.now // two stages may share a round
	u.now, u.fates, e.post.sieve = now, *u.Round(now), u.Round(now-1).Sieve
	u.change(e)
	u.mark(e)
	u.due = u.due[:0]
	for _, l := range e.lanes {
		l.depot.foreign = l.depot.foreign[:0]
		arriving := l.depot.take(e)
		if arriving.fresh {
			u.due = append(u.due, arriving)
		}
		arriving.announce(e.due)
	}
}

// nextArrival returns the earliest round of the stage in which a parcel arrives, or 0.
func (u *unreliable) nextArrival(e *Engine) int {
	earliest := math.MaxInt
	for _, l := range e.lanes {
		earliest = min(earliest, l.depot.next())
	}
	if earliest == math.MaxInt {
		return 0
	}
	return earliest - u.now + e.round
}

// stepUnreliably is step for a run with faults.
func (l *lane) stepUnreliably() {
	e, v := l.engine, l.vertex
	id, degree := e.ID(v), e.First[v+1]-e.First[v]
	l.noteOutages(v)
	l.prepareOrdeal()
	var before uint64
	if e.Moved != nil {
		before = e.Program.Fingerprint(int(v) - e.Low)
	}
	effects := l.driver.Step(id, degree, e.round, e.directions(v), l.inbox)
	answered := len(l.inbox) > 0 && len(effects.Broadcasts)+len(effects.Sends) > 0 // its state may be behind a pointer
	if e.Moved != nil && (answered || before != e.Program.Fingerprint(int(v)-e.Low)) {
		e.Moved(faults.Moment{Round: e.unreliable.now, Vertex: id})
	}
	l.report.Simulated.Add(effects.Simulated)
	if degree > 0 && len(effects.Broadcasts)+len(effects.Sends) > 0 {
		l.transmit(effects, degree)
	}
	l.conclude(effects, degree)
}

// portLoad is what a step has sent through one port, besides its broadcasts.
type portLoad struct{ messages, bits int }

// transmit counts what a step sent, and gives each message its fate.
func (l *lane) transmit(effects *vertex.Effects, degree int) {
	e, u := l.engine, l.engine.unreliable
	l.sender = u.fates.Sender(e.ID(l.vertex))
	broadcastBits := l.countBroadcasts(effects.Broadcasts, degree)
	if !l.castSifted(effects.Broadcasts) {
		for i, payload := range effects.Broadcasts {
			for port := range degree {
				l.dispatch(port, i+1, payload, false)
			}
		}
	}
	if len(effects.Sends) == 0 {
		l.checkLoad(0, broadcastBits)
		return
	}
	l.loads = append(l.loads[:0], make([]portLoad, degree)...)
	for i := range effects.Sends {
		m, silent := &effects.Sends[i], false
		load := &l.loads[m.Port]
		load.messages++
		load.bits += m.Bits() // a lie is not held against the protocol
		place := len(effects.Broadcasts) + load.messages
		if l.liar != nil {
			m.Payload, silent = l.betray(*m, place, effects.Deliberate)
		}
		bits := m.Bits()
		l.report.Messages++
		l.report.Bits += bits
		l.report.MaxMessageBits = max(l.report.MaxMessageBits, bits)
		l.dispatch(m.Port, place, m.Payload, silent)
	}
	busiest := 0
	for port, load := range l.loads {
		if load.bits > l.loads[busiest].bits {
			busiest = port
		}
	}
	l.checkLoad(busiest, broadcastBits+l.loads[busiest].bits)
}

// dispatch sends one message on its way, or loses it.
func (l *lane) dispatch(port, place int, payload message.Payload, silent bool) {
	e, u := l.engine, l.engine.unreliable
	arc := e.First[l.vertex] + port
	to := e.ID(e.Heads[arc])
	fate := faults.Fate{Lost: faults.ByCut}
	if silent {
		fate.Lost = faults.BySilence
	} else if u.down == nil || u.down[arc] == 0 {
		fate = l.sender.Fate(to, place)
	}
	copies := 0
	for _, rounds := range [2]int{fate.Rounds, fate.Again} {
		if rounds == 0 {
			break
		}
		arrival := u.now + rounds
		if u.latest != nil {
			arrival = max(arrival, u.latest[arc])
			u.latest[arc] = arrival
		}
		if u.Down(to, arrival) {
			fate.Lost, l.report.Foreseen = faults.ByCrash, max(l.report.Foreseen, arrival)
			continue
		}
		if e.parcels {
			l.depot.add(e, arrival, parcel{payload: payload, from: l.vertex, to: e.Heads[arc], rounds: int32(arrival - u.now)})
		} else {
			l.postEnvelope(Envelope{payload, l.vertex, e.Heads[arc]})
		}
		copies++
		if copies > 1 {
			l.report.Duplicated++
			l.noteFault(l.vertex, faults.DuplicatedNote, to, place, arrival-u.now)
		} else if e.recording && arrival > u.now+1 {
			l.noteFault(l.vertex, faults.DelayedNote, to, place, arrival-u.now)
		}
	}
	if copies == 0 {
		l.report.Lost++
		l.noteFault(l.vertex, faults.LostNote, to, place, fate.Lost.Code)
	}
}
