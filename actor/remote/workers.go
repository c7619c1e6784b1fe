// Package remote spreads one run over several processes. Each calls [Listen], and the run is given
// [Workers] in its options. Result, cost and trace are the same as in one process.
//
// Each start of Proto.Actor's remote package replaces gRPC's global logger with a silent one, without
// a lock. So the race detector may report a process that makes several runs on workers.
package remote

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"slices"
	"sort"
	"sync"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/link"
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Workers is a value for the Workers field of actor.Options. They must run the same executable.
type Workers struct {
	// Addresses must be such that the workers reach each other by them too.
	Addresses []string
	Security

	// Listen is where the workers call the coordinator back. The default is a free port on this
	// machine's address towards them.
	Listen string
}

// Check finds what is wrong with the settings, without calling a worker. Its errors match [node.ErrInput].
func (w Workers) Check() error {
	_, err := w.check()
	return err
}

func (w Workers) check() (link.Security, error) {
	if len(w.Addresses) == 0 {
		return link.Security{}, node.Inputf("--workers names none")
	}
	for i, address := range w.Addresses {
		if slices.Index(w.Addresses, address) < i {
			return link.Security{}, node.Inputf("--workers names %s twice", address)
		}
	}
	if w.Listen == "" {
		return w.load(w.Addresses...)
	}
	if name, _, _ := net.SplitHostPort(w.Listen); name == "" || net.ParseIP(name).IsUnspecified() {
		return link.Security{}, node.Inputf("--listen must be an address that workers can call, and not %q", w.Listen)
	}
	return w.load(append(slices.Clone(w.Addresses), w.Listen)...)
}

// Hire is called by the runtime.
func (w Workers) Hire(ctx context.Context, order host.Order) (*host.Crew, error) {
	security, err := w.check()
	if err != nil {
		return nil, err
	}
	columns, err := newColumns(order)
	if err != nil {
		return nil, err
	}
	var local net.IP
	for _, address := range w.Addresses {
		ip, err := link.Reach(ctx, address)
		if err != nil {
			return nil, fmt.Errorf("worker %s is unreachable: %w", address, errors.Join(context.Cause(ctx), err))
		}
		if local == nil || local.IsLoopback() {
			local = ip
		}
	}
	if w.Listen == "" {
		w.Listen = net.JoinHostPort(local.String(), "0")
	}
	endpoint, err := link.Listen(w.Listen, security, order.Log, nil)
	if err != nil {
		return nil, err
	}
	t := &team{order: order, columns: columns, ends: split(order.Graph, len(w.Addresses)), lost: make(chan error, 1)}
	t.accepted, t.owed = make(chan int, len(t.ends)), make([][2]int, len(t.ends))
	crew := &host.Crew{Addresses: w.Addresses[:len(t.ends)], Lost: t.lost}
	crew.Dismiss = func() {
		endpoint.Close() // workers free a run when its connection ends
		for _, pid := range crew.Hosts {
			_ = order.System.Root.StopFuture(pid).Wait() // a proxy never blocks
		}
	}
	if err := t.gather(ctx, endpoint, crew); err != nil {
		crew.Dismiss()
		return nil, err
	}
	return crew, nil
}

// split returns the ends of ranges of vertices with about equal work, none of them empty.
func split(g *graph.Graph, workers int) []int {
	first := csr.Of(g).First
	n := g.Order()
	workers = min(workers, n)
	work := func(vertices int) int { return first[vertices] + 4*vertices }
	ends, previous := make([]int, workers), 0
	for i := range ends {
		end := sort.Search(n, func(v int) bool { return work(v)*workers >= work(n)*(i+1) })
		ends[i] = min(max(end, previous+1), n-(workers-1-i))
		previous = ends[i]
	}
	return ends
}

// team is the coordinator's side of a run on workers.
type team struct {
	order    host.Order
	ends     []int
	columns  []node.Column // each proxy fills its range of them
	accepted chan int
	lost     chan error

	lock sync.Mutex
	owed [][2]int // by host and the parity of the round: how many batches it has been sent
}

func (t *team) fail(err error) {
	select {
	case t.lost <- err:
	default: // the first cause is the one to report
	}
}

// gather opens a channel to each worker, and waits until all have accepted the run.
func (t *team) gather(ctx context.Context, endpoint *link.Endpoint, crew *host.Crew) error {
	name, err := build()
	if err != nil {
		return err
	}
	g, run, root := t.order.Graph, rand.Int(), t.order.System.Root
	first := csr.Of(g).First
	h := hello{Build: name, Protocol: t.order.Protocol.Name, Parties: append([]string{endpoint.Address()}, crew.Addresses...),
		Args: t.order.Params.Args(), Network: node.NetworkOf(g), Ends: t.ends, Faults: t.order.Faults, Meetings: t.order.Meetings,
		Goroutines: t.order.Goroutines, Noting: t.order.Noting, Watched: t.order.Watched}
	h.Weighted, h.Renumbered, h.Named = t.order.Local.Weights != nil, t.order.Local.Ports != nil, map[string]int{}
	for _, param := range t.order.Protocol.Params {
		if params := t.order.Params; param.Type == node.VertexParam && params.Has(param.Name) {
			h.Named[params.Text(param.Name)] = params.Vertex(param.Name) - 1
		}
	}
	low := 0
	for i, address := range crew.Addresses {
		p := &proxy{team: t, address: address, host: i, low: low, high: t.ends[i]}
		pid := root.Spawn(actor.PropsFromProducer(func() actor.Actor { return p }))
		crew.Hosts = append(crew.Hosts, pid)
		channel, err := endpoint.Open(link.Key{Run: run, Own: coordinator, Other: i + 1}, address, func(message []byte, err error) {
			root.Send(pid, &arrival{message: message, err: err})
		})
		if err != nil {
			return err
		}
		root.Send(pid, channel)
		h.Arcs = first[t.ends[i]] - first[low]
		channel.Send(head{Hello: &h}.encode())
		low = t.ends[i]
	}
	for range crew.Addresses {
		select {
		case cores := <-t.accepted:
			crew.Cores += cores
		case err := <-t.lost:
			return err
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
	return nil
}
