package remote_test

import (
	"testing"

	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/node"
)

func TestWorkersHaveTheSameFaults(t *testing.T) {
	_, workers := startWorkers(t, 3)
	g := actortest.Generate(t, "torus,rows=5,cols=6")
	for protocol, args := range map[string]string{
		"flood": "rounds=20 loss=0.1 duplicate=0.2 delay=1..20 reorder crashes=3 churn=0.02",
		"bfs":   "loss=0.1 duplicate=0.2 delay=1..4 crashes=2 ids=random",
	} {
		j := newJob(t, g, protocol, workers)
		j.Args = actortest.Args(args)
		j.Args["faults"] = "2..5,crash,30,\n1..6,cut,1,25\n1,delay,1,2,,30"
		j.agrees(t).succeeded(t)
	}
}

// babbler speaks at random, and outputs a hash of what it heard.
func babbler(medium node.Medium) node.Protocol {
	return node.Protocol{Name: medium.String(), Medium: medium, Plan: func(p *node.Plan) {
		history := p.Output("history", node.Number)
		p.Stage("babble", 8, func(ctx *node.Context, inbox []node.Message) {
			for _, m := range inbox {
				*history.At(ctx) = *history.At(ctx)*31 + 1000*ctx.Degree() + m.Int(0)
			}
			switch {
			case ctx.Round() >= 8 || ctx.Rand().IntN(3) == 0:
			case medium == node.ByID && ctx.Degree() > 0:
				ctx.SendTo(1+ctx.Rand().IntN(ctx.N()), blob, ctx.Neighbor(0))
			default:
				ctx.Broadcast(blob, ctx.ID())
			}
		})
	}}
}

func TestWorkersHaveTheSameMedia(t *testing.T) {
	_, workers := startWorkers(t, 3)
	g := actortest.Generate(t, "torus,rows=5,cols=6")
	for medium, args := range map[node.Medium]string{
		node.ByID:           "delay=1..3 ports=random",
		node.Nearby:         "mobility=waypoint range=0.3 speed=0.1",
		node.RadioDetecting: "loss=0.5",
	} {
		j := newJob(t, g, medium.String(), workers)
		j.Args = actortest.Args(args)
		j.agrees(t).succeeded(t)
	}
}
