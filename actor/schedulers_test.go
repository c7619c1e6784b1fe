package actor_test

import (
	"bytes"
	"errors"
	"runtime/debug"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/internal/suited"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

func TestEveryProtocolGivesOneResultCostAndTraceOnEveryRuntime(t *testing.T) {
	sides := append(slices.Repeat([]string{"1"}, 40), slices.Repeat([]string{"2"}, 40)...)
	g := actortest.Generate(t, "bipartite,left=40,right=40,m=130").
		WithAttributes(graph.Attribute{Name: "side", Texts: sides}, graph.Attribute{Name: "value", Texts: sides})
	for _, protocol := range append(protocols.All(), chaos) {
		protocol.Premise = nil
		g := g
		if spec, special := suited.Graphs[protocol.Name]; special {
			g = actortest.Generate(t, spec)
		}
		for _, profile := range []string{"tight", "paper"} {
			var want string
			var wantTrace *trace.Trace
			for i, options := range runtimes(node.Args{"profile": profile}) {
				if i%2 == 1 {
					continue
				}
				var file bytes.Buffer
				options.Trace = &file
				result, err := actor.Run(t.Context(), g, protocol, options)
				if err != nil {
					t.Fatal(err)
				}
				recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
				result.Machine = (actor.Machine{})
				if i == 0 {
					want, wantTrace = written(t, result), recorded
				} else if difference, _ := trace.Diff(wantTrace, recorded); err != nil || difference != "" || written(t, result) != want {
					t.Errorf("%s, %s, %s on %d cores: another result. %s", protocol.Name, profile, options.Scheduler, options.Cores, difference)
				}
			}
		}
	}
}

func TestOneSlowVertexDoesNotIdleTheOtherCores(t *testing.T) {
	const n = 4000
	var finished atomic.Int64
	slow := node.Protocol{Name: "slow", Plan: func(p *node.Plan) {
		p.Stage("solve", 0, func(ctx *node.Context, _ []node.Message) {
			for deadline := time.Now().Add(time.Minute); ctx.ID() == 1 && finished.Load() < n*9/10; time.Sleep(time.Millisecond) {
				if time.Now().After(deadline) {
					panic("the other vertices wait for this one")
				}
			}
			finished.Add(1)
		})
	}}
	if _, err := actor.Run(t.Context(), actortest.Generate(t, "path,n=4000"), slow, actor.Options{Scheduler: actor.Pool, Cores: 2}); err != nil {
		t.Error(err)
	}
}

func TestGoroutinesThatWouldNotFitAreRefusedWithTheWayOut(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=200000,m=0")
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(400 << 20))
	_, err := actor.Run(t.Context(), g, flood.Protocol, actor.Options{Scheduler: actor.Goroutine})
	if !errors.Is(err, node.ErrInput) || !strings.Contains(err.Error(), "--scheduler pool") {
		t.Errorf("got %v", err)
	}
	if result, err := actor.Run(t.Context(), g, flood.Protocol, actor.Options{}); err != nil || result.Machine.Scheduler != actor.Pool {
		t.Errorf("auto did not take the way out: %v", err)
	}
}
