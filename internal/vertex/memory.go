package vertex

import (
	"math"
	"slices"
	"sync"

	"github.com/netdecomp/netdecomp/internal/cause"
	"github.com/netdecomp/netdecomp/internal/message"
)

// perVertex is an array by slot that takes its memory on first use.
type perVertex[T any] struct {
	once   sync.Once
	count  int
	values *[]T // a slice would keep a Var from being comparable
}

func (p *perVertex[T]) at(slot int) *T {
	p.once.Do(func() { p.values = new(make([]T, p.count)) })
	return &(*p.values)[slot]
}

// Memory holds what each vertex has remembered with one Var.
type Memory struct {
	perVertex[remembered]

	column int  // the Var's position among the outputs, from 1
	Stable bool // the Var and its causes survive a crash
}

// Column returns the Var's position among the outputs, or -1.
func (m *Memory) Column() int { return m.column - 1 }

type remembered struct {
	cause cause.Cause
	life  int // how often the vertex had recovered
}

// Remember keeps the step's present cause.
//
//go:noinline
func (m *Memory) Remember(s *Step) {
	t := &s.trail
	*m.at(s.Slot) = remembered{t.present, t.life(s.Slot)}
	if m.column > 0 {
		t.watched[m.column-1].cause, t.watched[m.column-1].affirmed = t.present, true
	}
}

// Recall acts on the cause that was kept last.
//
//go:noinline
func (m *Memory) Recall(s *Step) {
	s.trail.attribute(s.Slot) // an output may have changed in this step
	if kept := m.at(s.Slot); m.Stable || kept.life == s.trail.life(s.Slot) {
		s.ActOn(kept.cause)
	} else {
		s.ActOn(cause.Cause{})
	}
}

// cargo is the messages that one vertex carries, oldest first.
type cargo struct {
	stage   int
	expires int // the least until of the loads
	loads   []load
	index   map[uint64]cause.Cause // of the first loads, once there are many
	indexed int                    // how many those are
}

type load struct {
	key   uint64
	until int
	cause cause.Cause
}

// cargo returns what the vertex still carries.
func (s *Step) cargo() *cargo {
	t := &s.trail
	held := t.carried.at(s.Slot)
	if held.stage == t.now.Stage && held.expires >= t.clock {
		return held
	}
	loads := slices.DeleteFunc(held.loads, func(l load) bool { return held.stage != t.now.Stage || l.until < t.clock })
	*held = cargo{stage: t.now.Stage, expires: math.MaxInt, loads: loads}
	for _, l := range loads {
		held.expires = min(held.expires, l.until)
	}
	return held
}

// Carry keeps the present cause as that of a message, for so many rounds.
func (s *Step) Carry(m message.Message, rounds int) {
	held, until := s.cargo(), s.trail.clock+rounds
	held.loads, held.expires = append(held.loads, load{message.Key(m), until, s.trail.present}), min(held.expires, until)
}

// find returns the cause that first brought a message.
func (c *cargo) find(m message.Message) cause.Cause {
	const many = 256
	if len(c.loads)-c.indexed > many {
		c.extendIndex()
	}
	key := message.Key(m)
	if first, known := c.index[key]; known {
		return first
	}
	for i := c.indexed; i < len(c.loads); i++ {
		if c.loads[i].key == key {
			return c.loads[i].cause
		}
	}
	return cause.Cause{}
}

func (c *cargo) extendIndex() {
	if c.index == nil {
		c.index = make(map[uint64]cause.Cause, len(c.loads))
	}
	for _, l := range c.loads[c.indexed:] {
		if _, known := c.index[l.key]; !known {
			c.index[l.key] = l.cause
		}
	}
	c.indexed = len(c.loads)
}
