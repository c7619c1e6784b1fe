package engine_test

import (
	"fmt"
	"slices"
	"sync/atomic"
	"testing"

	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/internal/faults"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph/generate"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var word = node.NewKind("word", "value")

// bench is an engine with one stage, which a test plays round by round.
type bench struct {
	*engine.Engine
	round  int
	record bool
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newBench(t *testing.T, spec string, args node.Args, plan func(*node.Plan)) *bench {
	g, protocol := must(generate.Graph(spec)), node.Protocol{Name: "test", Plan: plan}
	params := must(protocol.Bind(args, node.NetworkOf(g)))
	e := engine.New(engine.Config{Topology: engine.Whole(g), Program: must(launch.Compile(protocol, params, g.Order(), 1, g.Order())),
		Cores: 2, Order: g.Order(), Faults: must(faults.Of(params, g, faults.Shape{})), Noting: true, Stop: new(atomic.Bool)})
	t.Cleanup(e.Close)
	return &bench{Engine: e}
}

// play plays so many more rounds, and adds up their reports.
func (b *bench) play(rounds int) (sum engine.Report) {
	for range rounds {
		sum.Merge(b.Play(0, b.round, b.round+1, b.record))
		b.round++
	}
	return sum
}

func TestTimersDoNotSurviveACrash(t *testing.T) {
	for _, scenario := range []string{"2..3,crash,1,", "4,crash,1,\n4,recover,1,"} {
		b := newBench(t, "path,n=2", node.Args{"faults": scenario}, func(p *node.Plan) {
			last := p.Output("last", node.Number)
			p.Stage("wait", 9, func(ctx *node.Context, _ []node.Message) {
				*last.At(ctx) = ctx.Round()
				if ctx.Round() == 0 {
					ctx.WakeAt(7)
				}
			})
		})
		b.play(9)
		if got := b.Program.Columns()[0].Values; !slices.Equal(got, []int{3, 7}) {
			t.Errorf("%q: the last steps were in the rounds %v", scenario, got)
		}
	}
}

func TestARecoveredVariableIsAtItsStart(t *testing.T) {
	b := newBench(t, "path,n=2", node.Args{"faults": "2..2,crash,1,"}, func(p *node.Plan) {
		whole, fraction := p.Output("whole", node.Optional), p.RealOutput("fraction")
		p.Stage("set", 3, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() == 0 {
				*whole.At(ctx), *fraction.At(ctx) = 5, 0.5
			}
		})
	})
	b.play(3)
	for _, column := range b.Program.Columns() {
		if column.Values[0] != column.Type.Initial() || !column.Type.IsSet(column.Values[1]) {
			t.Errorf("%s is %v", column.Name, column.Values)
		}
	}
}

func TestCausesDoNotSurviveACrash(t *testing.T) {
	causes := func(scenario string) (noted []string) {
		b := newBench(t, "path,n=2", node.Args{"faults": scenario}, func(p *node.Plan) {
			heard, told := node.NewVar[bool](p), p.Output("told", node.Flag)
			p.Stage("tell", 5, func(ctx *node.Context, inbox []node.Message) {
				switch ctx.Round() {
				case 0:
					ctx.Broadcast(word, 1)
				case 1:
					ctx.BecauseFirst(inbox)
					heard.Remember(ctx)
					ctx.WakeAt(3)
				default:
					heard.Recall(ctx)
					*told.At(ctx) = 1
				}
			})
		})
		b.record = true
		b.play(4)
		for _, e := range slices.Concat(b.Events()...) {
			if e.Vertex == 1 && e.Payload.Kind().String() == "runtime:because" {
				noted = append(noted, fmt.Sprint(e.Payload.AppendInts(nil)))
			}
		}
		return noted
	}
	if spared, crashed := causes("3..3,crash,2,"), causes("3..3,crash,1,"); !slices.Equal(spared, []string{"[0 0 1]"}) || crashed != nil {
		t.Errorf("the causes are %v without a crash, and %v after one", spared, crashed)
	}
}

// A recorded round sends each message by itself, and another puts broadcasts on the board.
func TestReceiversSiftOutWhatSendersCountAsLost(t *testing.T) {
	for _, rarity := range []int{1, 50} { // the board is read, or pushed
		var histories [2][]int
		for i := range histories {
			var received atomic.Int64
			b := newBench(t, "gnm,n=500,m=2000", node.Args{"loss": "0.3"}, func(p *node.Plan) {
				history := p.Output("history", node.Number)
				p.Stage("talk", 4, func(ctx *node.Context, inbox []node.Message) {
					received.Add(int64(len(inbox)))
					hash := history.At(ctx)
					*hash++
					for _, m := range inbox {
						*hash = (*hash*31+m.Port)*31 + m.Int(0)
					}
					if ctx.Round() < 4 && ctx.Rand().IntN(rarity) == 0 {
						for value := range 1 + ctx.Round()%2*2 {
							ctx.Broadcast(word, value)
						}
					}
				})
			})
			b.record = i == 1
			report := b.play(5)
			if int(received.Load()) != report.Messages-report.Lost || report.Lost == 0 {
				t.Errorf("%d were received of %d, and %d lost", received.Load(), report.Messages, report.Lost)
			}
			histories[i] = b.Program.Columns()[0].Values
		}
		if !slices.Equal(histories[0], histories[1]) {
			t.Errorf("one in %d sends: recording changed an inbox", rarity)
		}
	}
}

func TestAReportNamesTheNextTimerOrArrival(t *testing.T) {
	b := newBench(t, "path,n=2", node.Args{"faults": "1,delay,1,2,,40"}, func(p *node.Plan) {
		p.Stage("wait", node.UntilQuiet, func(ctx *node.Context, _ []node.Message) {
			if ctx.Round() == 0 && ctx.ID() == 1 {
				ctx.Send(0, word, 1)
				ctx.WakeAt(9)
			}
		})
	})
	got := []int{b.Play(0, 0, 1, false).NextTimer, b.Play(0, 9, 10, false).NextTimer, b.Play(0, 40, 41, false).NextTimer}
	if !slices.Equal(got, []int{9, 40, 0}) {
		t.Errorf("got %v", got)
	}
}

// A churn of 1 has the edge down in each odd round.
func TestChurnAndACutEachHoldAnEdgeDown(t *testing.T) {
	var up []int
	b := newBench(t, "path,n=2", node.Args{"churn": "1", "faults": "2..5,cut,1,2"}, func(p *node.Plan) {
		p.Stage("watch", 9, func(ctx *node.Context, _ []node.Message) {
			if ctx.ID() == 1 && ctx.Up(0) {
				up = append(up, ctx.Round()+1)
			}
		})
	})
	b.play(8)
	if !slices.Equal(up, []int{6, 8}) {
		t.Errorf("the edge came back in the rounds %v", up)
	}
}
