package engine

import (
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/message"
)

// A batch is the mail from one host to another in one round. It is made of parts, which each start with
// their length, so that lanes can write and read them side by side. A vertex's broadcasts are adjacent in one part.
//
// A record is a tag, the receiver's ID unless it is a broadcast, and the payload. The tag has these bits: how far
// the sender's ID is from the part's last one, whether it is below it, and whether a receiver follows.
// Where messages can be late, a record ends with the rounds that it takes.

// Export returns, by host, the batch of what the last round sent there, in parts that are valid until
// the next call. A broadcast is in a batch once, however many of its receivers that host has.
func (e *Engine) Export() [][][]byte {
	if e.Hosts == nil {
		return nil
	}
	amount := 0
	for _, l := range e.lanes {
		amount += len(l.out.casts.senders) + len(l.out.foreign) + len(l.depot.foreign)
	}
	e.share(len(e.lanes), amount, func(_ *lane, i int) { e.lanes[i].export() })
	batches := make([][][]byte, len(e.Hosts))
	for _, out := range e.post.outboxes {
		for host := range out.exported {
			if data := out.exported[host].data; len(data) > 0 {
				batches[host] = append(batches[host], wire.AppendInt(nil, len(data)), data)
			}
		}
	}
	return batches
}

// part is the piece of a batch that one lane writes.
type part struct {
	data    []byte
	encoder wire.Encoder
	last    int
}

func (p *part) put(fromID, toID int, payload message.Payload) {
	tag := (fromID - p.last) << 2
	if tag < 0 {
		tag = -tag | 2
	}
	p.data = wire.AppendInt(p.data, tag+min(toID, 1))
	if toID != 0 {
		p.data = wire.AppendInt(p.data, toID)
	}
	p.data, p.last = p.encoder.Append(p.data, payload), fromID
}

func (t *Topology) hostOf(v int32) int {
	host, _ := slices.BinarySearch(t.Hosts, v+1)
	return host
}

// export writes what the lane sent to other hosts.
func (l *lane) export() {
	e, out := l.engine, &l.out
	if out.exported == nil {
		out.exported = make([]part, len(e.Hosts))
	}
	for host := range out.exported {
		out.exported[host] = part{data: out.exported[host].data[:0]}
	}
	own := e.hostOf(int32(e.Low))
	var payloads []message.Payload
	for _, from := range out.casts.senders {
		payloads = e.post.filling.AppendAll(payloads[:0], from)
		for neighbors := e.Neighbors(from); len(neighbors) > 0; {
			host := e.hostOf(neighbors[0])
			if host != own {
				for _, payload := range payloads {
					out.exported[host].put(e.ID(from), 0, payload)
				}
			}
			if neighbors[len(neighbors)-1] < e.Hosts[host] {
				break
			}
			served, _ := slices.BinarySearch(neighbors, e.Hosts[host])
			neighbors = neighbors[served:]
		}
	}
	for _, envelope := range out.foreign {
		out.exported[e.hostOf(envelope.To)].put(e.ID(envelope.From), e.ID(envelope.To), envelope.Payload)
	}
	for _, p := range l.depot.foreign {
		part := &out.exported[e.hostOf(p.to)]
		part.put(e.ID(p.from), e.ID(p.to), p.payload)
		part.data = wire.AppendInt(part.data, int(p.rounds))
	}
}
