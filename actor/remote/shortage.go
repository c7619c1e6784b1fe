package remote

import (
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/asynkron/protoactor-go/actor"

	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/actor/internal/link"
	"github.com/netdecomp/netdecomp/internal/memory"
)

// watchedSession is a session that fails when the worker runs out of memory, so that the worker lives on.
type watchedSession struct {
	session *session
	unwatch func()
	short   bool
}

// Receive implements actor.Actor.
func (w *watchedSession) Receive(ctx actor.Context) {
	switch m := ctx.Message().(type) {
	case *link.Channel: // the coordinator's, by which it can be told
		w.watch(ctx.ActorSystem().Root, ctx.Self())
	case *memory.Shortage:
		w.giveUp(m)
	case *host.Played:
		if w.short {
			return // the round was cut off
		}
	case *actor.Stopped:
		if w.unwatch != nil {
			w.unwatch()
		}
		if w.short {
			defer debug.FreeOSMemory()
		}
	}
	w.session.Receive(ctx)
}

func (w *watchedSession) watch(root *actor.RootContext, self *actor.PID) {
	var once sync.Once
	w.unwatch = memory.Watch(func(shortage *memory.Shortage) {
		once.Do(func() { root.Send(self, shortage) })
	})
}

func (w *watchedSession) giveUp(shortage *memory.Shortage) {
	s := w.session
	advice := "more --workers, or more memory for this one"
	if s.job.Goroutines {
		advice = "--scheduler pool, " + advice
	}
	w.short = true
	s.fail(fmt.Errorf("%w. What would help: %s", shortage, advice))
	if s.abort != nil {
		s.abort()
	}
}
