package command

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/supervise"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/wholefile"
	"github.com/netdecomp/netdecomp/internal/memory"
	"github.com/netdecomp/netdecomp/node"
)

// shortageGrace is how long a command that is out of memory may take to wind down.
const shortageGrace = time.Second

// shortages carries the alarms of the memory watch.
type shortages chan *memory.Shortage

func (s shortages) watch() (stop func()) {
	return memory.Watch(func(shortage *memory.Shortage) {
		select {
		case s <- shortage:
		default: // it will be said again
		}
	})
}

// endCommand cancels the command, and returns its error. In a supervised process it hands the error to the
// parent and exits, because what still runs may crash the process after a message has been printed.
func (s shortages) endCommand(first *memory.Shortage, cancel context.CancelCauseFunc, done <-chan error) error {
	err := s.windDown(first, cancel, done)
	if err != nil && !errors.Is(err, node.ErrInput) && supervise.Supervised() {
		wholefile.Abandon()
		supervise.Fail(err.Error())
	}
	return err
}

// windDown waits for done only briefly, and only while there is room: loading, verifying and a long
// handler do not look at the context.
func (s shortages) windDown(first *memory.Shortage, cancel context.CancelCauseFunc, done <-chan error) error {
	note := doing.note()
	cancel(first)
	patience := time.After(shortageGrace)
	for waiting := !first.Urgent; waiting; {
		select {
		case err := <-done:
			if !errors.Is(err, first) {
				return err
			}
			if run, placed := errors.AsType[*actor.RunError](err); placed {
				note.Doing = ""
				return errors.New(note.Explain(run.Error()))
			}
			waiting = false
		case next := <-s:
			waiting = !next.Urgent
		case <-patience:
			waiting = false
		}
	}
	return errors.New(note.Explain(first.Error()))
}

// reportTemporaryFiles keeps a supervising parent told of what it would have to remove.
func reportTemporaryFiles() {
	wholefile.Observe = func(temporary string, exists bool) {
		supervise.Tell(func(note *supervise.Note) {
			note.Temporary = slices.DeleteFunc(note.Temporary, func(path string) bool { return path == temporary })
			if exists {
				note.Temporary = append(note.Temporary, temporary)
			}
		})
	}
}
