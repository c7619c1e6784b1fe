package engine

import (
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// stepInFull is step for a run with faults, or on a medium other than edges.
func (l *lane) stepInFull() {
	e, v := l.engine, l.vertex
	id, degree := e.ID(v), e.degree(v)
	if e.unreliable != nil {
		l.noteOutages(v)
		l.prepareOrdeal()
	}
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
	if e.air != nil {
		l.countOnMedium(effects)
	}
	if degree > 0 && len(effects.Broadcasts) > 0 || len(effects.Sends) > 0 {
		l.transmit(effects, degree)
	}
	l.conclude(effects, degree)
}

// portLoad is what a step has sent through one port, besides its broadcasts.
type portLoad struct{ port, messages, bits int }

// transmit counts what a step sent, and sends each message on its way.
func (l *lane) transmit(effects *vertex.Effects, degree int) {
	e := l.engine
	if e.unreliable != nil {
		l.beginSending()
	}
	broadcastBits := l.transmitBroadcasts(effects.Broadcasts, degree)
	repeats := !inPortOrder(effects.Sends)
	var busiest portLoad
	for i := range effects.Sends {
		m, silent := &effects.Sends[i], false
		load := portLoad{m.Port, 1, m.Bits()} // a lie is not held against the protocol
		if repeats {
			load = l.loads.add(load)
		}
		if load.bits > busiest.bits || load.bits == busiest.bits && load.port < busiest.port {
			busiest = load
		}
		place := len(effects.Broadcasts) + load.messages
		if l.liar != nil {
			m.Payload, silent = l.betray(*m, place, effects.Deliberate)
		}
		bits := m.Bits()
		l.report.Bits += bits
		l.report.MaxMessageBits = max(l.report.MaxMessageBits, bits)
		if e.unreliable != nil {
			l.dispatch(m.Port, place, m.Payload, silent)
		} else {
			l.postEnvelope(Envelope{m.Payload, l.vertex, e.far(l.vertex, m.Port)})
		}
	}
	if repeats {
		l.loads.forget(effects.Sends)
	}
	l.report.Messages += len(effects.Sends)
	l.checkLoad(busiest.port, broadcastBits+busiest.bits)
}

// transmitBroadcasts returns the load that they put on each port.
func (l *lane) transmitBroadcasts(payloads []message.Payload, degree int) (load int) {
	switch {
	case len(payloads) == 0:
		return 0
	case l.engine.unreliable == nil:
		return l.postBroadcasts(payloads, degree)
	case !l.castSifted(payloads):
		for i, payload := range payloads {
			for port := range degree {
				l.dispatch(port, i+1, payload, false)
			}
		}
	}
	return l.countBroadcasts(payloads, degree)
}

// loadBook adds up a step's loads. Where messages are addressed a port may be any vertex, and the book must not be as large as the network.
type loadBook struct {
	low  [lowPorts]portLoad
	high map[int]portLoad
}

const lowPorts = 64

func (b *loadBook) add(more portLoad) portLoad {
	if more.port < lowPorts {
		load := &b.low[more.port]
		*load = portLoad{more.port, load.messages + more.messages, load.bits + more.bits}
		return *load
	}
	if b.high == nil {
		b.high = map[int]portLoad{}
	}
	load := b.high[more.port]
	load = portLoad{more.port, load.messages + more.messages, load.bits + more.bits}
	b.high[more.port] = load
	return load
}

func (b *loadBook) forget(sends []message.Message) {
	for i := range sends {
		if port := sends[i].Port; port < lowPorts {
			b.low[port] = portLoad{}
		} else {
			delete(b.high, port)
		}
	}
}
