package remote

import (
	"errors"
	"fmt"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/link"
	"github.com/netdecomp/netdecomp/actor/internal/wire"
)

// arrival is what a channel delivered.
type arrival struct {
	from    int
	message []byte
	err     error
}

// proxy stands in for a host on a worker: to the coordinator it is a host like any other.
type proxy struct {
	*team

	address   string
	host      int
	low, high int // its vertices are low..high-1
	channel   *link.Channel
	asker     *actor.PID
	rounds    int // that it has been asked to play

	rows    stream
	outputs *outputs
}

// Receive implements actor.Actor.
func (p *proxy) Receive(ctx actor.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			p.fail(fmt.Errorf("worker %s: %v", p.address, cause))
		}
	}()
	if ctx.Sender() != nil {
		p.asker = ctx.Sender()
	}
	switch m := ctx.Message().(type) {
	case *link.Channel:
		p.channel = m
	case *host.Start:
		p.start()
	case *host.Play:
		p.lock.Lock()
		batches := p.owed[p.host][p.rounds%2]
		p.owed[p.host][p.rounds%2] = 0
		p.lock.Unlock()
		p.rounds++
		p.channel.Send(head{Play: &play{m.Stage, m.Round, m.Overall, m.Record, batches}}.encode())
	case *host.Collect:
		p.outputs = awaitOutputs(p.columns, p.low, p.high)
		p.channel.Send(head{Collect: true}.encode())
	case *arrival:
		if err := p.answer(ctx, m); err != nil {
			p.fail(fmt.Errorf("worker %s: %w", p.address, err))
		}
	}
}

func (p *proxy) start() {
	next := p.low
	fill := func(piece []byte) []byte {
		for full := len(piece) + pieceSize; next < p.high && len(piece) < full; next++ {
			piece = appendRow(piece, p.order.Graph, &p.order.Local, next)
		}
		return piece
	}
	p.rows = stream{send: p.channel.Send, fill: fill, piece: head{Rows: true}.encode(), last: head{Start: true}.encode()}
	p.rows.begin()
}

func (p *proxy) answer(ctx actor.Context, m *arrival) error {
	if m.err != nil {
		return m.err
	}
	h, bulk, err := decode(m.message)
	switch {
	case err != nil:
		return wire.ErrMalformed
	case h.Failed != "":
		return errors.New(h.Failed)
	case h.Cores > 0 && p.asker == nil && len(p.accepted) < cap(p.accepted):
		p.accepted <- h.Cores
	case h.Taken:
		p.rows.advance()
	case h.Ready:
		ctx.Send(p.asker, &host.Ready{})
	case h.Played != nil:
		changes, rest := readChanges(bulk)
		events, err := readEvents(rest)
		if err != nil {
			return err
		}
		p.count(h.Played.Mailed)
		ctx.Send(p.asker, &host.Played{Report: h.Played.Report, Events: events, Changes: [][]int{changes}})
	case h.Outputs && p.outputs != nil:
		p.channel.Send(head{Taken: true}.encode())
		return p.outputs.read(bulk)
	case h.Collected != nil && p.outputs != nil:
		if err := p.outputs.restore(h.Collected, p.columns, p.low, p.high); err != nil {
			return err
		}
		ctx.Send(p.asker, h.Collected)
	default:
		return wire.ErrMalformed
	}
	return nil
}

// count notes who was sent a batch, so that a host waits for those alone and no empty ones are sent.
func (p *proxy) count(mailed []int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	for _, to := range mailed {
		p.owed[to][p.rounds%2]++
	}
}
