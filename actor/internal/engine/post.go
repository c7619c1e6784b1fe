package engine

import (
	"slices"

	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
)

// casts lists the broadcasts of one lane in one round. The payloads are on the board.
type casts struct {
	senders  []int32
	bundles  *message.Shelf // of the board that they are on
	arcs     int            // how many edges they all cross
	long     bool           // some payload is long
	several  bool           // some is a bundle
	imported bool           // some sender is another host's
}

// outbox is all that one lane sent. One half fills while receivers read the other.
type outbox struct {
	sent, arriving   buckets
	casts, announced casts
	pushed           buckets
	slotted          bool       // some messages are in slots
	foreign          []Envelope // for other hosts
	exported         []part     // by host
}

// post moves messages from one round to the next.
//
// A message for one port travels as an envelope, or in a slot. A broadcast is put on a board, and goes on in one
// of two ways, chosen each round as in direction-optimising search (Beamer, Asanović and Patterson,
// 2012). When broadcasts cross a good part of all edges, every vertex reads its neighbours' entries.
// Otherwise they are pushed as envelopes, and the round costs by its messages and not by the graph.
// Inboxes are the same either way.
type post struct {
	engine   *Engine
	outboxes []*outbox // by lane
	arcs     int

	board, filling *message.Board // the last round's broadcasts, and this one's
	room           int            // for vertices on each
	dense          bool           // vertices read the board
	long           bool           // it has a long payload
	several        bool           // it has a bundle
	shelved        bool           // so many that they are not in the cache
	sieve          faults.Sieve   // tells which of its broadcasts are lost

	pieces     [][]int32        // of the lists of senders, for lanes to share
	wipe, push func(*lane, int) // bound once, so that a round allocates nothing

	slots slots
}

const (
	pushCost     = 8    // of an envelope, in reads of the board
	pushedAtOnce = 256  // senders
	wipedAtOnce  = 8192 // likewise

	cachedWords = 1 << 16
)

func (p *post) init(e *Engine) {
	vertices := max(e.High, len(e.IDs))
	p.engine, p.arcs, p.slots.arcs = e, e.High-e.Low+e.First[e.High], e.First[e.High]
	reused := p.board != nil && vertices <= p.room
	if reused {
		p.board.ClearRange(0, p.room)
		p.filling.ClearRange(0, p.room)
	} else {
		p.board, p.filling, p.room = message.NewBoard(vertices), message.NewBoard(vertices), vertices
	}
	if p.wipe == nil {
		p.wipe, p.push = p.wipePiece, p.pushPiece
	}
	for _, l := range e.lanes {
		// Room for a fair share and a half: growing to it would copy the lists many times.
		room := vertices*3/2/len(e.lanes) + 32
		l.out.casts.senders, l.out.announced.senders = slices.Grow(l.out.casts.senders, room), slices.Grow(l.out.announced.senders, room)
		if reused {
			l.out.casts.bundles.Empty()
			l.out.announced.bundles.Empty()
		} else {
			l.out.casts.bundles, l.out.announced.bundles = p.filling.NewShelf(), p.board.NewShelf()
		}
		l.out.sent.fit(e)
		l.out.arriving.fit(e)
		l.out.pushed.fit(e)
		p.outboxes = append(p.outboxes, &l.out)
	}
}

// cast posts all of a vertex's broadcasts of the round.
func (p *post) cast(c *casts, from int32, payloads []message.Payload) {
	c.senders = append(c.senders, from)
	if len(payloads) > 1 {
		p.filling.PutSeveral(from, payloads, c.bundles)
		c.several = true
	} else if p.filling.Put(from, payloads[0]) {
		c.long = true
	}
}

// deliver makes what was sent in the last round ready to read, and queues the shards that have envelopes.
func (p *post) deliver() {
	e := p.engine
	stale := p.cutSenders(wipedAtOnce)
	e.share(len(p.pieces), stale, p.wipe)
	p.board, p.filling = p.filling, p.board

	arcs, imported, slotted := 0, false, false
	p.long, p.several = false, false
	for _, out := range p.outboxes {
		arcs += out.casts.arcs
		p.long = p.long || out.casts.long
		p.several = p.several || out.casts.several
		imported = imported || out.casts.imported
		slotted = slotted || out.slotted
		if out.announced.several {
			out.announced.bundles.Empty()
		}
		out.turnOver()
	}
	p.shelved = p.several && p.board.Shelved() > cachedWords
	p.slots.deliver(e, slotted)

	// Broadcasts come before the messages in slots, and envelopes after them.
	p.dense = arcs*pushCost > p.arcs || (slotted || e.inward.vast) && arcs > 0
	if !p.dense && arcs > 0 {
		if imported && e.inward.first == nil {
			e.linkInward()
		}
		p.cutSenders(pushedAtOnce)
		e.share(len(p.pieces), arcs, p.push)
	}
	for _, out := range p.outboxes {
		out.arriving.announce(e.due)
		out.pushed.announce(e.due)
	}
}

func (out *outbox) turnOver() {
	out.sent, out.arriving = out.arriving, out.sent
	out.casts, out.announced = casts{senders: out.announced.senders[:0], bundles: out.announced.bundles}, out.casts
	out.foreign, out.slotted = out.foreign[:0], false
}

// cutSenders cuts the vertices that are on the board into pieces, and returns their number.
func (p *post) cutSenders(size int) (senders int) {
	p.pieces = p.pieces[:0]
	for _, out := range p.outboxes {
		for piece := range slices.Chunk(out.announced.senders, size) {
			p.pieces = append(p.pieces, piece)
		}
		senders += len(out.announced.senders)
	}
	return senders
}

func (p *post) wipePiece(_ *lane, piece int) { p.board.Clear(p.pieces[piece], p.long) }

func (p *post) pushPiece(l *lane, piece int) {
	e := p.engine
	l.warmRows(p.pieces[piece])
	halted, low := e.halted, int32(e.Low)
	payloads := make([]message.Payload, 0, 8)
	for _, from := range p.pieces[piece] {
		payloads = p.board.AppendAll(payloads[:0], from)
		for _, to := range l.awake(e.reached(from), halted, low) {
			for _, payload := range payloads {
				if p.sieve.Idle() || p.sieve.From(e.ID(from)).Loses(e.ID(to), 1) == 0 {
					l.out.pushed.add(e.shardOf(to), Envelope{payload, from, to})
				}
			}
		}
	}
}

// awake returns those of some vertices that are the host's own and have not halted. It has no branch
// that waits for what it reads.
func (l *lane) awake(vertices []int32, halted []bool, low int32) []int32 {
	l.receivers = slices.Grow(l.receivers[:0], len(vertices))
	kept, count := l.receivers[:len(vertices)], 0
	for _, v := range vertices {
		if own := uint(v - low); own < uint(len(halted)) {
			kept[count] = v
			step := 1
			if halted[own] {
				step = 0
			}
			count += step
		}
	}
	return kept[:count]
}
