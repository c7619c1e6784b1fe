package trace_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := strings.Join(strings.Fields(text), " ")
	for _, part := range parts {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		if !found {
			t.Fatalf("%q is missing or out of order in\n%s", part, text)
		}
	}
}

func TestWhyFollowsAValueToItsOrigin(t *testing.T) {
	_, tr := actortest.Record(t, actortest.Generate(t, "grid,rows=1,cols=6"), flood.Protocol, "rounds=9")
	var text strings.Builder
	must(t, tr.Why(&text, "3", 10))
	contains(t, text.String(), "value = 6 since round 4", "round 3 4 -> 3 largest id=6", "round 2 5 -> 4 largest id=6", "round 1 6 -> 5 largest id=6", "6 acted on no message")
	text.Reset()
	must(t, tr.Why(&text, "1", 2))
	contains(t, text.String(), "2 -> 1", "3 -> 2", "raise --depth")
}

func TestWhyFollowsARelayedMessageToItsSupernode(t *testing.T) {
	g := actortest.Generate(t, "geometric,n=120,radius=0.13")
	_, tr := actortest.Record(t, g, decompose.Protocol, "k=4")
	leg, followed := regexp.MustCompile(`^    round \d+  (\d+) -> .*  (?:down|across|up):(\w+) level=\d+ from=(\d+) `), 0
	for v := 0; v < g.Order(); v += 3 {
		var text strings.Builder
		must(t, tr.Why(&text, g.Name(v), 30))
		var relayed []string
		inChain := false
		for line := range strings.Lines(text.String()) {
			if !strings.HasPrefix(line, "    round") {
				inChain, relayed = strings.Contains(line, "Back in time"), nil
				continue
			}
			found := leg.FindStringSubmatch(line)
			if relayed != nil {
				if followed++; found == nil || found[2] != relayed[2] || found[3] != relayed[3] {
					t.Fatalf("the message of supernode %s is lost at %q in\n%s", relayed[3], line, &text)
				}
			}
			relayed = nil
			if inChain && found != nil && found[1] != found[3] {
				relayed = found
			}
		}
	}
	if followed < 20 {
		t.Errorf("only %d relayed hops were followed", followed)
	}
}

func TestSummaryRanksTheTraffic(t *testing.T) {
	_, tr := actortest.Record(t, actortest.Generate(t, "grid,rows=1,cols=3"), chatter, "")
	var text strings.Builder
	must(t, tr.Summary(&text, trace.Query{}, 1))
	contains(t, text.String(), "12 rounds, 48 messages", "48", "chatter, rounds 1 to 12", "48", "number", "1 of the 12", "both ways 24", "1 -- 2", "received 48", " 2")
}

// drifting is flood, except that one vertex sends a message more in round 3.
func drifting() node.Protocol {
	protocol := flood.Protocol
	protocol.Plan = func(p *node.Plan) {
		value, largest := p.Output("value", node.Number), node.NewKind("largest", "@id")
		p.Stage("flood", p.Int("rounds"), func(ctx *node.Context, inbox []node.Message) {
			*value.At(ctx) = max(*value.At(ctx), ctx.ID())
			for _, m := range inbox {
				*value.At(ctx) = max(*value.At(ctx), m.Int(0))
			}
			if ctx.Round() < p.Int("rounds") {
				ctx.Broadcast(largest, *value.At(ctx))
			}
			if ctx.Round() == 2 && ctx.ID() == 4 {
				ctx.Send(0, number, 1)
			}
		})
	}
	return protocol
}

func TestDiffAndReplayFindTheFirstDifference(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=1,cols=6")
	_, a := actortest.Record(t, g, flood.Protocol, "rounds=5")
	_, b := actortest.Record(t, g, drifting(), "rounds=5")
	difference, err := trace.Diff(a, b)
	must(t, err)
	contains(t, difference, "part in round 3", "B: round 3 4 -> 3 number value=1")
	if again, err := a.Replay(t.Context(), drifting(), actor.Options{}); again != difference {
		t.Errorf("replaying another protocol gives %q and %v", again, err)
	}
	if none, err := a.Replay(t.Context(), flood.Protocol, actor.Options{}); none != "" || err != nil {
		t.Errorf("replaying the same gives %q and %v", none, err)
	}
}

func TestAFailedRunLeavesATraceThatReplays(t *testing.T) {
	var file bytes.Buffer
	g := actortest.Generate(t, "grid,rows=3,cols=3")
	if _, err := actor.Run(t.Context(), g, flood.Protocol, actor.Options{Args: node.Args{"rounds": "1000000000"}, MaxRounds: 4, Trace: &file}); err == nil {
		t.Fatal("the run did not fail")
	}
	tr := opened(t, file.Bytes())
	contains(t, tr.Caveats()[0], "cut short", "--max-rounds 4")
	if difference, err := tr.Replay(t.Context(), flood.Protocol, actor.Options{}); difference != "" || err != nil {
		t.Errorf("%q and %v", difference, err)
	}
}

func TestFormat1Opens(t *testing.T) {
	tr, err := trace.Open("../../testdata/traces/v1.trace")
	must(t, err)
	defer func() { must(t, tr.Close()) }()
	outputs, err := tr.Outputs()
	must(t, err)
	messages, bits := traffic(t, tr, trace.Query{})
	if tr.Protocol != "decompose" || tr.Graph.Order() != 8 || messages == 0 || messages != tr.Cost.Messages || bits != tr.Cost.Bits ||
		len(outputs.Column("label")) != 8 || !tr.Report.Valid() {
		t.Errorf("read %+v, with %d messages and %v", tr, messages, outputs)
	}
	contains(t, exported(t, tr, trace.Query{}), `"stage":"level 1/partition","kind":"claim","bits":16,"payload":{"center":"`)
}
