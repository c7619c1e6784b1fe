package engine

import (
	"github.com/netdecomp/netdecomp/internal/message"
)

// postBroadcasts returns the load that they put on each port.
func (l *lane) postBroadcasts(payloads []message.Payload, degree int) (load int) {
	l.engine.post.cast(&l.out.casts, l.vertex, payloads)
	l.out.casts.arcs += len(payloads) * degree
	return l.countBroadcasts(payloads, degree)
}

func (l *lane) countBroadcasts(payloads []message.Payload, degree int) (load int) {
	for _, payload := range payloads {
		bits := payload.Bits()
		load += bits
		l.report.MaxMessageBits = max(l.report.MaxMessageBits, bits)
	}
	l.report.Messages += len(payloads) * degree
	l.report.Bits += load * degree
	return load
}

// postSends returns the port that the messages load most, and that load.
func (l *lane) postSends(sends []message.Message, degree int) (busiest, most int) {
	e := l.engine
	l.report.Messages += len(sends)
	if l.slotting && e.Hosts == nil && inPortOrder(sends) {
		return l.slotAll(sends)
	}
	if degree > len(l.portBits) {
		l.portBits = make([]int, 2*degree+32)
	}
	var slots *message.Board
	if l.slotting {
		slots, l.out.slotted = e.post.slots.filling, true
	}
	loads, first := l.portBits, e.First[l.vertex]
	total, largest, ports := 0, 0, 0
	for i := range sends {
		m := &sends[i]
		bits, before, arc := m.Bits(), loads[m.Port], first+m.Port
		loads[m.Port] = before + bits
		total += bits
		largest = max(largest, bits)
		if before+bits > most {
			busiest, most = m.Port, before+bits
		}
		if before == 0 {
			ports++
		}
		if before == 0 && slots != nil && e.Owns(e.Heads[arc]) {
			slots.Put(int32(arc), m.Payload)
		} else {
			l.postEnvelope(Envelope{m.Payload, l.vertex, e.Heads[arc]})
		}
	}
	for i := range sends {
		loads[sends[i].Port] = 0
	}
	l.portsUsed += ports
	l.report.Bits += total
	l.report.MaxMessageBits = max(l.report.MaxMessageBits, largest)
	return busiest, most
}

// inPortOrder reports whether each message has a higher port than the one before.
func inPortOrder(sends []message.Message) bool {
	for i := 1; i < len(sends); i++ {
		if sends[i].Port <= sends[i-1].Port {
			return false
		}
	}
	return true
}

// slotAll is postSends for messages that all have a slot to themselves.
func (l *lane) slotAll(sends []message.Message) (busiest, most int) {
	e := l.engine
	e.post.slots.filling.PutByPort(e.First[l.vertex], sends)
	l.out.slotted = true
	l.portsUsed += len(sends)
	for i := range sends {
		bits := sends[i].Bits()
		l.report.Bits += bits
		if bits > most {
			busiest, most = sends[i].Port, bits
		}
	}
	l.report.MaxMessageBits = max(l.report.MaxMessageBits, most)
	return busiest, most
}

func (l *lane) postEnvelope(envelope Envelope) {
	if e := l.engine; e.Owns(envelope.To) {
		l.out.sent.add(e.shardOf(envelope.To), envelope)
	} else {
		l.out.foreign = append(l.out.foreign, envelope)
	}
}
