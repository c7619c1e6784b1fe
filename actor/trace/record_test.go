package trace_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"syscall"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/trace"
	"github.com/netdecomp/netdecomp/internal/suited"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func recorded(t *testing.T, g *graph.Graph, protocol node.Protocol, args string, filter actor.TraceFilter) []byte {
	t.Helper()
	var file bytes.Buffer
	_, err := actor.Run(t.Context(), g, protocol, actor.Options{Args: actortest.Args(args), Scheduler: actor.Pool, Trace: &file, TraceFilter: filter})
	must(t, err)
	return file.Bytes()
}

func opened(t *testing.T, file []byte) *trace.Trace {
	t.Helper()
	tr, err := trace.Read(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	return tr
}

func traffic(t *testing.T, tr *trace.Trace, query trace.Query) (messages, bits int) {
	t.Helper()
	for e, err := range tr.Events(query) {
		must(t, err)
		messages, bits = messages+len(e.To), bits+len(e.To)*e.Bits
	}
	return messages, bits
}

func exported(t *testing.T, tr *trace.Trace, query trace.Query) string {
	t.Helper()
	var text strings.Builder
	must(t, tr.Export(&text, query, true))
	return text.String()
}

func TestEveryProtocolsTraceHoldsItsRunAndChangesNothing(t *testing.T) {
	g := actortest.Generate(t, "grid,rows=4,cols=1").WithAttributes(
		graph.Attribute{Name: "side", Texts: []string{"1", "2", "1", "2"}},
		graph.Attribute{Name: "value", Texts: []string{"1", "2.5", "0", "-4"}})
	for _, protocol := range protocols.All() {
		g := g
		if spec, special := suited.Graphs[protocol.Name]; special {
			g = actortest.Generate(t, spec)
		}
		plain := actortest.Run(t, g, protocol, "")
		result, tr := actortest.Record(t, g, protocol, "")
		outputs, err := tr.Outputs()
		must(t, err)
		if len(outputs.Tallies) == 0 {
			outputs.Tallies = map[string]int{}
		}
		// A trace has the declared variables too.
		outputs.Columns = slices.DeleteFunc(outputs.Columns, func(c node.Column) bool { return plain.Column(c.Name) == nil })
		if len(outputs.Columns) == 0 {
			outputs.Columns = plain.Columns[:0]
		}
		if !reflect.DeepEqual(result.Outputs, plain.Outputs) || !reflect.DeepEqual(*outputs, plain.Outputs) || !reflect.DeepEqual(tr.Cost, plain.Cost) {
			t.Errorf("%s: the traced run or its trace has another result", protocol.Name)
		}
		if messages, bits := traffic(t, tr, trace.Query{}); messages != plain.Cost.Messages || bits != plain.Cost.Bits {
			t.Errorf("%s: %d messages and %d bits, against %+v", protocol.Name, messages, bits, plain.Cost.Usage)
		}
	}
}

func TestTheGraphKeepsItsNamesAndDirections(t *testing.T) {
	b := graph.Builder{Directed: true}
	for _, arc := range [][2]string{{"Zoë", "a b"}, {"a b", "Zoë"}, {"7", "007"}, {"007", "Zoë"}} {
		b.AddEdge(arc[0], arc[1])
	}
	b.AddVertex("alone")
	g, _, err := b.Build()
	must(t, err)
	if _, tr := actortest.Record(t, g, flood.Protocol, ""); tr.Graph.SHA256() != g.SHA256() {
		t.Error("the trace has another graph")
	}
}

func TestFilteringWhileRecordingIsFilteringWhileReading(t *testing.T) {
	g := actortest.Generate(t, "gnm,n=80,m=240")
	whole := opened(t, recorded(t, g, decompose.Protocol, "", actor.TraceFilter{}))
	all := strings.Split(exported(t, whole, trace.Query{}), "\n")
	for pattern, filter := range map[string]actor.TraceFilter{
		`"round":4,`:       {FirstRound: 4, LastRound: 4},
		`level 2/`:         {Stages: []string{"level 2"}},
		`"from":"9","to":`: {Vertices: []string{"9", "10"}},
	} {
		part := opened(t, recorded(t, g, decompose.Protocol, "", filter))
		got := exported(t, part, trace.Query{})
		if got != exported(t, whole, trace.Query{TraceFilter: filter}) || len(part.Caveats()) != 1 || strings.Count(got, "\n") > len(all)*3/4 {
			t.Errorf("%+v: other events, or the caveats %q", filter, part.Caveats())
		}
		if slices.ContainsFunc(all, func(line string) bool {
			head, _, _ := strings.Cut(line, "payload")
			return strings.Contains(head, pattern) && !strings.Contains(got, line)
		}) {
			t.Errorf("%+v: an event is missing", filter)
		}
	}
}

var number = node.NewKind("number", "value")

// chatter sends a random number through every port, so that its rounds span several frames.
var chatter = node.Protocol{Name: "chatter", Plan: func(p *node.Plan) {
	const rounds = 12
	p.Stage("chatter", rounds, func(ctx *node.Context, _ []node.Message) {
		for port := 0; port < ctx.Degree() && ctx.Round() < rounds; port++ {
			ctx.Send(port, number, ctx.Rand().IntN(1<<21))
		}
	})
}}

type meter struct {
	io.ReaderAt

	read int
}

func (m *meter) ReadAt(p []byte, offset int64) (int, error) {
	m.read += len(p)
	return m.ReaderAt.ReadAt(p, offset)
}

func TestALargeTrace(t *testing.T) {
	const perRound = 2 * 25_000
	file := recorded(t, actortest.Generate(t, "gnm,n=2000,m=25000"), chatter, "", actor.TraceFilter{})
	t.Run("is small", func(t *testing.T) {
		if size := float64(len(file)) / (12 * perRound); size > 6 {
			t.Errorf("%.1f bytes a message", size)
		}
	})
	t.Run("gives one round without a scan", func(t *testing.T) {
		m := &meter{ReaderAt: bytes.NewReader(file)}
		tr, err := trace.Read(m, int64(len(file)))
		must(t, err)
		if messages, _ := traffic(t, tr, trace.Query{TraceFilter: actor.TraceFilter{FirstRound: 7, LastRound: 7}}); messages != perRound || m.read > len(file)/3 {
			t.Errorf("%d messages from %d of %d bytes", messages, m.read, len(file))
		}
	})
	t.Run("opens to its last whole round when cut", func(t *testing.T) {
		previous := 0
		for _, size := range []int{len(file) / 5, len(file) / 2, len(file) - 1} {
			tr := opened(t, file[:size])
			if messages, _ := traffic(t, tr, trace.Query{}); tr.Rounds <= previous || messages != tr.Rounds*perRound ||
				!strings.Contains(tr.Caveats()[0], fmt.Sprint("after round ", tr.Rounds)) {
				t.Errorf("cut at %d: %d messages in %d rounds", size, messages, tr.Rounds)
			}
			previous = tr.Rounds
		}
	})
}

func TestDamageIsNeverMisread(t *testing.T) {
	file := recorded(t, actortest.Generate(t, "grid,rows=2,cols=2"), flood.Protocol, "rounds=2", actor.TraceFilter{})
	want := exported(t, opened(t, file), trace.Query{})
	for at := range file {
		flipped := slices.Clone(file)
		flipped[at] ^= 0x55
		for _, damaged := range [][]byte{file[:at], flipped} {
			var got strings.Builder
			tr, err := trace.Read(bytes.NewReader(damaged), int64(len(damaged)))
			if err == nil {
				err = tr.Export(&got, trace.Query{}, true)
			}
			if (err != nil && !errors.Is(err, node.ErrInput)) || !strings.HasPrefix(want, got.String()) || (err == nil && tr.Unfinished == "" && got.String() != want) {
				t.Fatalf("damage at byte %d gives the error %v and\n%s", at, err, got.String())
			}
		}
	}
}

type disk struct{ free int }

func (d *disk) Write(p []byte) (int, error) {
	d.free -= len(p)
	if d.free < 0 {
		return 0, syscall.ENOSPC
	}
	return len(p), nil
}

func TestAFullDiskFailsTheRun(t *testing.T) {
	for _, rounds := range []string{"1", "1000000000"} {
		options := actor.Options{Args: node.Args{"rounds": rounds}, Trace: &disk{free: 400}}
		_, err := actor.Run(t.Context(), actortest.Generate(t, "grid,rows=9,cols=9"), flood.Protocol, options)
		if !errors.Is(err, syscall.ENOSPC) || strings.Count(err.Error(), "cannot write the trace") != 1 {
			t.Errorf("%s rounds: %v", rounds, err)
		}
	}
}
