package actor_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

// Each vertex keeps its own account of when it should be woken, and counts the steps that differ from it.
func TestTimersAreSetAnewAndCancelled(t *testing.T) {
	type account struct {
		due   [2]int // by timer
		plain []int
	}
	protocol := node.Protocol{Name: "timers", Plan: func(p *node.Plan) {
		timers, accounts := [2]*node.Timer{node.NewTimer(p), node.NewTimer(p)}, node.NewVar[account](p)
		wrong, last := p.Tally("wrong", node.Sum), p.Tally("last", node.Max)
		p.Stage("wait", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			a, now := accounts.At(ctx), ctx.Round()
			missed := slices.ContainsFunc(append(a.due[:], a.plain...), func(round int) bool { return 0 < round && round < now })
			if missed || now > 0 && !slices.Contains(append(a.due[:], a.plain...), now) {
				*wrong.At(ctx)++
			}
			*last.At(ctx), a.plain = now, slices.DeleteFunc(a.plain, func(round int) bool { return round == now })
			for i, timer := range timers {
				if timer.Rang(ctx) != (now > 0 && a.due[i] == now) {
					*wrong.At(ctx)++
				}
				if a.due[i] == now {
					a.due[i] = 0
				}
			}
			draw := ctx.Rand()
			for i := 0; now < 30 && i < 3; i++ {
				which, round := draw.IntN(2), now+1+draw.IntN(4)*rarely(draw, 100)
				switch draw.IntN(6) {
				case 0:
					timers[which].Cancel(ctx)
					a.due[which] = 0
				case 1:
					ctx.WakeAt(round)
					a.plain = append(a.plain, round)
				default:
					timers[which].Set(ctx, round)
					a.due[which] = round
				}
			}
		})
		p.Stage("account", 0, func(ctx *node.Context, _ []node.Message) {
			if a := accounts.At(ctx); a.due != [2]int{} || len(a.plain) > 0 {
				*wrong.At(ctx)++
			}
		})
	}}
	for spec, args := range map[string]string{"path,n=1": "", "path,n=300": "", "path,n=20": "synchronizer=alpha"} {
		result := actortest.Run(t, actortest.Generate(t, spec), protocol, args)
		rounds := result.Cost.Rounds
		if own := result.Cost.Synchronous; own != nil {
			rounds = own.Rounds
		}
		if result.Tallies["wrong"] != 0 || rounds != result.Tallies["last"] {
			t.Errorf("%s %s: %v in %d rounds", spec, args, result.Tallies, rounds)
		}
	}
}

// rarely returns a factor one time in ten, and else 1.
func rarely(draw *rand.Rand, factor int) int {
	if draw.IntN(10) == 0 {
		return factor
	}
	return 1
}

func TestAMessageToItselfComesFirstAndCostsNothing(t *testing.T) {
	protocol := node.Protocol{Name: "countdown", Plan: func(p *node.Plan) {
		digits := p.Output("digits", node.Number)
		p.Stage("count", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
			if ctx.Round() == 0 {
				ctx.Broadcast(transfer, 9)
				ctx.Send(node.Self, transfer, 3)
			}
			for _, m := range inbox {
				*digits.At(ctx) = 10**digits.At(ctx) + m.Int(0)
				if m.Port == node.Self && m.Int(0) > 1 {
					ctx.Send(m.Port, transfer, m.Int(0)-1)
				}
			}
		})
	}}
	for args, want := range map[string][]int{
		"": {3921, 3921}, "ports=reversed": {3921, 3921}, "loss=0.3 synchronizer=alpha": {3921, 3921},
		"loss=1": {321, 321}, "delay=5": {3219, 3219}, "faults=3..3,crash,1,": {0, 3921},
	} {
		result := actortest.Run(t, actortest.Generate(t, "path,n=2"), protocol, args)
		if got := result.Column("digits"); !slices.Equal(got, want) || result.Cost.Messages != 2 && result.Cost.Synchronous == nil {
			t.Errorf("%q: %v after %d messages, not %v", args, got, result.Cost.Messages, want)
		}
	}
}

func TestATimerEndsWithItsStage(t *testing.T) {
	protocol := node.Protocol{Name: "leftover", Plan: func(p *node.Plan) {
		cancelled, left := node.NewTimer(p), node.NewTimer(p)
		woken, rang := p.Output("woken", node.Number), p.Output("rang", node.Number)
		p.Stage("set", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			cancelled.Set(ctx, 3)
			left.Set(ctx, 3)
			ctx.Halt()
		})
		p.Stage("wait", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() == 0 {
				ctx.WakeAt(3)
				cancelled.Cancel(ctx)
			}
			*woken.At(ctx) = ctx.Round()
			if left.Rang(ctx) {
				*rang.At(ctx)++
			}
		})
	}}
	result := actortest.Run(t, actortest.Generate(t, "path,n=1"), protocol, "")
	if woken, rang := result.Column("woken")[0], result.Column("rang")[0]; woken != 3 || rang != 0 {
		t.Errorf("last woken in round %d, and a timer of the stage before rang %d times", woken, rang)
	}
}
