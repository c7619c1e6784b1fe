package remote_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/rs/zerolog"
	"go.uber.org/goleak"

	"github.com/netdecomp/netdecomp/actor/internal/link"
	"github.com/netdecomp/netdecomp/actor/remote"
	"github.com/netdecomp/netdecomp/node"
	"github.com/netdecomp/netdecomp/protocols"
)

// workerVariable makes the test binary a worker, with the options in it.
const workerVariable = "NETDECOMP_TEST_WORKER"

func TestMain(m *testing.M) {
	link.Patience = 5 * time.Second
	remote.SetPieceSize(16)
	for variable, role := range map[string]func(string) error{workerVariable: serve, jobVariable: coordinate} {
		if text := os.Getenv(variable); text != "" {
			if err := role(text); err != nil {
				fmt.Println(err)
			}
			return
		}
	}
	goleak.VerifyTestMain(m)
}

var served = append(protocols.All(), bulky, crowded, slow, faulty, watched, babbler(node.ByID), babbler(node.Nearby), babbler(node.RadioDetecting))

// serve runs a worker until standard input ends.
func serve(text string) error {
	var options remote.WorkerOptions
	if err := json.Unmarshal([]byte(text), &options); err != nil {
		return err
	}
	options.Logger = new(zerolog.New(os.Stdout).Level(zerolog.InfoLevel).Hook(zerolog.HookFunc(func(e *zerolog.Event, _ zerolog.Level, message string) {
		if message != "run freed" {
			e.Discard()
		}
	})))
	worker, err := remote.Listen(served, options)
	if err != nil {
		return err
	}
	defer worker.Close()
	fmt.Println(worker.Address())
	_, err = io.Copy(io.Discard, os.Stdin)
	return err
}

var blob = node.NewKind("blob", "values...")

// crowded fills the slots, with a second message through some ports, and bundles of broadcasts from few vertices and from many.
var crowded = node.Protocol{Name: "crowded", Plan: func(p *node.Plan) {
	history := p.Output("history", node.Number)
	p.Stage("send", 8, func(ctx *node.Context, inbox []node.Message) {
		for _, m := range inbox {
			*history.At(ctx) = *history.At(ctx)*31 + 1000*m.Port + m.Int(0)
		}
		if ctx.Round() == 8 {
			return
		}
		for i := 0; ctx.Round() < 4 && i < ctx.Degree()+2 && ctx.Degree() > 0; i++ {
			ctx.Send(i%ctx.Degree(), blob, ctx.ID()+i)
		}
		if ctx.Round()%2 == 0 || ctx.ID()%100 == 0 {
			ctx.Broadcast(blob, ctx.Round())
			ctx.Broadcast(blob, -ctx.ID())
		}
	})
}}

// bulky sends six megabytes over each edge in one round, and a second, short broadcast.
var bulky = node.Protocol{Name: "bulky", Plan: func(p *node.Plan) {
	sum := p.Output("sum", node.Number)
	p.Stage("send", 1, func(ctx *node.Context, inbox []node.Message) {
		for _, m := range inbox {
			*sum.At(ctx) = *sum.At(ctx)*31 + m.Len() + m.Int(m.Len()-1)
		}
		if ctx.Round() == 0 {
			values := make([]int, 600_000)
			for i := range values {
				values[i] = -i * ctx.ID()
			}
			ctx.Broadcast(blob, values...)
			ctx.Broadcast(blob, ctx.ID())
		}
	})
}}

var slow = node.Protocol{Name: "slow", Plan: func(p *node.Plan) {
	p.Stage("solve", 1, func(ctx *node.Context, _ []node.Message) {
		if ctx.ID() == 1 {
			time.Sleep(link.Patience + 2*time.Second)
		}
	})
}}

var faulty = node.Protocol{Name: "faulty", Plan: func(p *node.Plan) {
	p.Stage("send", 1, func(ctx *node.Context, _ []node.Message) { ctx.Send(1, blob) })
}}

type process struct {
	*exec.Cmd

	address string
	log     *bufio.Reader
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func startWorker(t *testing.T, program string, options remote.WorkerOptions) process {
	t.Helper()
	settings, err := json.Marshal(options)
	must(t, err)
	cmd := exec.Command(program)
	cmd.Env, cmd.Stderr = append(os.Environ(), workerVariable+"="+string(settings), "GORACE=halt_on_error=1"), os.Stderr
	_, err = cmd.StdinPipe()
	must(t, err)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	t.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() })
	log := bufio.NewReader(stdout)
	address, err := log.ReadString('\n')
	must(t, err)
	return process{cmd, strings.TrimSpace(address), log}
}

func startWorkers(t *testing.T, count int) (all []process, workers remote.Workers) {
	t.Helper()
	for range count {
		p := startWorker(t, os.Args[0], remote.WorkerOptions{})
		all, workers.Addresses = append(all, p), append(workers.Addresses, p.address)
	}
	return all, workers
}

// awaitFreed waits until the worker has freed one more run.
func (p process) awaitFreed(t *testing.T) {
	t.Helper()
	_, err := p.log.ReadString('\n')
	must(t, err)
}
