package alpha

import (
	"cmp"
	"slices"

	"github.com/netdecomp/netdecomp/internal/message"
	"github.com/netdecomp/netdecomp/internal/vertex"
)

// agenda does for one vertex under a synchroniser what the runtime does without: it keeps mail and
// timers until their pulse.
type agenda struct {
	mail      []letter
	firstMail int   // the least pulse in mail, or never
	timers    []int // latest first
	halted    bool
}

type letter struct {
	message.Message

	pulse int // in which it is read
}

// begin starts a stage, whose pulse 0 every vertex takes.
func (a *agenda) begin() {
	*a = agenda{mail: a.mail[:0], firstMail: never, timers: append(a.timers[:0], 0)}
}

// next returns the first pulse with mail or a timer, or never.
func (a *agenda) next() int {
	if len(a.timers) == 0 {
		return a.firstMail
	}
	return min(a.firstMail, a.timers[len(a.timers)-1])
}

func (a *agenda) post(pulse int, m message.Message) {
	if !a.halted {
		a.mail = append(a.mail, letter{m, pulse})
		a.firstMail = min(a.firstMail, pulse)
	}
}

// take removes the next pulse, and appends its mail to an empty inbox in port order.
func (a *agenda) take(pulse int, inbox []message.Message) []message.Message {
	for len(a.timers) > 0 && a.timers[len(a.timers)-1] == pulse {
		a.timers = a.timers[:len(a.timers)-1]
	}
	later := a.mail[:0]
	a.firstMail = never
	for _, l := range a.mail {
		if l.pulse == pulse {
			inbox = append(inbox, l.Message)
		} else {
			later = append(later, l)
			a.firstMail = min(a.firstMail, l.pulse)
		}
	}
	clear(a.mail[len(later):])
	a.mail = later
	slices.SortStableFunc(inbox, func(a, b message.Message) int { return cmp.Compare(a.Port, b.Port) })
	return inbox
}

// book halts the vertex or sets its timers, as a pulse asked.
func (a *agenda) book(effects *vertex.Effects) {
	if effects.Halted {
		clear(a.mail)
		*a = agenda{mail: a.mail[:0], firstMail: never, timers: a.timers[:0], halted: true}
		return
	}
	for _, pulse := range effects.Cancelled {
		at := a.placeOf(pulse)
		a.timers = slices.Delete(a.timers, at, at+1)
	}
	for _, pulse := range effects.Timers {
		a.timers = slices.Insert(a.timers, a.placeOf(pulse), pulse)
	}
}

func (a *agenda) placeOf(pulse int) int {
	at, _ := slices.BinarySearchFunc(a.timers, pulse, func(timer, pulse int) int { return cmp.Compare(pulse, timer) })
	return at
}
