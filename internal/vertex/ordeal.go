package vertex

import (
	"hash/maphash"
	"unsafe"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/message"
)

// Ordeal is what faults do to one step. The zero Ordeal does nothing.
type Ordeal struct {
	Recovered bool           // the vertex comes back from a crash
	Traitor   bool           // each of its messages goes through one port, so that each can be changed
	Upsets    []faults.Upset // its variables are given other values first
}

// undergo changes the vertex's state as its ordeal says, on no message.
func (s *Step) undergo() {
	if s.Noting {
		s.Unprompted()
	}
	if s.Recovered {
		if s.Noting {
			*s.trail.lives.at(s.Slot)++
		}
		s.Program.Forget(s.Slot, false)
	}
	for _, upset := range s.Upsets {
		s.Program.Outputs[upset.Column].set(s.Slot, upset.Value)
	}
	if s.Noting {
		s.ActOn(cause.Cause{})
	}
}

// Forget puts a vertex's variables back as they were before the run: all, or those that are not stable.
// The program must keep its Vars.
func (p *Program) Forget(slot int, all bool) {
	for _, v := range p.Vars {
		if all || !v.memory().Stable {
			v.Reset(slot)
		}
	}
	for _, r := range p.readers {
		if all || !r.Stable {
			r.read(slot)
		}
	}
}

var fingerprintSeed = maphash.MakeSeed()

// Fingerprint hashes a vertex's variables, without following pointers. The program must keep its Vars.
func (p *Program) Fingerprint(slot int) (hash uint64) {
	for _, v := range p.Vars {
		own := v.Reflect(slot)
		hash = 31*hash + maphash.Bytes(fingerprintSeed, unsafe.Slice((*byte)(own.Addr().UnsafePointer()), own.Type().Size()))
	}
	return hash
}

// Betray returns a handler that is one for traitors and another for the rest.
func Betray(honest, traitor Handler) Handler {
	return func(s *Step, inbox []message.Message) {
		if !s.Traitor {
			honest(s, inbox)
			return
		}
		s.Effects.Deliberate = true
		traitor(s, inbox)
	}
}
