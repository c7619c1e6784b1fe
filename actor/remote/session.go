package remote

import (
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/link"
	"github.com/netdecomp/netdecomp/actor/internal/wire"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/internal/medium"
	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// session is a worker's side of one run: it passes the coordinator's requests to a host, and the
// host's mail to the other workers. It lasts until the coordinator's channel ends.
type session struct {
	worker   *Worker
	endpoint *link.Endpoint
	key      link.Key
	channels []*link.Channel // by party; nil for this one

	hello   *hello
	job     host.Job
	rows    rows
	outputs stream
	failed  bool

	host  *actor.PID
	abort func()
	wait  func()

	rounds int         // that the host has been asked to play
	next   *play       // a round that waits for its mail
	mail   [2][][]byte // by the parity of the round that sent it
}

// Receive implements actor.Actor.
func (s *session) Receive(ctx actor.Context) {
	defer func() {
		if cause := recover(); cause != nil {
			s.fail(fmt.Errorf("internal error: %v", cause))
		}
	}()
	switch m := ctx.Message().(type) {
	case *link.Channel:
		s.channels = []*link.Channel{m}
	case *arrival:
		s.arrive(ctx, m)
	case *host.Ready:
		s.channels[coordinator].Send(head{Ready: true}.encode())
	case *host.Played:
		s.post(m)
	case *host.Collected:
		outputs := takeOutputs(m)
		s.outputs = stream{send: s.channels[coordinator].Send, fill: outputs.fill, piece: head{Outputs: true}.encode(), last: head{Collected: m}.encode()}
		s.outputs.begin()
	case *host.Failed:
		s.fail(m.Err)
	case *actor.Stopped:
		s.end()
	}
}

func (s *session) arrive(ctx actor.Context, m *arrival) {
	switch {
	case m.err != nil && m.from == coordinator:
		ctx.Stop(ctx.Self())
	case m.err != nil:
		s.fail(fmt.Errorf("it lost worker %s: %w", s.hello.Parties[m.from], m.err))
	case !s.failed:
		if err := s.obey(ctx, m); err != nil {
			s.fail(err)
		}
	}
}

func (s *session) fail(err error) {
	if !s.failed && s.channels != nil {
		s.failed = true
		s.worker.log.Info().Err(err).Msg("run failed")
		s.channels[coordinator].Send(head{Failed: err.Error()}.encode())
	}
}

func (s *session) obey(ctx actor.Context, m *arrival) error {
	h, bulk, err := decode(m.message)
	switch {
	case h.Hello != nil && s.hello == nil:
		return s.accept(ctx, h.Hello)
	case err != nil || s.hello == nil:
		return wire.ErrMalformed
	case h.Mail > 0:
		s.mail[h.Mail%2] = append(s.mail[h.Mail%2], bulk)
	case h.Rows && s.host == nil:
		s.channels[coordinator].Send(head{Taken: true}.encode())
		return s.rows.read(bulk, s.hello)
	case h.Taken:
		s.outputs.advance()
	case h.Start && s.host == nil && s.rows.complete():
		return s.start(ctx)
	case h.Play != nil && s.host != nil:
		s.next = h.Play
		for party := 1; party < len(s.channels) && s.rounds == 0; party++ {
			if party != s.key.Own {
				s.channels[party].Wake() // all workers have their channels by now
			}
		}
	case h.Collect && s.host != nil:
		ctx.Request(s.host, &host.Collect{})
	default:
		return wire.ErrMalformed
	}
	if mail := &s.mail[s.rounds%2]; s.next != nil && len(*mail) == s.next.Batches {
		ctx.Request(s.host, &host.Play{Stage: s.next.Stage, Round: s.next.Round, Overall: s.next.Overall, Record: s.next.Record, Mail: *mail})
		s.rounds, s.next, *mail = s.rounds+1, nil, nil
	}
	return nil
}

func (s *session) accept(ctx actor.Context, h *hello) (err error) {
	w, own := s.worker, s.key.Own
	protocol, known := node.Find(w.protocols, h.Protocol)
	switch {
	case !known:
		return fmt.Errorf("it has no protocol %q", h.Protocol)
	case h.Build != w.build:
		return fmt.Errorf("it is another build: %s there, and %s here", w.build, h.Build)
	case !h.sound():
		return wire.ErrMalformed
	}
	count := h.Ends[own-1] - append([]int{0}, h.Ends...)[own-1]
	s.hello, s.job = h, host.Job{Protocol: protocol, Faults: h.Faults, Meetings: h.Meetings, Goroutines: h.Goroutines, Cores: w.cores, Noting: h.Noting, Watched: h.Watched}
	s.job.Params, err = s.job.Protocol.Bind(h.Args, h.Network)
	if err != nil {
		return err
	}
	_ = launch.Locate(&s.job.Params, func(name string) (int, error) { return h.Named[name], nil }) // which cannot fail
	const arcBytes, neighborBytes = 4, 32
	if err := memory.Check("its part of the graph", float64(arcBytes*h.Arcs+neighborBytes*min(h.Arcs, h.Network.Vertices))); err != nil {
		return err
	}
	if err := engine.CheckMemory(count, h.Goroutines); err != nil {
		return err
	}
	s.rows = newRows(h, count, len(protocol.Inputs))
	for party := 1; party < len(h.Parties) && err == nil; party++ {
		s.channels = append(s.channels, nil)
		if party != own {
			key := link.Key{Run: s.key.Run, Own: own, Other: party}
			s.channels[party], err = s.endpoint.Open(key, h.Parties[party], deliverTo(s.endpoint.System.Root, ctx.Self(), party))
		}
	}
	if err == nil {
		w.log.Info().Str("protocol", h.Protocol).Int("vertices", count).Msg("run began")
		s.channels[coordinator].Send(head{Cores: w.cores}.encode())
	}
	return err
}

func (h *hello) sound() bool {
	n := h.Network.Vertices
	return len(h.Ends) == len(h.Parties)-1 && slices.IsSorted(h.Ends) && len(slices.Compact(slices.Clone(h.Ends))) == len(h.Ends) &&
		h.Ends[0] > 0 && h.Ends[len(h.Ends)-1] == n && n <= graph.MaxOrder && 0 <= h.Arcs && h.Arcs < 1<<40
}

func (s *session) start(ctx actor.Context) error {
	addressed := medium.ModelOf(medium.Kind(s.job.Protocol.Medium), s.job.Params).Addressed()
	topology := engine.Part(s.hello.Ends, s.key.Own-1, s.rows.First, s.rows.heads, s.rows.directions, addressed)
	config, err := s.job.Config(s.hello.Network.Vertices, topology, s.rows.local())
	s.rows = rows{}
	if err != nil {
		return err
	}
	s.host, s.abort, s.wait = host.Spawn(s.endpoint.System, config)
	ctx.Request(s.host, &host.Start{})
	return nil
}

// post sends a round's mail straight to the other workers, and its report to the coordinator.
func (s *session) post(m *host.Played) {
	answer := played{Report: m.Report}
	for to, parts := range m.Mail {
		if len(parts) > 0 {
			s.channels[to+1].Send(slices.Insert(parts, 0, head{Mail: s.rounds}.encode())...)
			answer.Mailed = append(answer.Mailed, to)
		}
	}
	s.channels[coordinator].Send(appendEvents(appendChanges(head{Played: &answer}.encode(), m.Changes), m.Events))
}

// end frees all that the run held.
func (s *session) end() {
	w := s.worker
	for _, channel := range s.channels {
		if channel != nil {
			channel.Close()
		}
	}
	if s.host != nil {
		s.abort()
		s.wait()
	}
	large := s.hello != nil && s.hello.Arcs+s.hello.Network.Vertices > 100_000
	*s = session{failed: true}
	if large {
		debug.FreeOSMemory()
	}
	w.lock.Lock()
	delete(w.sessions, s)
	w.lock.Unlock()
	w.log.Info().Msg("run freed")
	w.running.Done()
}
