package engine

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/node"
)

// Import takes the batches that other hosts exported after the last round.
func (e *Engine) Import(batches [][]byte) error {
	if len(batches) == 0 {
		return nil
	}
	var parts [][]byte
	amount := 0
	for _, batch := range batches {
		amount += len(batch)
		for len(batch) > 0 {
			length, size := binary.Uvarint(batch)
			if size <= 0 || length > uint64(len(batch)-size) {
				return wire.ErrMalformed
			}
			parts = append(parts, batch[size:][:length])
			batch = batch[size:][length:]
		}
	}
	errs := make([]error, len(parts))
	e.share(len(parts), amount, func(l *lane, i int) { errs[i] = l.importPart(parts[i]) })
	return cmp.Or(errs...)
}

// importPart posts a part's messages as if the lane had sent them.
func (l *lane) importPart(data []byte) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // the decoder's, at a kind that cannot be
			err = fmt.Errorf("%w: %v", wire.ErrMalformed, cause)
		}
	}()
	e, in, decoder := l.engine, wire.NewReader(data), new(wire.Decoder)
	var caster int32
	var broadcasts []message.Payload // the caster's, so far
	for id := 0; in.Len() > 0; {
		tag, toID := in.Int(), 0
		id += tag >> 2 * (1 - tag&2)
		if tag&1 != 0 {
			toID = in.Int()
		}
		from, payload := e.Index.Of(id), decoder.Read(in)
		if from < 0 || e.Owns(from) || in.Err() != nil {
			return wire.ErrMalformed
		}
		if toID != 0 {
			l.importMessage(in, Envelope{Payload: payload, From: from, To: e.Index.Of(toID)})
			continue
		}
		if from != caster {
			l.importBroadcasts(caster, broadcasts)
			caster, broadcasts = from, broadcasts[:0]
		}
		broadcasts = append(broadcasts, payload)
	}
	l.importBroadcasts(caster, broadcasts)
	return in.Err()
}

// importMessage posts a message for one port, or fails the reader.
func (l *lane) importMessage(in *wire.Reader, m Envelope) {
	e := l.engine
	if m.To < 0 || !e.Owns(m.To) {
		in.Fail()
		return
	}
	_, adjacent := slices.BinarySearch(e.Neighbors(m.To), m.From)
	switch {
	case !adjacent && !e.addressed:
		in.Fail()
	case !e.parcels:
		l.postEnvelope(m)
	default:
		rounds := in.Below(node.LongestDelay + 1)
		l.depot.add(e, e.unreliable.now+max(1, rounds), parcel{payload: m.Payload, from: m.From, to: m.To, rounds: int32(rounds)})
	}
}

// importBroadcasts posts all those of one vertex.
func (l *lane) importBroadcasts(from int32, payloads []message.Payload) {
	e := l.engine
	if len(payloads) == 0 {
		return
	}
	e.post.cast(&l.out.casts, from, payloads)
	l.out.casts.arcs += len(payloads) * e.inward.degree
	l.out.casts.imported = true
}
