package remote

import (
	"cmp"
	"fmt"
	"runtime"
	"sync"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/rs/zerolog"

	"github.com/netdecomp/netdecomp/actor/internal/link"
	"github.com/netdecomp/netdecomp/node"
)

// WorkerOptions configures a worker. The zero value listens on a free port of loopback.
type WorkerOptions struct {
	Address string
	Security

	Cores  int             // default all
	Logger *zerolog.Logger // the default discards logs
}

// Worker hosts vertices for the runs of other processes, one after another or side by side.
type Worker struct {
	protocols []node.Protocol
	cores     int
	build     string
	log       zerolog.Logger
	endpoint  *link.Endpoint

	lock     sync.Mutex
	sessions map[*session]*actor.PID // nil once closed
	running  sync.WaitGroup
}

// Listen starts a worker for these protocols. The caller must Close it.
func Listen(protocols []node.Protocol, options WorkerOptions) (*Worker, error) {
	address := cmp.Or(options.Address, "127.0.0.1:0")
	security, err := options.load(address)
	if err != nil {
		return nil, err
	}
	w := &Worker{protocols: protocols, cores: options.Cores, log: zerolog.Nop(), sessions: map[*session]*actor.PID{}}
	if w.cores < 1 {
		w.cores = runtime.GOMAXPROCS(0)
	}
	if options.Logger != nil {
		w.log = *options.Logger
	}
	w.build, err = build()
	if err != nil {
		return nil, fmt.Errorf("cannot identify this build: %w", err)
	}
	w.endpoint, err = link.Listen(address, security, w.log, w.welcome)
	if err != nil {
		return nil, err
	}
	return w, nil
}

// Address returns where the worker listens.
func (w *Worker) Address() string { return w.endpoint.Address() }

// Close fails the runs that the worker is part of, and waits for its hosts to stop.
func (w *Worker) Close() {
	w.lock.Lock()
	sessions := w.sessions
	w.sessions = nil
	w.lock.Unlock()
	for _, pid := range sessions {
		w.endpoint.System.Root.Stop(pid)
	}
	w.running.Wait()
	w.endpoint.Close()
}

// welcome begins a session, if the message is a coordinator's hello.
func (w *Worker) welcome(endpoint *link.Endpoint, key link.Key, message []byte) {
	h, _, _ := decode(message) // another build's may not decode in full
	w.lock.Lock()
	defer w.lock.Unlock()
	if h.Hello == nil || key.Other != coordinator || key.Own < 1 || key.Own >= len(h.Hello.Parties) || w.sessions == nil {
		return
	}
	s, root := &session{worker: w, endpoint: endpoint, key: key}, endpoint.System.Root
	w.running.Add(1)
	pid := root.Spawn(actor.PropsFromProducer(func() actor.Actor { return &watchedSession{session: s} }))
	w.sessions[s] = pid
	if channel, err := endpoint.Open(key, h.Hello.Parties[coordinator], deliverTo(root, pid, coordinator)); err != nil {
		w.log.Warn().Err(err).Msg("cannot answer a coordinator")
		root.Stop(pid)
	} else {
		root.Send(pid, channel)
	}
}

func deliverTo(root *actor.RootContext, pid *actor.PID, from int) link.Handler {
	return func(message []byte, err error) { root.Send(pid, &arrival{from, message, err}) }
}
