package supernode

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

// hosted is what an adaptor remembers for the handler that it runs at a vertex, in place of the runtime.
type hosted struct {
	timers []int
	halted bool
}

// step runs the handler if the runtime would, and returns its effects or nil. One of the handler's
// rounds is period of the caller's.
func (h *hosted) step(ctx *node.Context, handler node.Handler, period, degree int, inbox []node.Message) *stepEffects {
	round, pending := ctx.Round()/period, len(h.timers)
	h.timers = slices.DeleteFunc(h.timers, func(timer int) bool { return timer == round })
	if h.halted || (round > 0 && len(inbox) == 0 && len(h.timers) == pending) {
		return nil
	}
	effects := ctx.Simulate(handler, round, degree, inbox)
	h.halted = effects.Halted
	if !h.halted {
		for _, timer := range effects.Timers {
			h.timers = append(h.timers, timer)
			ctx.WakeAt(scale(timer, period))
		}
	}
	return effects
}
