package command

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/cmd/netdecomp/internal/supervise"
	"github.com/netdecomp/netdecomp/internal/launch"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
)

// noteInterval is how often a supervising parent hears of a stage's rounds.
const noteInterval = time.Millisecond

// doing is what this process is busy with.
var doing activity

// activity follows a command, so that a shortage of memory can be placed even if the command cannot wind down.
type activity struct {
	lock     sync.Mutex
	command  string // "run", "sweep" and so on
	flags    *pflag.FlagSet
	operands []string

	step    func() string  // describes it; nil once at does
	at      actor.Progress // the last round played
	running bool           // a run has begun
	noted   time.Time
}

// begin is told the command, once its arguments are understood.
func (a *activity) begin(cmd *cobra.Command, operands []string) {
	a.lock.Lock()
	a.command, a.operands, a.running = topLevel(cmd).Name(), operands, false
	a.flags = cmd.Flags()
	a.lock.Unlock()
	switch name := topLevel(cmd).Name(); name {
	case "run", "stress", "sweep", "verify", "info":
		a.enter(func() string { return "loading the graph" })
	default:
		a.enter(func() string { return name })
	}
}

func topLevel(cmd *cobra.Command) *cobra.Command {
	for cmd.HasParent() && cmd.Parent().HasParent() {
		cmd = cmd.Parent()
	}
	return cmd
}

func (a *activity) enter(step func() string) {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.step = step
	a.tellParent()
}

// played is told of each round of a single run.
func (a *activity) played(at actor.Progress, now time.Time) {
	a.lock.Lock()
	defer a.lock.Unlock()
	fresh := a.step != nil || at.Position != a.at.Position
	a.step, a.at = nil, at
	if fresh || now.Sub(a.noted) > noteInterval {
		a.noted = now
		a.tellParent()
	}
}

func (a *activity) tellParent() {
	supervise.Tell(func(note *supervise.Note) { note.Doing, note.Advice = a.describe(), a.advice() })
}

// note returns what is being done, and what would let it fit.
func (a *activity) note() supervise.Note {
	a.lock.Lock()
	defer a.lock.Unlock()
	return supervise.Note{Doing: a.describe(), Advice: a.advice()}
}

func (a *activity) describe() string {
	switch {
	case a.step != nil:
		return a.step()
	case a.at.Stage != "":
		return fmt.Sprintf("after round %d, stage %q", a.at.Rounds, a.at.Stage)
	}
	return ""
}

// manyGoroutines shows that vertices have their own.
const manyGoroutines = 5000

func (a *activity) advice() string {
	if a.flags == nil {
		return ""
	}
	var ways []string
	offer := func(fits bool, way string) {
		if fits {
			ways = append(ways, way)
		}
	}
	scheduler, _ := a.flags.GetString("scheduler") // zero where the command lacks the flag
	jobs, _ := a.flags.GetInt("jobs")
	workers := a.flags.Lookup("workers")
	canSpread, hasRounds := workers != nil, a.flags.Lookup("rounds") != nil
	spread := canSpread && workers.Value.String() != "[]"
	here := a.running && !spread
	packed := slices.ContainsFunc(a.operands, func(operand string) bool { return extension(operand) == ".ndg" })

	offer(here && (scheduler == string(actor.Goroutine) || runtime.NumGoroutine() > manyGoroutines), "--scheduler pool")
	offer(here && hasRounds, "fewer --rounds")
	offer(here && canSpread || a.command == "worker", "more machines with --workers")
	offer(a.command == "sweep" && jobs != 1, "fewer --jobs")
	offer(a.command == "stress" && a.running, "fewer --cores")
	offer(!packed && slices.Contains([]string{"run", "stress", "sweep", "info"}, a.command),
		"a packed graph (netdecomp convert GRAPH -o graph.ndg)")
	if len(ways) == 0 {
		return "more memory"
	}
	return strings.Join(ways, ", ") + ", or more memory"
}

// followed returns a protocol that tells the activity when a run and its verification begin.
func (a *activity) followed(protocol node.Protocol) node.Protocol {
	followed := protocol
	var told atomic.Int64 // the order of the graph that a search last ran on
	followed.Premise = func(g *graph.Graph, params node.Params) error {
		if n := int64(g.Order()); told.Load() != n {
			a.beginRun(protocol, params, g.Order())
			if a.searches() {
				told.Store(n)
			}
		}
		if protocol.Premise == nil {
			return nil
		}
		return protocol.Premise(g, params)
	}
	if protocol.Verify == nil {
		return followed
	}
	followed.Verify = func(g *graph.Graph, params node.Params, outputs *node.Outputs) node.Report {
		if told.Load() == 0 && !a.hasManyRuns() {
			a.enter(func() string { return "verifying the result" })
			defer a.enter(func() string { return "writing the result" })
		}
		return protocol.Verify(g, params, outputs)
	}
	return followed
}

func (a *activity) searches() bool {
	a.lock.Lock()
	defer a.lock.Unlock()
	return a.command == "stress"
}

func (a *activity) hasManyRuns() bool {
	a.lock.Lock()
	defer a.lock.Unlock()
	return a.command == "sweep" || a.command == "stress"
}

func (a *activity) beginRun(protocol node.Protocol, params node.Params, vertices int) {
	a.lock.Lock()
	a.running = true
	a.lock.Unlock()
	if a.hasManyRuns() {
		a.enter(func() string { return fmt.Sprintf("running %s on %s vertices", protocol.Name, count(vertices)) })
		return
	}
	a.enter(func() string {
		program, err := launch.Outline(protocol, params, vertices)
		if err != nil || len(program.Stages) == 0 {
			return "starting the run"
		}
		return fmt.Sprintf("at the start, stage %q", program.Stages[0].Name)
	})
}
