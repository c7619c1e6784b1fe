package engine

import (
	"maps"
	"math"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
)

// unreliable is the layer between sending and delivery in a run with faults. The sender's lane works out
// the fate of each message. If any can be late, all travel as parcels, and otherwise by the post.
type unreliable struct {
	*faults.Oracle

	now     int            // the round being played, counted from 1 over the whole run
	fates   faults.Round   // of what is sent in it
	latest  []int          // by arc: the round of its last arrival, if edges must keep the order
	awaited []map[int]int  // likewise where messages are addressed: by sender, less Low, and receiver, while one is in flight
	due     []*consignment // what arrives in this round
	outages
	ordeals
}

func newUnreliable(e *Engine) *unreliable {
	u := &unreliable{Oracle: faults.NewOracle(e.Faults, e.Order)}
	switch {
	case !u.Uneven || u.Reorders():
	case e.addressed:
		u.awaited = make([]map[int]int, e.High-e.Low)
	default:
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

// beginSending makes ready for the messages of the lane's vertex.
func (l *lane) beginSending() {
	e, u := l.engine, l.engine.unreliable
	l.sender = u.fates.Sender(e.ID(l.vertex))
	if u.awaited != nil {
		maps.DeleteFunc(u.awaited[int(l.vertex)-e.Low], func(_, arrival int) bool { return arrival <= u.now+1 })
	}
}

// keepOrder returns the round in which an addressed message of the lane's vertex arrives, if it must not overtake.
func (l *lane) keepOrder(port, arrival int) int {
	awaited := &l.engine.unreliable.awaited[int(l.vertex)-l.engine.Low]
	if *awaited == nil {
		*awaited = map[int]int{}
	}
	arrival = max(arrival, (*awaited)[port])
	(*awaited)[port] = arrival
	return arrival
}

// dispatch sends one message on its way, or loses it.
func (l *lane) dispatch(port, place int, payload message.Payload, silent bool) {
	e, u := l.engine, l.engine.unreliable
	arc, receiver := e.First[l.vertex]+port, e.far(l.vertex, port) // nothing is kept by arc where messages are addressed
	to := e.ID(receiver)
	fate := faults.Fate{Lost: faults.ByCut}
	if silent {
		fate.Lost = faults.BySilence
	} else if (u.down == nil || u.down[arc] == 0) && !u.Barred(u.now, e.ID(l.vertex), to) {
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
		} else if u.awaited != nil {
			arrival = l.keepOrder(port, arrival)
		}
		if u.Down(to, arrival) {
			fate.Lost, l.report.Foreseen = faults.ByCrash, max(l.report.Foreseen, arrival)
			continue
		}
		if e.parcels {
			l.depot.add(e, arrival, parcel{payload: payload, from: l.vertex, to: receiver, rounds: int32(arrival - u.now)})
		} else {
			l.postEnvelope(Envelope{payload, l.vertex, receiver})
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
