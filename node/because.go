package node

// Because names the message that the handler acts on, for `trace why`. It holds for what the step then
// sends and writes to outputs, until it names another cause. What comes before any is left to guesswork.
// The message must be one of the inbox, or one that was given to [Context.Carry]; any other names no cause.
//
// Like all methods that name causes, it does nothing unless a trace is recorded.
func (c *Context) Because(m Message) {
	if c.step.Noting {
		c.step.Because(m.raw())
	}
}

// BecauseFirst is Because for the first message of an inbox, and Unprompted if that is empty.
func (c *Context) BecauseFirst(inbox []Message) {
	if c.step.Noting {
		c.step.BecauseFirst(rawInbox(inbox))
	}
}

// BecauseHeard is Because for the first message of an inbox that has a value in a field, and Unprompted
// if none has.
func (c *Context) BecauseHeard(inbox []Message, field, value int) {
	if c.step.Noting {
		c.step.BecauseHeard(rawInbox(inbox), field, value)
	}
}

// Unprompted is Because for what the handler does on no message, from the vertex's ID, input or coins.
func (c *Context) Unprompted() {
	if c.step.Noting {
		c.step.Unprompted()
	}
}

// Remember keeps the step's present cause as that of the variable's value, for [Var.Recall]. The cause
// of an output's change is remembered without it: there it tells why the output keeps the value that it has.
func (v *Var[T]) Remember(ctx *Context) {
	if ctx.step.Noting {
		v.copies.Causes.Remember(&ctx.step)
	}
}

// Recall is [Context.Because] for the cause that the vertex last remembered with the variable, in any
// round or stage. With none remembered, the cause is left to guesswork.
func (v *Var[T]) Recall(ctx *Context) {
	if ctx.step.Noting {
		v.copies.Causes.Recall(&ctx.step)
	}
}

// Carry says that the step's present cause brought a message which is in no inbox of the network, such
// as one that an adaptor has unwrapped. For that many further rounds of the stage, [Context.Because]
// takes the message for the first cause that brought it, also in a handler that is simulated.
func (c *Context) Carry(m Message, rounds int) {
	if c.step.Noting {
		c.step.Carry(m.raw(), rounds)
	}
}

// BecauseSimulated names the cause that the handler gave for its message i in the last call of
// [Context.Simulate]. Its broadcasts are counted first.
func (c *Context) BecauseSimulated(i int) {
	if c.step.Noting {
		c.step.ActOn(c.step.Inner().CauseOfMessage(i))
	}
}
