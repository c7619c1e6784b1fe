package actor_test

import (
	"errors"
	"reflect"
	"runtime"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

// Trials pass their buffers on, so each here follows one that failed with messages in flight.
func TestTrialsAreLikeOtherRuns(t *testing.T) {
	for _, spec := range []string{"gnm,n=40,m=90", "gnm,n=6,m=8", "clique,n=12"} {
		g := actortest.Generate(t, spec)
		for _, args := range []string{"", "ids=random ports=random", "delay=1..3", "loss=0.2 crashes=1"} {
			for _, fail := range []func(){runtime.Goexit, func() { panic("no") }} {
				options := actor.Options{Args: actortest.Args(args), Scheduler: actor.Pool, Cores: 1}
				_, err := actor.Run(host.WithTrial(t.Context(), new(host.Trial)), g, failingLate(fail), options)
				if failure, is := errors.AsType[*actor.RunError](err); !is || failure.Vertex == "" {
					t.Fatalf("%s, %s: a failing handler gave %v", spec, args, err)
				}
				for _, protocol := range []node.Protocol{flood.Protocol, perPort, decompose.Protocol} {
					want, wantErr := actor.Run(t.Context(), g, protocol, options)
					got, err := actor.Run(host.WithTrial(t.Context(), new(host.Trial)), g, protocol, options)
					if (err == nil) != (wantErr == nil) || err == nil && (!reflect.DeepEqual(got.Cost, want.Cost) || !reflect.DeepEqual(got.Outputs, want.Outputs)) {
						t.Errorf("%s, %s: a trial of %s differs from its run (errors %v and %v)", spec, args, protocol.Name, err, wantErr)
					}
				}
			}
		}
	}
}

func failingLate(fail func()) node.Protocol {
	return node.Protocol{Name: "failing", Plan: func(p *node.Plan) {
		p.Stage("talk", 3, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() == 2 && ctx.ID() > 3 {
				fail()
			}
			ctx.Broadcast(token, 1)
			for port := range ctx.Degree() {
				ctx.Send(port, token, 2)
			}
			ctx.WakeAt(ctx.Round() + 1)
		})
	}}
}
