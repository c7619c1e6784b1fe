// Package networktest has runs on each medium, for the tests of pages and figures.
package networktest

import (
	"bytes"
	"context"
	"slices"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
)

// Rounds is the length of a run of [Calling].
const Rounds = 4

// Parameters that make a network change. In round 2 of the contacts nobody meets.
var (
	Moving   = actortest.Args("mobility=waypoint range=0.3 speed=0.1 seed=7")
	Contacts = node.Args{"contacts": "round,vertex,other\n1,1,2\n1,1,3\n3,1,4\n4,2,3\n"}
)

// Record returns the trace of a run on a generated graph. Its parameters may hold tables.
func Record(t actortest.T, spec string, protocol node.Protocol, args node.Args) *trace.Trace {
	t.Helper()
	var file bytes.Buffer
	if _, err := actor.Run(context.Background(), actortest.Generate(t, spec), protocol, actor.Options{Args: args, Scheduler: actor.Pool, Trace: &file}); err != nil {
		t.Fatalf("%v", err)
	}
	recorded, err := trace.Read(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return recorded
}

var call = node.NewKind("call")

// Calling returns a protocol in which the vertices with some IDs broadcast in each round.
func Calling(medium node.Medium, callers ...int) node.Protocol {
	return node.Protocol{Name: "calling", Medium: medium, Plan: func(p *node.Plan) {
		p.Stage("calls", Rounds, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() < Rounds && slices.Contains(callers, ctx.ID()) {
				ctx.Broadcast(call)
				ctx.WakeAt(ctx.Round() + 1)
			}
		})
	}}
}
