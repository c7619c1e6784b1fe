package actor_test

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/internal/csr"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/protocols"
	"github.com/netdecomp/netdecomp/protocols/decompose"
	"github.com/netdecomp/netdecomp/protocols/flood"
)

const (
	benchRounds = 10
	uniform     = "gnm,n=1000000,m=5000000"
)

var token = node.NewKind("token", "value")

// perPort is flood with a message of its own for each port.
var perPort = node.Protocol{Name: "per-port", Plan: func(p *node.Plan) {
	value := p.Output("value", node.Number)
	p.Stage("send", benchRounds, func(ctx *node.Context, inbox []node.Message) {
		best := max(*value.At(ctx), ctx.ID())
		for _, m := range inbox {
			best = max(best, m.Int(0))
		}
		*value.At(ctx) = best
		for port := 0; port < ctx.Degree() && ctx.Round() < benchRounds; port++ {
			ctx.Send(port, token, best-port%2)
		}
	})
}}

// wave passes a token along a path, so that one vertex is active in each round.
var wave = node.Protocol{Name: "wave", Plan: func(p *node.Plan) {
	p.Stage("wave", node.UntilQuiet, func(ctx *node.Context, inbox []node.Message) {
		if ctx.ID() < ctx.N() && (len(inbox) > 0 || ctx.ID() == 1) {
			ctx.Send(ctx.Degree()-1, token, ctx.ID())
		}
	})
}}

// bareLoop returns the seconds a message of flood takes with no simulator: a slot for each arc, which
// its sender writes and its receiver reads, on all cores.
func bareLoop(g *graph.Graph) float64 {
	first, heads := csr.Of(g).First, csr.Of(g).Heads
	back, now, next, value := make([]int32, len(heads)), make([]int, len(heads)), make([]int, len(heads)), make([]int, g.Order())
	for v := range value {
		for arc := first[v]; arc < first[v+1]; arc++ {
			port, _ := g.Port(int(heads[arc]), v)
			back[arc], now[arc], next[arc] = int32(first[heads[arc]]+port), 1, 1
		}
	}
	began, cores := time.Now(), runtime.GOMAXPROCS(0)
	for range benchRounds {
		var group sync.WaitGroup
		for core := range cores {
			group.Go(func() {
				for v := len(value) * core / cores; v < len(value)*(core+1)/cores; v++ {
					best := max(value[v], v+1)
					for _, x := range now[first[v]:first[v+1]] {
						best = max(best, x)
					}
					for _, slot := range back[first[v]:first[v+1]] {
						next[slot] = best
					}
					value[v] = best
				}
			})
		}
		group.Wait()
		now, next = next, now
	}
	return time.Since(began).Seconds() / float64(benchRounds*len(heads))
}

// timed returns the seconds a message takes in the rounds of a run.
func timed(b *testing.B, g *graph.Graph, protocol node.Protocol, options actor.Options) (float64, *actor.Result) {
	b.Helper()
	if options.Cores > 0 {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(options.Cores))
	}
	runtime.GC()
	protocol.Verify = nil
	result, err := actor.Run(b.Context(), g, protocol, options)
	if err != nil {
		b.Fatal(err)
	}
	return result.Machine.RunSeconds / float64(result.Cost.Messages), result
}

// averages reports the mean of each metric over a benchmark's iterations.
func averages(b *testing.B, measure func() map[string]float64) {
	sums := map[string]float64{"ns/op": 0}
	for b.Loop() {
		for unit, x := range measure() {
			sums[unit] += x
		}
	}
	for unit, sum := range sums {
		b.ReportMetric(sum/float64(b.N), unit)
	}
}

func BenchmarkPool(b *testing.B) {
	for _, c := range []struct {
		name, spec string
		protocol   node.Protocol
	}{
		{"broadcast", uniform, flood.Protocol}, {"per-port", uniform, perPort}, {"decompose", uniform, decompose.Protocol},
		{"power-law-broadcast", "ba,n=1000000,m=5", flood.Protocol}, {"power-law-decompose", "ba,n=1000000,m=5", decompose.Protocol},
	} {
		b.Run(c.name, func(b *testing.B) {
			g := actortest.Generate(b, c.spec)
			averages(b, func() map[string]float64 {
				all, _ := timed(b, g, c.protocol, actor.Options{})
				one, _ := timed(b, g, c.protocol, actor.Options{Cores: 1})
				return map[string]float64{"Mmsg/s": 1e-6 / all, "x-bare-loop": bareLoop(g) / all, "x-one-core": one / all}
			})
		})
	}
}

// BenchmarkSerialShare runs on one core, and reports the share of the rounds' time that other cores could not
// have taken part in. The speed-up is an estimate by Amdahl's law, which knows nothing of memory or barriers.
func BenchmarkSerialShare(b *testing.B) {
	g := actortest.Generate(b, uniform)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, protocol := range []node.Protocol{flood.Protocol, decompose.Protocol} {
		protocol.Verify = nil
		b.Run(protocol.Name, func(b *testing.B) {
			averages(b, func() map[string]float64 {
				var clock engine.Clock
				runtime.GC()
				result, err := actor.Run(host.WithClock(b.Context(), &clock), g, protocol, actor.Options{Cores: 1})
				if err != nil {
					b.Fatal(err)
				}
				serial := 1 - clock.Shared.Seconds()/result.Machine.RunSeconds
				return map[string]float64{"%serial": 100 * serial, "x-on-64-cores-estimated": 1 / (serial + (1-serial)/64)}
			})
		})
	}
}

// BenchmarkProcedures covers messages that are relayed between supernodes, and the applications.
func BenchmarkProcedures(b *testing.B) {
	for _, c := range []struct {
		protocol, args string
		n              int
	}{
		{"decompose", "sigma=3", 100_000}, {"decompose", "sigma=3", 300_000},
		{"dominating-set", "rounds=200", 100_000}, {"dominating-set", "", 20_000}, {"spanner", "", 10_000},
	} {
		b.Run(fmt.Sprintf("%s/%s/n=%d", c.protocol, cmp.Or(c.args, "default"), c.n), func(b *testing.B) {
			g, all := actortest.Generate(b, fmt.Sprintf("gnm,n=%d,m=%d", c.n, 5*c.n)), protocols.All()
			protocol := all[slices.IndexFunc(all, func(p node.Protocol) bool { return p.Name == c.protocol })]
			averages(b, func() map[string]float64 {
				seconds, result := timed(b, g, protocol, actor.Options{Args: actortest.Args(c.args), Scheduler: actor.Pool})
				return map[string]float64{"Mmsg/s": 1e-6 / seconds, "s": result.Machine.RunSeconds}
			})
		})
	}
}

func BenchmarkGoroutine(b *testing.B) {
	g := actortest.Generate(b, uniform)
	averages(b, func() map[string]float64 {
		seconds, _ := timed(b, g, flood.Protocol, actor.Options{Scheduler: actor.Goroutine})
		return map[string]float64{"Mmsg/s": 1e-6 / seconds, "x-bare-loop": bareLoop(g) / seconds}
	})
}

func BenchmarkFaults(b *testing.B) {
	g := actortest.Generate(b, uniform)
	averages(b, func() map[string]float64 {
		reliable, _ := timed(b, g, flood.Protocol, actor.Options{Args: actortest.Args("rounds=20")})
		faulty, _ := timed(b, g, flood.Protocol, actor.Options{Args: actortest.Args("rounds=20 loss=0.1 delay=1..4")})
		lossy, _ := timed(b, g, flood.Protocol, actor.Options{Args: actortest.Args("rounds=20 loss=0.1")})
		return map[string]float64{"Mmsg/s": 1e-6 / faulty, "x-reliable": reliable / faulty, "lossy-Mmsg/s": 1e-6 / lossy, "lossy-x-reliable": reliable / lossy}
	})
}

func BenchmarkWave(b *testing.B) {
	short, long := actortest.Generate(b, "path,n=10000"), actortest.Generate(b, "path,n=1000000")
	averages(b, func() map[string]float64 {
		few, _ := timed(b, short, wave, actor.Options{Scheduler: actor.Pool})
		many, _ := timed(b, long, wave, actor.Options{})
		return map[string]float64{"us/round": 1e6 * many, "x-time-at-n/100": many / few}
	})
}

type byteCount struct{ total int }

func (c *byteCount) Write(p []byte) (int, error) {
	c.total += len(p)
	return io.Discard.Write(p)
}

func BenchmarkTrace(b *testing.B) {
	g := actortest.Generate(b, "gnm,n=100000,m=500000")
	for _, protocol := range []node.Protocol{flood.Protocol, perPort, decompose.Protocol} {
		b.Run(protocol.Name, func(b *testing.B) {
			averages(b, func() map[string]float64 {
				var file byteCount
				plain, _ := timed(b, g, protocol, actor.Options{Scheduler: actor.Pool})
				traced, result := timed(b, g, protocol, actor.Options{Scheduler: actor.Pool, Trace: &file})
				return map[string]float64{"x-untraced": traced / plain, "B/msg": float64(file.total) / float64(result.Cost.Messages)}
			})
		})
	}
}

// BenchmarkSmall makes runs as a search does, on a graph so small that they are mostly set-up.
func BenchmarkSmall(b *testing.B) {
	const runs = 10_000
	g := actortest.Generate(b, "gnm,n=6,m=8")
	for name, args := range map[string]node.Args{"reliable": nil, "late": {"delay": "1..3"}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				for range runs {
					ctx := host.WithTrial(b.Context(), new(host.Trial))
					if _, err := actor.Run(ctx, g, flood.Protocol, actor.Options{Args: args, Scheduler: actor.Pool, Cores: 1}); err != nil {
						b.Fatal(err)
					}
				}
			}
			b.ReportMetric(float64(b.N*runs)/b.Elapsed().Seconds(), "runs/s")
		})
	}
}
