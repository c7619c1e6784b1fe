package remote_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/netdecomp/netdecomp/actor"
	"github.com/netdecomp/netdecomp/actor/actortest"
	"github.com/netdecomp/netdecomp/actor/remote"
	"github.com/netdecomp/netdecomp/internal/suited"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/node/graph"
	"github.com/netdecomp/netdecomp/node/graph/format"
	"github.com/netdecomp/netdecomp/protocols"
)

func TestWorkersAgreeWithOneProcess(t *testing.T) {
	_, workers := startWorkers(t, 3)
	side, value := graph.Attribute{Name: "side"}, graph.Attribute{Name: "value"}
	for v := range 55 {
		side.Texts, value.Texts = append(side.Texts, strconv.Itoa(1+v/30)), append(value.Texts, strconv.Itoa(v*v-99))
	}
	g := actortest.Generate(t, "bipartite,left=30,right=25,m=80").WithAttributes(side, value).
		WithWeights(func(u, v int) float64 { return float64(u*v%7) / 4 })
	for i, protocol := range protocols.All() {
		j := newJob(t, g, protocol.Name, workers)
		if protocol.Name == "cole-vishkin" {
			j = newJob(t, actortest.Generate(t, "cycle,n=20"), protocol.Name, workers)
		}
		if spec, special := suited.Graphs[protocol.Name]; special {
			j = newJob(t, actortest.Generate(t, spec), protocol.Name, workers)
		}
		j.Args = node.Args{}
		if protocol.Weights || i%3 == 0 {
			j.Args = node.Args{"ids": "random", "ports": "random"}
		}
		for _, param := range protocol.Params {
			if value, wanted := map[string]string{"refine": "1", "root": "40"}[param.Name]; wanted {
				j.Args[param.Name] = value
			}
		}
		j.Scheduler = []actor.Scheduler{actor.Pool, actor.Goroutine}[i%2]
		j.agrees(t).succeeded(t)
	}
	for _, c := range actortest.Graphs() {
		newJob(t, c.Graph, "flood", workers).agrees(t).succeeded(t)
	}
	arcs, _, err := format.Read(strings.NewReader("a b\nb c\na c\nc d\nd a\nb d\nd b\ne a\n"), "-", format.Options{Directed: true})
	must(t, err)
	newJob(t, arcs, "spanner", workers).agrees(t).succeeded(t)
}

func TestDenseRoundsAgreeWithOneProcess(t *testing.T) {
	_, workers := startWorkers(t, 2)
	newJob(t, actortest.Generate(t, "grid,rows=30,cols=30"), "crowded", workers).agrees(t).succeeded(t)
	newJob(t, actortest.Generate(t, "gnm,n=600,m=2400"), "crowded", workers).agrees(t).succeeded(t)
}

func TestRoundsOfManyMegabytes(t *testing.T) {
	_, workers := startWorkers(t, 2)
	newJob(t, actortest.Generate(t, "path,n=2"), bulky.Name, workers).agrees(t).succeeded(t)
}

func TestALongSolveIsNoFrozenWorker(t *testing.T) {
	if testing.Short() {
		t.Skip("it outwaits the patience with a silent worker")
	}
	t.Parallel()
	_, workers := startWorkers(t, 2)
	newJob(t, actortest.Generate(t, "path,n=9"), slow.Name, workers).run(t).succeeded(t)
}

func TestAFailedOrCancelledRunIsFreed(t *testing.T) {
	all, workers := startWorkers(t, 2)
	j := newJob(t, actortest.Generate(t, "path,n=9"), faulty.Name, workers)
	j.agrees(t).failedWith(t, "vertex 1, round 1")
	j.Protocol, j.Args, j.Cancel = "flood", endless, true
	j.run(t).failedWith(t, "canceled")
	for _, p := range append(all, all...) {
		p.awaitFreed(t)
	}
}

func strike(pid, signal int) {
	if victim, err := os.FindProcess(pid); err == nil {
		_ = victim.Signal(syscall.Signal(signal)) // the test fails by its time limit if this does
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	all, workers := startWorkers(t, 1)
	g := actortest.Generate(t, "path,n=9")
	newJob(t, g, "mine", workers).run(t).failedWith(t, all[0].address, `no protocol "mine"`)

	if complaint := startWorker(t, os.Args[0], remote.WorkerOptions{Address: all[0].address}).address; !strings.Contains(complaint, "in use") {
		t.Errorf("a busy port gave %q", complaint)
	}

	program, err := os.ReadFile(os.Args[0])
	must(t, err)
	path := filepath.Join(t.TempDir(), "other")
	must(t, os.WriteFile(path, append(program, 0), 0o700))
	other := startWorker(t, path, remote.WorkerOptions{})
	workers.Addresses = append(workers.Addresses, other.address)
	newJob(t, g, "flood", workers).run(t).failedWith(t, other.address, "another build")

	_, _ = other.Process.Kill(), other.Wait()
	newJob(t, g, "flood", workers).run(t).failedWith(t, other.address, "unreachable")
}
