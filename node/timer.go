package node

// Timer is an alarm of which each vertex has its own. Unlike one of [Context.WakeAt] it can be set anew or
// cancelled, and then neither wakes the vertex nor keeps the stage going. It ends with its stage.
type Timer struct{ alarms *Var[alarm] }

// alarm is a round of the stage at a position. The zero alarm is none.
type alarm struct{ position, round int }

// NewTimer declares a timer for one run of a plan.
func NewTimer(p *Plan) *Timer { return &Timer{NewVar[alarm](p)} }

// Set makes the timer ring in a later round of the stage, and in no other.
func (t *Timer) Set(ctx *Context, round int) {
	t.Cancel(ctx)
	ctx.WakeAt(round)
	*t.alarms.At(ctx) = alarm{ctx.step.Position, round}
}

// Cancel keeps the timer from ringing, if it is set.
func (t *Timer) Cancel(ctx *Context) {
	set := t.alarms.At(ctx)
	if set.position == ctx.step.Position && set.round > ctx.Round() {
		ctx.step.Cancel(set.round)
	}
	*set = alarm{}
}

// Rang reports whether the timer rings in this step, and has not been set or cancelled since.
func (t *Timer) Rang(ctx *Context) bool {
	return ctx.Round() > 0 && *t.alarms.At(ctx) == alarm{ctx.step.Position, ctx.Round()}
}
