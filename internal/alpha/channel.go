package alpha

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// channel is one end of an edge under a synchroniser. It gives the other end each message once and in
// order: messages are numbered, and repeated until they are acknowledged.
type channel struct {
	port     int
	heard    int // the pulse that the neighbour is safe for
	lastMail int // the number of the last of the protocol's messages that was sent

	sent    int
	unacked []outgoing // the last of those sent
	due     int        // the round in which they are repeated
	tries   int        // repeats since an acknowledgement
	stalled bool       // the edge was down when they were last to go
	trips   roundTrips

	received int               // in order
	early    []message.Payload // came before their turn; highest number first
	owing    bool              // an acknowledgement
}

type outgoing struct {
	payload  message.Payload
	round    int // in which it was first sent
	repeated bool
}

// open starts a stage. What was learnt about the edge's speed is kept.
func (c *channel) open(port int) {
	*c = channel{port: port, heard: -1, unacked: c.unacked[:0], early: c.early[:0], trips: c.trips}
}

func (c *channel) acked() int { return c.sent - len(c.unacked) }

// send numbers a message and sends it, with an acknowledgement on its back.
func (c *channel) send(ctx *vertex.Step, kind message.Kind, values ...int) {
	if len(c.unacked) == 0 {
		c.due = ctx.Round + c.trips.timeout()
	}
	c.sent++
	payload := ctx.Packer.Pack(kind, append(append(make([]int, 0, 16), c.received, c.sent), values...)...)
	c.unacked = append(c.unacked, outgoing{payload: payload, round: ctx.Round})
	if !ctx.Up(c.port) {
		c.stalled = true
		return
	}
	c.owing = false
	ctx.SendPayload(c.port, payload)
}

// receive takes what the network delivered, and returns it if it is the next in order. Then
// [channel.release] gives those that were waiting for it.
func (c *channel) receive(ctx *vertex.Step, payload message.Payload) (message.Payload, bool) {
	switch payload.Kind() {
	case pingKind:
		ctx.Send(c.port, pongKind, payload.Int(0))
		return message.Payload{}, false
	case pongKind:
		c.trips.add(ctx.Round-payload.Int(0), true)
		return message.Payload{}, false
	}
	c.acknowledged(ctx, payload.Int(ackedField))
	if payload.Kind() == ackKind {
		return message.Payload{}, false
	}
	c.owing = true
	number := payload.Int(sequenceField)
	if number == c.received+1 {
		c.received++
		return payload, true
	}
	if number > c.received {
		at, found := slices.BinarySearchFunc(c.early, number, func(p message.Payload, number int) int { return cmp.Compare(number, p.Int(sequenceField)) })
		if !found {
			c.early = slices.Insert(c.early, at, payload)
		}
	}
	return message.Payload{}, false
}

func (c *channel) release() (message.Payload, bool) {
	last := len(c.early) - 1
	if last < 0 || c.early[last].Int(sequenceField) != c.received+1 {
		return message.Payload{}, false
	}
	payload := c.early[last]
	c.early = slices.Delete(c.early, last, last+1)
	c.received++
	return payload, true
}

// acknowledged forgets the messages up to a number.
func (c *channel) acknowledged(ctx *vertex.Step, number int) {
	count := number - c.acked()
	if count <= 0 {
		return
	}
	last := c.unacked[count-1]
	c.trips.add(ctx.Round-last.round, !last.repeated)
	c.unacked = slices.Delete(c.unacked, 0, count)
	c.tries, c.due = 0, ctx.Round+c.trips.timeout()
}

// flush sends what the channel still has to in this step. It returns the round in which it may have more, or never.
// Its timer runs while the edge is down too, or else a stage could fall quiet with mail undelivered.
func (c *channel) flush(ctx *vertex.Step, log *logbook) int {
	if c.owing && ctx.Up(c.port) {
		c.owing = false
		ctx.Send(c.port, ackKind, c.received)
	}
	if len(c.unacked) == 0 {
		c.stalled = false
		return never
	}
	if c.due <= ctx.Round || c.stalled && ctx.Up(c.port) {
		c.repeat(ctx, log)
	}
	return c.due
}

// repeat sends all that is unacknowledged again, and waits a quarter of a timeout longer than last time.
// Doubling the wait would make its mean infinite once half of all round trips fail.
func (c *channel) repeat(ctx *vertex.Step, log *logbook) {
	const mostQuarters = 12
	c.tries++
	c.stalled = !ctx.Up(c.port)
	quarters := 4 + c.tries
	if c.trips.measured() && !c.stalled {
		quarters = min(quarters, mostQuarters)
	}
	c.due = ctx.Round + c.trips.timeout()*quarters/4
	if c.stalled {
		return
	}
	for i := range c.unacked {
		c.unacked[i].repeated = true
		if ctx.Noting {
			log.repeat(ctx, c, c.acked()+1+i)
		}
		ctx.SendPayload(c.port, c.unacked[i].payload)
	}
	if ctx.Noting {
		ctx.ActOn(cause.Cause{})
	}
	if !c.trips.measured() {
		ctx.Send(c.port, pingKind, ctx.Round) // an acknowledgement will not tell which copy it answers
	}
}

// roundTrips sums up the times from a message's first sending to its answer.
type roundTrips struct {
	fastest int
	mean    int // a moving one, in eighths of a round
}

func (t *roundTrips) measured() bool { return t.fastest > 0 }

// add counts a trip. It is exact if the message was sent once, and otherwise may be far too long.
func (t *roundTrips) add(rounds int, exact bool) {
	switch {
	case t.measured():
		t.fastest = min(t.fastest, rounds)
		t.mean += rounds - t.mean/8
	case exact:
		t.fastest, t.mean = rounds, 8*rounds
	}
}

// timeout returns how long to wait for an acknowledgement. The mean includes the waits for repeats, and
// would feed on itself if the fastest trip did not bound it.
func (t *roundTrips) timeout() int {
	if !t.measured() {
		return 4
	}
	return 1 + min(t.mean*3/16, 4*t.fastest)
}
