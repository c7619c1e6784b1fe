// Package paxos is Lamport's algorithm for agreeing on one value, whatever happens to messages.
package paxos

import (
	"slices"

	"github.com/netdecomp/netdecomp/node"
)

var (
	prepare  = node.NewKind("prepare", "ballot")
	promise  = node.NewKind("promise", "ballot", "accepted", "value")
	accept   = node.NewKind("accept", "ballot", "value")
	accepted = node.NewKind("accepted", "ballot")
	chosen   = node.NewKind("chosen", "value")
)

// patience is how many rounds a proposer gives a ballot before it tries another.
const patience = 25

// poll is a proposer's count of the answers to its ballot. A crash ends it.
type poll struct {
	awaits node.Kind // promise, accepted or none
	voters []int     // their ports, since an answer may come twice
	newest int       // the highest ballot that a voter has accepted
	value  int       // the one to propose
}

type paxos struct {
	promised, accepted, value *node.Var[int] // the acceptor's
	ballot                    *node.Var[int] // the proposer's latest
	decision                  *node.Var[int]
	poll                      *node.Var[poll]
	retry                     *node.Timer

	proposers, attempts int
	ignoresAccepted     bool
}

func plan(p *node.Plan) {
	x := &paxos{
		decision: p.Output("decision", node.Optional).Stable(),
		promised: p.Variable("promised", node.Number),
		accepted: p.Variable("accepted", node.Number).Stable(),
		value:    p.Variable("value", node.Number).Stable(),
		ballot:   p.Variable("ballot", node.Number).Stable(),
		poll:     node.NewVar[poll](p),
		retry:    node.NewTimer(p),

		proposers: p.Int("proposers"), attempts: p.Int("attempts"),
		ignoresAccepted: p.Text("flaw") == "ignore-accepted",
	}
	if p.Text("flaw") != "forget-promise" {
		x.promised.Stable()
	}
	p.Invariant("agreement", node.Together(x.dissenters))
	p.Sometimes("a vertex decides", node.Count(x.decided).AtLeast(1))
	p.Stage("agree", node.UntilQuiet, x.step)
}

func (x *paxos) step(ctx *node.Context, inbox []node.Message) {
	ctx.Order(node.AsSent)
	for _, m := range inbox {
		ctx.Because(m)
		switch m.Kind() {
		case prepare, accept:
			x.answer(ctx, m)
		case promise, accepted:
			x.count(ctx, m)
		case chosen:
			x.decide(ctx, m.Int(0))
		}
	}
	if ctx.ID() > x.proposers || *x.decision.At(ctx) != node.Unset {
		return
	}
	ctx.Unprompted()
	switch {
	case ctx.Recovered(), x.retry.Rang(ctx), ctx.Round() == 0 && ctx.ID() == 1:
		x.propose(ctx)
	case ctx.Round() == 0: // the proposers start a round apart
		x.retry.Set(ctx, ctx.ID()-1)
	}
}

// propose starts a ballot. Those of a vertex are its ID, then n more, and so on: none is used twice.
func (x *paxos) propose(ctx *node.Context) {
	ballot := x.ballot.At(ctx)
	tried := (*ballot + ctx.N() - 1) / ctx.N()
	if tried >= x.attempts {
		return
	}
	*ballot = tried*ctx.N() + ctx.ID()
	*x.poll.At(ctx) = poll{awaits: promise, value: ctx.ID()}
	tellAll(ctx, prepare, *ballot)
	if tried+1 < x.attempts {
		x.retry.Set(ctx, ctx.Round()+patience)
	}
}

// answer is the acceptor, which ignores ballots below the one that it has promised.
func (x *paxos) answer(ctx *node.Context, m node.Message) {
	ballot := m.Int(0)
	if ballot < *x.promised.At(ctx) {
		return
	}
	*x.promised.At(ctx) = ballot
	if m.Kind() == prepare {
		ctx.Send(m.Port, promise, ballot, *x.accepted.At(ctx), *x.value.At(ctx))
		return
	}
	*x.accepted.At(ctx), *x.value.At(ctx) = ballot, m.Int(1)
	ctx.Send(m.Port, accepted, ballot)
}

// count is the proposer, which moves on when a majority has answered.
func (x *paxos) count(ctx *node.Context, m node.Message) {
	now, ballot := x.poll.At(ctx), *x.ballot.At(ctx)
	if m.Kind() != now.awaits || m.Int(0) != ballot || slices.Contains(now.voters, m.Port) {
		return
	}
	now.voters = append(now.voters, m.Port)
	if m.Kind() == promise && m.Int(1) > now.newest && !x.ignoresAccepted {
		now.newest, now.value = m.Int(1), m.Int(2) // it may have been chosen, so it replaces the proposer's own
	}
	if len(now.voters) <= ctx.N()/2 {
		return
	}
	value := now.value
	if m.Kind() == promise {
		*now = poll{awaits: accepted, value: value}
		tellAll(ctx, accept, ballot, value)
		return
	}
	*now = poll{}
	x.decide(ctx, value)
	ctx.Broadcast(chosen, value)
}

func (x *paxos) decide(ctx *node.Context, value int) {
	*x.decision.At(ctx) = value
	x.retry.Cancel(ctx)
}

// tellAll includes the sender, which is an acceptor too.
func tellAll(ctx *node.Context, kind node.Kind, fields ...int) {
	ctx.Broadcast(kind, fields...)
	ctx.Send(node.Self, kind, fields...)
}

func (x *paxos) decided(v node.Seen) bool { return x.decision.Of(v) != node.Unset }

// dissenters returns two vertices that have decided differently, if there are any.
func (x *paxos) dissenters(all []node.Seen) []node.Seen {
	first := slices.IndexFunc(all, x.decided)
	for _, v := range all {
		if x.decided(v) && x.decision.Of(v) != x.decision.Of(all[first]) {
			return []node.Seen{all[first], v}
		}
	}
	return nil
}
