package engine

import (
	"cmp"
	"math"
	"slices"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/node"
)

// parcel is a message in flight in a run where messages can be late.
type parcel struct {
	payload  message.Payload
	from, to int32
	rounds   int32 // that it takes
}

// depot holds the parcels that one lane has sent, by the round of their arrival. Those that are due
// soon go straight to their shards. The others wait in plain lists, which take no room but their own.
type depot struct {
	soon    [soonRounds]consignment // by round, modulo their number
	later   map[int][]parcel
	foreign []parcel // for other hosts, from this round
}

const soonRounds = 16

// consignment is the parcels that arrive in one round. To keep them as small as other envelopes, To holds
// the rounds that one takes above its receiver's position in the shard.
type consignment struct {
	round int
	buckets
}

const positionMask = 1<<maxShardShift - 1

func (d *depot) add(e *Engine, round int, p parcel) {
	switch {
	case !e.Owns(p.to):
		d.foreign = append(d.foreign, p)
	case round-e.unreliable.now < soonRounds:
		c, shard := &d.soon[uint(round)%soonRounds], e.shardOf(p.to)
		if c.byShard == nil {
			c.fit(e)
		}
		position := p.to - int32(e.Low) - shard<<(e.shift&31)
		c.round = round
		c.add(shard, Envelope{Payload: p.payload, From: p.from, To: p.rounds<<maxShardShift | position})
	case d.later == nil:
		d.later = map[int][]parcel{round: {p}}
	default:
		d.later[round] = append(d.later[round], p)
	}
}

// take returns what arrives in the present round. The receivers' lanes must empty it.
func (d *depot) take(e *Engine) *consignment {
	now := e.unreliable.now
	for _, p := range d.later[now] {
		d.add(e, now, p)
	}
	delete(d.later, now)
	return &d.soon[now%soonRounds]
}

// next returns the earliest round in which one of its parcels arrives, or math.MaxInt.
func (d *depot) next() int {
	earliest := math.MaxInt
	for i := range d.soon {
		if c := &d.soon[i]; c.fresh {
			earliest = min(earliest, c.round)
		}
	}
	for round := range d.later {
		earliest = min(earliest, round)
	}
	return earliest
}

// sortParcels is sortEnvelopes for parcels. A vertex's letters from one sender are in the order
// in which they were sent: those of one round are in one depot in that order, whichever lane's it is.
func (l *lane) sortParcels() {
	e := l.engine
	halted := e.halted[int(l.base)-e.Low:]
	for _, c := range e.unreliable.due {
		b := &c.byShard[l.shard]
		for p := b.first; p != nil; p = p.next {
			for _, envelope := range b.contents(p) {
				if i := envelope.To & positionMask; !halted[i] {
					l.ends[i]++
					l.mark(i)
				}
			}
		}
	}
	l.makeRoom()
	for _, c := range e.unreliable.due {
		l.placeParcels(&c.byShard[l.shard], halted)
	}
	for _, v := range l.candidates {
		sortByAge(l.lettersOf(v - l.base))
	}
}

// placeParcels empties a bucket into the letters, each with an arrival that is lower the older it is.
func (l *lane) placeParcels(b *bucket, halted []bool) {
	for p := b.first; p != nil; {
		for _, envelope := range b.contents(p) {
			if i := envelope.To & positionMask; !halted[i] {
				l.letters[l.ends[i]] = letter{envelope.Payload, envelope.From, uint32(node.LongestDelay - envelope.To>>maxShardShift)}
				l.ends[i]++
			}
		}
		p = b.release(p)
	}
	*b = bucket{}
}

// sortByAge sorts one vertex's letters, and keeps the order of those that are alike in sender and age.
func sortByAge(letters []letter) {
	if len(letters) > fewLetters {
		slices.SortStableFunc(letters, func(a, b letter) int { return cmp.Compare(a.key(), b.key()) })
		return
	}
	for i := 1; i < len(letters); i++ {
		moving, j := letters[i], i
		for ; j > 0 && letters[j-1].key() > moving.key(); j-- {
			letters[j] = letters[j-1]
		}
		letters[j] = moving
	}
}
