package actor

import (
	"context"
	"io"
	"runtime"

	"github.com/rs/zerolog"

	"github.com/netdecomp/netdecomp/actor/internal/engine"
	"github.com/netdecomp/netdecomp/actor/internal/host"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// Scheduler says how vertices get a core.
type Scheduler string

// The schedulers.
const (
	Auto      Scheduler = "auto"      // Goroutine up to 20,000 vertices if that fits in memory, and else Pool
	Goroutine Scheduler = "goroutine" // a goroutine a vertex
	Pool      Scheduler = "pool"      // a goroutine a core
)

const (
	autoPoolAbove = 20_000
	maxCores      = 4096
)

// Options configures a run. The zero value runs with every default.
type Options struct {
	// Args gives values to the protocol's parameters, the seed and the profile among them.
	Args node.Args

	Scheduler Scheduler // default Auto
	Cores     int       // default all
	MaxRounds int       // a run that needs more fails; by default only one with faults has a limit

	// Workers, if not nil, hosts the vertices in other processes: see package remote.
	Workers Workers

	// Trace, if not nil, is where the run's messages and notes are recorded, for package trace to
	// read. A run that fails leaves a trace of its whole rounds, and a failed write fails the run.
	Trace       io.Writer
	TraceFilter TraceFilter

	// Logger gets the runtime's logs, Proto.Actor's included. The default discards them.
	Logger *zerolog.Logger

	// Progress is called after each round in which something happened, while the run waits.
	Progress func(Progress)

	// EachRound is called likewise, with what the round cost and the protocol's series.
	EachRound func(Round)
}

// Workers is implemented by package remote alone.
type Workers interface {
	Hire(context.Context, host.Order) (*host.Crew, error)
}

// Progress says how far a run has come.
type Progress struct {
	Stage            string
	Position, Stages int  // the stage is number Position, from 1, of Stages
	Rounds, Messages int  // so far, in all stages
	Overtime         int  // rounds that the stage has gone past its schedule
	Scheduled        bool // the stage has one
}

// complete checks the options and fills in their defaults.
func (o *Options) complete(g *graph.Graph) error {
	switch {
	case g.Order() == 0:
		return node.Inputf("the graph is empty")
	case o.Cores < 0 || o.Cores > maxCores:
		return node.Inputf("--cores must be between 1 and %d, not %d", maxCores, o.Cores)
	case o.MaxRounds < 0:
		return node.Inputf("--max-rounds must be at least 1, not %d", o.MaxRounds)
	case o.Cores == 0:
		o.Cores = runtime.GOMAXPROCS(0)
	}
	switch o.Scheduler {
	case Goroutine, Pool:
	case Auto, "":
		o.Scheduler = Goroutine
		if g.Order() > autoPoolAbove || engine.CheckMemory(g.Order(), true) != nil {
			o.Scheduler = Pool
		}
	default:
		return node.Inputf("--scheduler must be one of auto, goroutine, pool, not %q", o.Scheduler)
	}
	if o.Workers != nil {
		return nil // each checks its own memory
	}
	if err := engine.CheckMemory(g.Order(), o.Scheduler == Goroutine); err != nil {
		return node.Inputf("%w", err)
	}
	return nil
}

func (o *Options) logger() zerolog.Logger {
	if o.Logger == nil {
		return noLogger
	}
	return *o.Logger
}

var noLogger = zerolog.Nop()
