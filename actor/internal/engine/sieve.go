package engine

import (
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
)

// Where messages are only lost, a step's one broadcast goes on the board as on a reliable network. Whether chance
// loses it on an edge is a hash, which the sender works out to count it, and the receiver again to leave it out.

// castSifted posts a step's broadcasts on the board and counts those that will not arrive, if the receivers can tell
// which they are. It reports whether it did.
func (l *lane) castSifted(payloads []message.Payload) bool {
	e, u := l.engine, l.engine.unreliable
	if len(payloads) != 1 || e.recording || !l.sender.Sifted() || u.anyDown(e, l.vertex) {
		return false
	}
	neighbors, sieve := e.Neighbors(l.vertex), l.sender.SendersSieve
	l.report.Lost += e.countLost(sieve, neighbors)
	for i := 0; u.Crashes() && i < len(neighbors); i++ {
		if to := e.ID(neighbors[i]); u.Down(to, u.now+1) {
			l.report.Lost += 1 - sieve.Loses(to, 1)
		}
	}
	e.post.cast(&l.out.casts, l.vertex, payloads)
	l.out.casts.arcs += len(neighbors)
	return true
}

func (t *Topology) countLost(sieve faults.SendersSieve, receivers []int32) (lost int) {
	for _, to := range receivers {
		lost += sieve.Loses(t.ID(to), 1)
	}
	return lost
}

// sift blanks what a vertex has fetched from the board for each neighbour, where that was lost.
func (t *Topology) sift(sieve faults.Sieve, v int32, fetched []uint64) {
	to := t.ID(v)
	for port, from := range t.Neighbors(v)[:len(fetched)] {
		fetched[port] &= uint64(sieve.From(t.ID(from)).Loses(to, 1) - 1)
	}
}
